import { TextDocument, type TextEdit } from 'vscode-languageserver-textdocument';

/** A replacement by offsets. The splices of one list are in order, and all count in the text before any of them. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function splicesOf(text: string, edits: readonly TextEdit[]): Splice[] {
  const lines = TextDocument.create('', '', 0, text);
  return edits
    .map(({ range, newText }) => ({
      start: lines.offsetAt(range.start),
      end: lines.offsetAt(range.end),
      text: newText,
    }))
    .sort((a, b) => a.start - b.start);
}

export function editsOf(text: string, splices: readonly Splice[]): TextEdit[] {
  const lines = TextDocument.create('', '', 0, text);
  return splices.map(({ start, end, text: newText }) => ({
    range: { start: lines.positionAt(start), end: lines.positionAt(end) },
    newText,
  }));
}

/** Gives the new text, and the splices that lead back to the old one. */
export function splice(before: string, splices: readonly Splice[]): { text: string; inverse: Splice[] } {
  let [text, reached] = ['', 0];
  const inverse = splices.map(({ start, end, text: inserted }) => {
    if (start < reached) throw new Error('Two edits of one file overlap');
    text += before.slice(reached, start) + inserted;
    reached = end;
    // A slice would keep the whole of an old text in memory for as long as it can be undone.
    return { start: text.length - inserted.length, end: text.length, text: structuredClone(before.slice(start, end)) };
  });
  return { text: text + before.slice(reached), inverse };
}
