import { EditorState, type StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { h } from '../dom.js';
import type { Page, View } from '../shell/view.js';
import { annotations } from './annotations.js';
import { basics, coloursFor } from './basics.js';
import { commandKeys, toolbar } from './commands.js';
import { completion } from './completion.js';
import { diagnostics } from './diagnostics.js';
import { hover } from './hover.js';
import { type Session, spanAt } from './session.js';
import { sync } from './sync.js';

export function textView(page: Page): View {
  const { files } = page;
  const session = { page, editor: new EditorView(), path: undefined as string | undefined } satisfies Session;
  const { editor } = session;
  const remark = h('p', { class: 'remark', hidden: true });
  const extensions = [
    basics(),
    sync(session, load),
    diagnostics(session),
    annotations(session),
    completion(session),
    hover(session),
    commandKeys(session),
  ];
  /** Where the reader was in each file. */
  const places = new Map<string, { anchor: number; scroll: StateEffect<unknown>; version: number }>();
  files.loaded.listen(() => places.clear());

  function load(): void {
    const path = session.path!;
    const { text, fault } = files.get(path)!;
    remark.hidden = !fault;
    remark.textContent = `${fault}. It cannot be edited here.`;
    const own = [
      EditorState.readOnly.of(fault !== undefined),
      EditorView.contentAttributes.of({ 'aria-label': `Text of ${path}`, tabindex: '0' }),
      coloursFor(path),
    ];
    editor.setState(EditorState.create({ doc: text, extensions: [extensions, own] }));
    const place = places.get(path);
    if (place?.version !== files.versionOf(path)) return editor.dispatch({ effects: EditorView.scrollIntoView(0) });
    editor.dispatch({ selection: { anchor: place.anchor }, effects: place.scroll });
  }

  function hide(): void {
    const { path } = session;
    session.path = undefined;
    if (path === undefined || !files.get(path)) return;
    const anchor = editor.state.selection.main.head;
    places.set(path, { anchor, scroll: editor.scrollSnapshot(), version: files.versionOf(path) });
  }

  return {
    label: 'Text',
    element: h('div', { class: 'text-view' }, toolbar(session), remark, editor.dom),
    takes: () => true,
    show(path, range) {
      if (path !== session.path) {
        hide();
        session.path = path;
        load();
      }
      if (!range) return;
      const { from, to } = spanAt(editor.state.doc, range);
      const effects = EditorView.scrollIntoView(from, { y: 'nearest', yMargin: editor.dom.clientHeight / 3 });
      editor.dispatch({ selection: { anchor: from, head: to }, effects });
      editor.focus();
    },
    hide,
  };
}
