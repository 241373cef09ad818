import { WeftError } from '@weft-lang/workspace';
import { type Element, select } from '../files/xml.js';
import { quoted } from '../wording.js';
import type { Definition, Model } from './read-model.js';

/** What `caused by` can say, or a constant. */
export type Formula = boolean | Definition | { not: Formula } | { least: number; inputs: Formula[] };

/** Well within the brackets that a Weft file may open. */
const DEEPEST = 30;
/** `xor` names each input twice, so nested ones double at each level. */
const MOST_NESTED_XORS = 6;

function not(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula;
  return 'not' in formula ? formula.not : { not: formula };
}

function atLeast(wanted: number, all: Formula[]): Formula {
  const inputs = all.filter((input) => typeof input !== 'boolean');
  const least = wanted - all.filter((input) => input === true).length;
  if (least <= 0 || least > inputs.length) return least <= 0;
  return inputs.length === 1 ? inputs[0] : { least, inputs };
}

const and = (...inputs: Formula[]): Formula => atLeast(inputs.length, inputs);
const or = (...inputs: Formula[]): Formula => atLeast(1, inputs);
const xor = (a: Formula, b: Formula): Formula => or(and(a, not(b)), and(not(a), b));

export function booleanIn({ name, attributes: { value } }: Element, owner: Definition): boolean {
  if (name === 'constant' && /^\s*(true|false|0|1)\s*$/.test(value)) return /true|1/.test(value);
  throw new WeftError(`${quoted(owner.name)} needs a <constant> whose value is true or false`);
}

/**
 * A gate's formula in Weft's terms.
 * @param valueOf Gives the constant that an event is, or else the event.
 */
export function formulaOf(gate: Definition, model: Model, valueOf: (event: Definition) => Formula): Formula {
  const refuse = (fault: string): never => {
    throw new WeftError(`the gate ${quoted(gate.name)} ${fault}`);
  };
  const read = (element: Element, depth: number, xors: number): Formula => {
    const { name, attributes } = element;
    if (/^(event|gate|basic-event|house-event)$/.test(name)) return valueOf(model.event(attributes.name, gate));
    if (name === 'constant') return booleanIn(element, gate);
    const isXor = name === 'xor' || name === 'iff';
    if (depth > DEEPEST || xors > MOST_NESTED_XORS) refuse('nests too deeply. Give an inner part a gate of its own');
    const inputs = select(element, '*').map((input) => read(input, depth + 1, xors + Number(isXor)));
    const arity = name === 'not' ? 1 : isXor || name === 'imply' ? 2 : inputs.length || 1;
    if (inputs.length !== arity) refuse(`has <${name}> with ${inputs.length} inputs, and Weft takes it with ${arity}`);
    const count = (bound: string): number =>
      /^\s*\+?\d+\s*$/.test(attributes[bound])
        ? Number(attributes[bound])
        : refuse(`needs a whole number as \`${bound}\``);
    const [first, second] = inputs;
    switch (name) {
      case 'and':
        return atLeast(inputs.length, inputs);
      case 'or':
        return atLeast(1, inputs);
      case 'not':
      case 'nor':
        return not(atLeast(1, inputs));
      case 'nand':
        return not(atLeast(inputs.length, inputs));
      case 'xor':
        return xor(first, second);
      case 'iff':
        return not(xor(first, second));
      case 'imply':
        return or(not(first), second);
      case 'atleast':
        return count('min') > inputs.length
          ? refuse(`asks for ${count('min')} of ${inputs.length} inputs`)
          : atLeast(count('min'), inputs);
      case 'cardinality':
        return and(atLeast(count('min'), inputs), not(atLeast(count('max') + 1, inputs)));
      default:
        return refuse(`uses <${name}>, which Weft cannot take`);
    }
  };
  return gate.body ? read(gate.body, 0, 0) : refuse('has no formula');
}

/** In pieces, between which a line may end. */
export function writeFormula(formula: Formula, nameOf: (event: Definition) => string): string[] {
  const pieces = (part: Formula, isInner: boolean): string[] => {
    if (typeof part === 'boolean') throw new Error('A constant is left in a formula.');
    if ('sort' in part) return [nameOf(part)];
    if ('not' in part) return enclosed('not ', pieces(part.not, true), '');
    const { least, inputs } = part;
    if (least > 1 && least < inputs.length) {
      const votes = inputs.flatMap((input, i) => enclosed('', pieces(input, false), i + 1 < inputs.length ? ',' : ''));
      return enclosed(`${least} of (`, votes, ')');
    }
    const word = least === 1 ? 'or ' : 'and ';
    const joined = inputs.flatMap((input, i) => enclosed(i > 0 ? word : '', pieces(input, true), ''));
    return isInner ? enclosed('(', joined, ')') : joined;
  };
  return pieces(formula, false);
}

function enclosed(before: string, pieces: string[], after: string): string[] {
  return pieces.map((piece, i) => (i === 0 ? before : '') + piece + (i === pieces.length - 1 ? after : ''));
}
