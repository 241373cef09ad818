import { rangeSigns } from '../lexer/lexicon.js';
import { is, syntaxProblem } from '../lexer/token.js';
import { type Mend, type Site, standIn } from './site.js';

/** What data sheets write: `±5 V`, `3 V to 5 V`, `3 V ... 5 V`. */
export function* dataSheetRange(site: Site): Iterable<Mend> {
  const { tokens, failure, lexicon } = site;
  const { index } = failure;
  const [before, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!lexicon.operators.has('..') || !token || !(is(next, 'NUMBER') || is(next, '-') || is(next, '+'))) return;
  const without = (message: string, hint?: string, replacement?: string): Mend => ({
    tokens: tokens.toSpliced(index, 1),
    problem: syntaxProblem(token, message, hint, replacement),
  });
  if (token.image !== '..' && rangeSigns.includes(token.image))
    yield without('A tolerance needs a value before it', 'Write `0 V ± 5 V` for the range, or `5 V` for its size.');
  if (token.image === 'to' && is(before, 'UNIT')) {
    const problem = syntaxProblem(token, 'Write `..` for a range, not `to`', undefined, '..');
    yield { tokens: tokens.with(index, standIn(site, '..', token)), problem };
  }
  if (is(token, '.') && is(before, '..')) yield without('A range has two dots', undefined, '');
}
