import { sharedSigns } from '../lexer/lexicon.js';
import type { Landmarks } from './landmarks.js';
import type { MarkedToken } from './marked-tokens.js';

const operators = new Set(['+', '-', '*', '/', '==', '!=', '<', '<=', '>', '>=', '=>', ...sharedSigns]);
const punctuation = new Set(['(', ')', '[', ']', '{', '}', ',', ';', ':', '?', '.', '^']);
const hugsLeft = new Set([')', ']', ',', ';', ':', '?']);
const operandEnds = new Set([')', ']', '}', '?', 'true', 'false', 'none']);

/** Tells, for one token of code after another, whether a space stands before it if both share a line. */
export function createSpacer({ names, ranges }: Landmarks): (token: MarkedToken) => boolean {
  let previous: MarkedToken | undefined;
  let hugsRight = false;
  let keepsGap = false;

  const isOperand = ({ kind, text, start }: MarkedToken): boolean =>
    operandEnds.has(text) || (kind === 'keyword' ? names.has(start) : kind !== 'symbol');

  const isSpaced = (left: MarkedToken, right: MarkedToken): boolean => {
    if (keepsGap || right.keepsGap) return right.gap !== '';
    if (hugsRight || hugsLeft.has(right.text)) return false;
    if (ranges.has(left.text) || ranges.has(right.text)) return true;
    if (isOwnSymbol(left) || isOwnSymbol(right)) return right.gap !== '';
    if (right.text === '(' || right.text === '[') return !isOperand(left);
    // Without the space, `2 m ^ 2` would become another quantity.
    if (right.text === '^' || right.text === '.') return left.kind === 'unit';
    return true;
  };

  return (token) => {
    const spaced = previous !== undefined && isSpaced(previous, token);
    const { text } = token;
    const isSign =
      (text === '-' || text === '+') && ((token.isFirst && !token.continues) || !(previous && isOperand(previous)));
    // At the start of a line in a list, a minus that touches its operand would begin the next element.
    keepsGap = isSign && token.isFirst && !/^[([,;:]$/.test(previous?.text ?? ';');
    hugsRight = isSign || text === '(' || text === '[' || text === '.' || (text === '^' && !spaced);
    previous = token;
    return spaced;
  };
}

/** A sign that only this language has. Nothing is known of its habits, so its spacing stays. */
function isOwnSymbol({ kind, text }: MarkedToken): boolean {
  return kind === 'symbol' && !operators.has(text) && !punctuation.has(text);
}
