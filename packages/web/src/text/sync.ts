import { Annotation, type Extension, Transaction } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { TextEdit } from 'vscode-languageserver';
import { takeBack } from '../shell/undo-keys.js';
import { rangeAt, type Session, spanAt } from './session.js';

/** Marks a change that the files have already. */
const fromFiles = Annotation.define<true>();

/** Keystrokes that follow each other sooner are undone together. */
const GROUPING_MS = 700;

/** Keeps the editor and the page's file alike. @param reload Fills the editor anew. */
export function sync(session: Session, reload: () => void): Extension {
  const { page, editor } = session;
  const { files } = page;
  let last: { revision: number; time: number; event: string | undefined } | undefined;

  function tellFiles(transaction: Transaction): void {
    const path = session.path!;
    const { doc } = transaction.startState;
    const lineEnd = /\r\n?|\n/.exec(files.get(path)!.text)?.[0] ?? '\n';
    const edits: TextEdit[] = [];
    transaction.changes.iterChanges((from, to, _from, _to, inserted) =>
      edits.push({ range: rangeAt(doc, from, to), newText: inserted.sliceString(0, undefined, lineEnd) }),
    );
    const [time, event] = [performance.now(), transaction.annotation(Transaction.userEvent)];
    const isTyping = /^(input\.type|delete\.(back|for)ward)/.test(event ?? '');
    const continues =
      isTyping && last?.revision === files.revision && last.event === event && time - last.time < GROUPING_MS;
    files.change([{ path, edits }], { by: session, continues });
    last = { revision: files.revision, time, event };
  }

  /** In a file with all kinds of line ends, an edit can join a CR and an LF into one. */
  function compare(): void {
    const text = session.path === undefined ? '' : files.get(session.path)?.text;
    if (text?.includes('\r') && text.replace(/\r\n?/g, '\n') !== editor.state.doc.toString()) reload();
  }

  files.changed.listen(({ changes, by }) => {
    const change = changes.find(({ path }) => path === session.path);
    if (!change) return;
    queueMicrotask(compare);
    if (by === session) return;
    if ('file' in change) return change.file && reload();
    const { doc } = editor.state;
    editor.dispatch({
      changes: change.edits.map(({ range, newText }) => ({ ...spanAt(doc, range), insert: newText })),
      annotations: fromFiles.of(true),
    });
  });

  function follow({ transactions, selectionSet, state }: ViewUpdate): void {
    if (session.path === undefined) return;
    for (const one of transactions) if (one.docChanged && !one.annotation(fromFiles)) tellFiles(one);
    if (selectionSet)
      page.pointed.emit({ path: session.path, line: state.doc.lineAt(state.selection.main.head).number });
  }

  return [
    EditorView.updateListener.of(follow),
    EditorView.domEventHandlers({
      // From the browser's own menu.
      beforeinput({ inputType }) {
        if (!inputType.startsWith('history')) return false;
        takeBack(page, inputType === 'historyUndo' ? 'undo' : 'redo');
        return true;
      },
    }),
  ];
}
