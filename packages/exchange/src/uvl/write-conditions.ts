import type { Reference } from './cursor.js';
import type { Condition } from './read-constraint.js';
import type { Group } from './read-model.js';

const WIDTH = 120;
/** Weft counts each operand of a chain as a level of the expression. Brackets start the count again. */
const LONGEST_CHAIN = 200;
const WORDS = { '&': 'and', '|': 'or', '=>': 'implies', '<=>': '==' };

/** Text in which a line may end between any two pieces. */
export type Pieces = string[];

export function writeCondition(condition: Condition, nameOf: (reference: Reference) => string): Pieces {
  if ('path' in condition) return [nameOf(condition)];
  const { operator } = condition;
  const operands = condition.operands.map((operand) => {
    const pieces = writeCondition(operand, nameOf);
    if ('path' in operand) return pieces;
    const isLoose = operand.operator === '!' || (operator === '=>' && !operand.operator.endsWith('=>'));
    return isLoose && operator !== '<=>' ? pieces : between('(', pieces, ')');
  });
  return operator === '!' ? between('not ', operands[0], '') : chain(operands, WORDS[operator]);
}

/** What a group asks of its features where their parent is chosen. Nothing, if they are free. */
export function writeGroup({ least, most }: Group, names: string[]): Pieces | undefined {
  const each = names.map((name) => [name]);
  const list = names.map((name, at) => (at < names.length - 1 ? `${name},` : name));
  const isCapped = most < names.length;
  if (least === 0 && !isCapped) return undefined;
  if (least === names.length && !isCapped) return chain(each, 'and');
  if (least === 1 && !isCapped) return chain(each, 'or');
  if (least === 1 && most === 1) return between('oneOf(', list, ')');
  const limit = (name: string, count: number): Pieces => between(`${name}(${count}, `, list, ')');
  return chain([...(least > 0 ? [limit('atLeast', least)] : []), ...(isCapped ? [limit('atMost', most)] : [])], 'and');
}

export function writeRequire([first, ...rest]: Pieces, indent: string): string[] {
  const lines = [`${indent}require ${first}`];
  for (const piece of rest) {
    if (lines[lines.length - 1].length + piece.length < WIDTH) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(`${indent}  ${piece}`);
  }
  return lines;
}

function chain(operands: Pieces[], word: string): Pieces {
  if (operands.length <= LONGEST_CHAIN)
    return operands.flatMap((pieces, at) => between('', pieces, at < operands.length - 1 ? ` ${word}` : ''));
  const starts = Array.from({ length: Math.ceil(operands.length / LONGEST_CHAIN) }, (_, at) => at * LONGEST_CHAIN);
  const parts = starts.map((start) => between('(', chain(operands.slice(start, start + LONGEST_CHAIN), word), ')'));
  return chain(parts, word);
}

function between(before: string, pieces: Pieces, after: string): Pieces {
  return pieces.map((piece, at) => (at === 0 ? before : '') + piece + (at === pieces.length - 1 ? after : ''));
}
