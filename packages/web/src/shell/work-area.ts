import type { Range } from 'vscode-languageserver';
import { fill, h } from '../dom.js';
import { Signal } from '../signal.js';
import type { Page, View } from './view.js';
import { VIEWS } from './views.js';

/** The middle of the page: the tabs of the open files, and one of them in one view. */
export class WorkArea {
  /** Another file is shown, or none. */
  readonly moved = new Signal();
  readonly element: HTMLElement;
  current: string | undefined;
  private tabs: string[] = [];
  private readonly views: View[];
  /** The one that the person chose last. It comes back for the next file that it takes. */
  private preferred: View;
  private shown: View | undefined;
  private readonly tabList = h('ul', { class: 'file-tabs', 'aria-label': 'Open files' });
  private readonly choice = h('div', { class: 'choice', role: 'group', 'aria-label': 'View' });

  constructor(
    private readonly page: Page,
    private readonly firstScreen: HTMLElement,
  ) {
    this.views = VIEWS.map((create) => create(page));
    this.preferred = this.views[0];
    const stage = h('div', { class: 'stage' }, firstScreen, ...this.views.map(({ element }) => element));
    this.element = h('main', { class: 'work' }, h('div', { class: 'strip' }, this.tabList, this.choice), stage);
    page.files.loaded.listen(() => {
      this.tabs = [];
      this.open(undefined);
    });
    page.files.changed.listen(() =>
      this.tabs.filter((path) => !page.files.get(path)).forEach((path) => this.close(path)),
    );
  }

  /** Without a path, shows the first screen. */
  open(path: string | undefined, range?: Range, label?: string): void {
    this.preferred = this.views.find((view) => view.label === label) ?? this.preferred;
    const view = path === undefined ? undefined : [this.preferred, ...this.views].find((one) => one.takes(path));
    if (path !== undefined && !this.tabs.includes(path)) this.tabs.push(path);
    if (view !== this.shown) this.shown?.hide();
    [this.current, this.shown] = [path, view];
    this.firstScreen.hidden = view !== undefined;
    for (const one of this.views) one.element.hidden = one !== view;
    this.element.dataset.view = view?.label ?? '';
    this.draw();
    view?.show(path!, range);
    this.moved.emit();
  }

  private close(path: string): void {
    const index = this.tabs.indexOf(path);
    this.tabs.splice(index, 1);
    if (path === this.current) this.open(this.tabs[Math.min(index, this.tabs.length - 1)]);
    else this.draw();
  }

  private draw(): void {
    const { current, element } = this;
    const focused = element.contains(document.activeElement) && (document.activeElement as HTMLElement).dataset.key;
    const tab = (path: string | undefined, name: string): HTMLElement =>
      h(
        'li',
        { class: path === current && 'current' },
        h(
          'button',
          {
            title: path,
            'data-key': `/${path}`,
            'aria-current': path === current && 'true',
            onclick: () => this.open(path),
          },
          name,
        ),
        path !== undefined &&
          h('button', { class: 'close', 'aria-label': `Close ${name}`, onclick: () => this.close(path) }, '×'),
      );
    fill(
      this.tabList,
      tab(undefined, 'Start'),
      this.tabs.map((path) => tab(path, path.slice(path.lastIndexOf('/') + 1))),
    );
    const offered = this.views.filter((view) => current !== undefined && view.takes(current));
    const button = (view: View): HTMLElement =>
      h(
        'button',
        {
          'data-key': view.label,
          'aria-pressed': String(view === this.shown),
          onclick: () => this.open(current, undefined, view.label),
        },
        view.label,
      );
    fill(this.choice, offered.length > 1 && offered.map(button));
    this.tabList.querySelector('.current')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (focused) element.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus();
  }
}
