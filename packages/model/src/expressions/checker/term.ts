import type { Entity, EntityOf, Item } from '../../core/entities/entity.js';
import type { Axis } from '../../core/incremental/setting.js';
import type { Expression, Insertion, Mention } from '../../data/facts/expressions.js';
import { ERROR, type Type } from '../../meaning/types/type.js';
import type { Value } from '../values/value.js';
import type { ItemMember } from './item-members.js';
import type { Application } from './language-functions.js';
import type { Overload } from './operation.js';
import type { LogicalOperator } from './operators.js';

export type Definition = EntityOf<'constant' | 'property'>;

export type Operation =
  | { op: 'constant'; value: Value }
  /** `withCopies` gives a list of parts an element for each copy, where it is summed or counted. */
  | { op: 'read'; entity: Definition; withCopies?: (value: Value) => Value }
  /** A parameter, or a variable of the enclosing item: its value is supplied when the term is evaluated. */
  | { op: 'variable'; entity: Entity }
  /** The item that the formula is tried on, as that of a rule or a query is. */
  | { op: 'self' }
  /** With `mapped`, the operand is a list and so is the result. */
  | { op: 'field'; name: string; mapped: boolean }
  | { op: 'member'; member: ItemMember; mapped: boolean }
  | { op: 'apply'; name: string; overload: Overload }
  | { op: LogicalOperator | 'if' | 'list' | 'to text' | 'to list' }
  | { op: 'record'; names: string[] }
  | { op: 'call'; entity: EntityOf<'function'> }
  | { op: 'all' | 'any' | 'filter' | 'map'; parameter: Entity }
  /** A call of a function that a language brings. */
  | { op: 'language call'; name: string; application: Application }
  /** Each insertion has the next operand. */
  | { op: 'text'; parts: (string | Insertion | (Mention & { item: Item | undefined }))[] }
  /** Its operand, with an item taken to be in one case. */
  | { op: 'at'; axis: Axis; chosen: Entity }
  | { op: 'error' };

/** An expression with its names resolved and its type known. */
export type Term = Operation & {
  type: Type;
  at: Expression;
  operands: readonly Term[];
  /** The parts that its name leads through, as `leds` in `leds.draw`. */
  through?: readonly EntityOf<'part'>[];
  /** Set if it is this other term, less the parts of which there are no copies. */
  asWritten?: Term;
};

/**
 * Whatever has a faulty operand is faulty itself. So it is never evaluated, and definitions that depend on each other
 * all come out faulty, whichever is checked first.
 */
export function term(operation: Operation, type: Type, at: Expression, operands: readonly Term[] = []): Term {
  return Object.assign(operation, { type: operands.some(isFaulty) ? ERROR : type, at, operands });
}

export function faulty(at: Expression, operands: readonly Term[] = []): Term {
  return term({ op: 'error' }, ERROR, at, operands);
}

export function isFaulty({ type }: Term): boolean {
  return type.form === 'error';
}

/** A term and all within it, outermost and leftmost first. */
export function subterms(root: Term): Term[] {
  const found: Term[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    for (let i = next.operands.length - 1; i >= 0; i--) pending.push(next.operands[i]);
  }
  return found;
}
