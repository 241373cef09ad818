import type { ProjectFile } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { lastBefore } from '../ordered.js';
import type { Fixer } from './fix.js';
import { indentAt, insertion, lineEndOf, lineStartOf } from './layout.js';

/** Silencing these would hide that part of the file is not read, or they are about a comment. */
const NEVER_IGNORED = ['syntax', 'encoding', 'limit-exceeded', 'unknown-code'];

export const addIgnore: Fixer = ({ file, language }, { code, start }) => {
  if (!language || NEVER_IGNORED.includes(code) || /[\s:*,]/.test(code)) return [];
  const comment = lastBefore(file.facts.comments, start + 1, (span) => span.start);
  if (comment && start < comment.end) return [];
  const offset = lineAbove(file, language, start);
  const text = `${indentAt(file, offset)}// weft-ignore ${code}: say why${lineEndOf(file)}`;
  return [{ title: `Ignore ${code} here`, edit: insertion(file, offset, text) }];
};

/** The start of the nearest line that a comment can stand before, and so silence a place. */
function lineAbove(file: ProjectFile, language: Language, offset: number): number {
  const item = lastBefore(file.items, offset + 1, ({ fact }) => fact.start)?.fact;
  const declaration = lastBefore(file.facts.declarations, offset + 1, ({ start }) => start);
  const anchor = Math.max(item?.start ?? 0, declaration?.start ?? 0);
  const indent = indentAt(file, anchor);
  const from = anchor - indent.length;
  const tokens = language.tokenize(
    indent + file.text.slice(anchor, Math.max(offset + 1, (anchor === item?.start ? item : declaration)?.end ?? 0)),
  );
  const ownLine = lineStartOf(file, offset);
  let start = ownLine;
  for (const token of tokens.toReversed()) {
    if (from + token.start < start && start < from + token.end) start = lineStartOf(file, from + token.start);
    else if (start < ownLine && token.continues && lineStartOf(file, from + token.start) === start)
      start = lineStartOf(file, start - 1);
  }
  // Outside an item, a comment before a clause silences only the clause's first line.
  return start < ownLine && declaration && declaration.form !== 'item' ? lineStartOf(file, declaration.start) : start;
}
