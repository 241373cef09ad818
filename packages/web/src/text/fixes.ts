import type { CodeAction } from 'vscode-languageserver';
import { applyEdit } from '../server/workspace-edit.js';
import { choose } from '../shell/dialog.js';
import { ask, rangeAt, type Session } from './session.js';

/** Offers the fixes for what is selected or, if there are none, for the rest of the line. */
export async function offerFixes(session: Session): Promise<void> {
  const { page, editor } = session;
  const { doc, selection } = editor.state;
  const fixesIn = async ({ from, to }: { from: number; to: number }): Promise<CodeAction[] | null> =>
    ask(session, 'textDocument/codeAction', { range: rangeAt(doc, from, to), context: { diagnostics: [] } });
  const near = await fixesIn(selection.main);
  const fixes = near?.length ? near : await fixesIn(doc.lineAt(selection.main.from));
  if (!fixes?.length) return page.say('Weft has no fix for this line.');
  const take = ({ edit, command }: CodeAction): unknown =>
    edit ? applyEdit(page, edit) : page.server.request('workspace/executeCommand', command);
  choose(
    'Fix',
    fixes.map((fix) => ({ label: fix.title, run: () => take(fix) })),
  );
}
