import { membersOf, type ProjectFile, type Span, type Step } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import type { Feature } from '../feature.js';
import { positionOf } from '../positions.js';

export const folding: Feature = (server) => {
  const { rangeLimit } = server.client.textDocument?.foldingRange ?? {};
  server.connection.onFoldingRanges(
    server.inDocument(({ file, language }) => language && foldsIn(file, language).slice(0, rangeLimit)),
  );
  return { foldingRangeProvider: true };
};

function foldsIn(file: ProjectFile, language: Language): FoldingRange[] {
  const lineOf = (offset: number): number => positionOf(file, offset).line;
  const startsLine = (offset: number): boolean => {
    const { line, column } = file.lines.positionAt(offset);
    return file.lines.lineText(line).search(/\S/) === column - 1;
  };
  // An editor has one handle per line, which goes to the longest fold.
  const folds = new Map<number, FoldingRange>();
  const fold = (startLine: number, endLine: number, kind?: FoldingRangeKind): void => {
    if (endLine > (folds.get(startLine)?.endLine ?? startLine)) folds.set(startLine, { startLine, endLine, kind });
  };
  /** A closing bracket or quote that starts its line stays in sight. */
  const foldUpTo = (opening: number, closing: number): void => {
    if (lineOf(closing) > lineOf(opening)) fold(lineOf(opening), lineOf(closing) - Number(startsLine(closing)));
  };

  const open: number[] = [];
  let comments: { first: number; last: number } | undefined;
  for (const { kind, text, start, end } of language.tokenize(file.text)) {
    if (kind === 'symbol' && '{[('.includes(text)) open.push(start);
    else if (kind === 'symbol' && '}])'.includes(text) && open.length > 0) foldUpTo(open.pop()!, start);
    else if (kind === 'text' && text.startsWith('"""')) foldUpTo(start, end - 3);
    else if (kind === 'outline') fold(lineOf(start), lineOf(start + text.trimEnd().length));
    else if (kind === 'comment' && (text.startsWith('/*') || startsLine(start))) {
      const first = comments?.last === lineOf(start) - 1 ? comments.first : lineOf(start);
      comments = { first, last: lineOf(end) };
      fold(first, comments.last, FoldingRangeKind.Comment);
    }
  }

  const foldStep = ({ text, steps }: Step): Span => {
    const last = steps.map(foldStep).at(-1) ?? text;
    fold(lineOf(text.start), lineOf(last.end));
    return last;
  };
  for (const item of file.items) for (const { steps } of membersOf(item, 'steps')) steps.forEach(foldStep);

  const { imports } = file.facts;
  if (imports.length > 1) fold(lineOf(imports[0].start), lineOf(imports.at(-1)!.end), FoldingRangeKind.Imports);
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}
