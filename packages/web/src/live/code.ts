import { EditorState } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { fill, h } from '../dom.js';
import { follow } from '../server/follow.js';
import type { Page } from '../shell/view.js';
import { download } from '../storage/download.js';
import { coloursFor } from '../text/basics.js';
import { CODE, type Made } from '../worker/messages.js';
import { isSeen, type Pane } from './panel.js';

/** What `weft generate` would write for one language. */
export function codePane(page: Page, current: () => string | undefined, label: string, target: string): Pane {
  const choice = h('select', { 'aria-label': `Generated ${label} file`, onchange: () => draw() });
  const save = (): void => download(choice.value, files.get(choice.value)!);
  const tools = h('div', { class: 'tools' }, choice, h('button', { onclick: save }, 'Download'));
  const remarks = h('div');
  const viewer = new EditorView();
  const element = h('div', { class: 'pane code' }, tools, remarks, viewer.dom);
  let files = new Map<string, string>();

  function draw(): void {
    const top = viewer.scrollDOM.scrollTop;
    const extensions = [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': `Generated ${choice.value || label}`, tabindex: '0' }),
      lineNumbers(),
      coloursFor(choice.value),
    ];
    viewer.setState(EditorState.create({ doc: files.get(choice.value), extensions }));
    viewer.scrollDOM.scrollTop = top;
  }

  const update = follow<Made>(page, {
    element,
    ask: () => (isSeen(element) ? page.server.request(CODE, { target, path: current() }) : undefined),
    show(made) {
      const { value } = choice;
      files = new Map(made?.files);
      fill(
        choice,
        [...files.keys()].map((name) => h('option', { value: name, selected: name === value }, name)),
      );
      fill(
        remarks,
        made?.remarks.slice(0, 10).map((remark) => h('p', { class: 'remark' }, remark)),
      );
      tools.hidden = files.size === 0;
      draw();
    },
  });
  return { label, element, update };
}
