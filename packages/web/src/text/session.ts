import type { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Position, Range } from 'vscode-languageserver';
import type { Page } from '../shell/view.js';

/** The editor, and the file that it shows at the moment. */
export interface Session {
  readonly page: Page;
  readonly editor: EditorView;
  readonly path: string | undefined;
}

// The editor has one character for each line end, so only lines and columns mean the same to it and to the server.

export function positionAt(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function rangeAt(doc: Text, from: number, to: number): Range {
  return { start: positionAt(doc, from), end: positionAt(doc, to) };
}

export function offsetAt(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function spanAt(doc: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetAt(doc, start), to: offsetAt(doc, end) };
}

/** Asks the server about the shown file. Gives `null` if any file has changed, or another is shown, before the answer. */
export async function ask<Result>(session: Session, method: string, params: object = {}): Promise<Result | null> {
  const { page, path } = session;
  if (path === undefined) return null;
  const { revision } = page.files;
  const result = await page.server.request<Result>(method, {
    textDocument: { uri: page.server.uriOf(path) },
    ...params,
  });
  return revision === page.files.revision && path === session.path ? result : null;
}

export function atCursor({ editor: { state } }: Session): { position: Position } {
  return { position: positionAt(state.doc, state.selection.main.from) };
}
