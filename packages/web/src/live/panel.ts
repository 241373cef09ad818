import { fill, h } from '../dom.js';
import type { Signal } from '../signal.js';

/** One tab beside the text. */
export interface Pane {
  label: string;
  element: HTMLElement;
  /** It has come into view, or another file is open. */
  update(): void;
}

/** What is shown beside the text. */
export class Panel {
  readonly element: HTMLElement;
  private current: Pane;
  private readonly tabs = h('div', { class: 'panel-tabs', role: 'group', 'aria-label': 'Beside the text' });

  constructor(
    private readonly panes: Pane[],
    moved: Signal,
  ) {
    const stage = h(
      'div',
      { class: 'stage' },
      panes.map(({ element }) => element),
    );
    this.element = h('aside', { class: 'panel', 'aria-label': 'Live results' }, this.tabs, stage);
    fill(
      this.tabs,
      panes.map(({ label }) => h('button', { onclick: () => this.show(label) }, label)),
    );
    this.select((this.current = panes[0]));
    moved.listen(() => this.current.update());
  }

  show(label: string): void {
    this.element.hidden = false;
    this.select(this.panes.find((pane) => pane.label === label) ?? this.current);
    this.current.update();
  }

  toggle(): void {
    if (this.element.hidden) this.show(this.current.label);
    else this.element.hidden = true;
  }

  private select(pane: Pane): void {
    this.current = pane;
    for (const [index, one] of this.panes.entries()) {
      one.element.hidden = one !== pane;
      this.tabs.children[index].setAttribute('aria-pressed', String(one === pane));
    }
  }
}

/** Nobody waits for the answers of a pane that cannot be seen. */
export function isSeen(element: HTMLElement): boolean {
  return element.closest('[hidden]') === null;
}
