import type { Problem } from '@weft-lang/model';
import type { Lexicon } from '../lexer/lexicon.js';
import { is, syntaxProblem, type Token } from '../lexer/token.js';
import { endOfStatement } from './extent.js';
import { across } from './site.js';

/** A mistake that shows only in the statement after it, and the index of the next token worth reading. */
interface LateMistake {
  problem: Problem;
  end: number;
}

export function unindentedSteps(tokens: Token[], index: number, { members }: Lexicon): LateMistake | undefined {
  const outline = tokens[index - 2];
  if (!is(outline, 'OUTLINE') || outline.image !== '') return undefined;
  const isMember = (i: number): boolean =>
    is(tokens[i], '}') ||
    is(tokens[i], 'EOF') ||
    members.has(tokens[i].image) ||
    (is(tokens[i + 1], ':') && tokens[i].image !== 'expect');
  let end = index;
  while (!isMember(end)) end = endOfStatement(tokens, end, end);
  const message = `A step must be indented deeper than \`${tokens[index - 4].image}:\``;
  return end > index ? { problem: syntaxProblem(tokens[index], message), end } : undefined;
}

/** In `{ lasted: 43,5 h }` the comma ends a field. */
export function decimalCommaBetweenFields(tokens: Token[], index: number): LateMistake | undefined {
  const [whole, comma, fraction] = [tokens[index - 2], tokens[index - 1], tokens[index]];
  if (!is(whole, 'NUMBER') || !is(comma, ',') || !is(fraction, 'NUMBER') || fraction.start !== whole.end + 1)
    return undefined;
  const meant = `${whole.image}.${fraction.image}`;
  const message = 'A number takes a decimal point, not a comma';
  const problem = syntaxProblem(across(whole, fraction), message, `Write ${meant}.`, meant);
  return { problem, end: endOfStatement(tokens, index, index) };
}
