import { checkDefinition } from './check.js';
import type { Term } from './term.js';

// A name hides how its figure came about. These look behind it, so that naming a part of a formula changes no warning.

export type Applied = Term & { op: 'apply' };

export const isApplied = (part: Term | undefined, ...names: string[]): part is Applied =>
  part?.op === 'apply' && names.includes(part.name);

/** These leave the nature of a figure as it is. */
const KEEPING = ['as', 'abs', 'negate', '±', '.min', '.max', '.nominal', 'round', 'floor', 'ceil'];

/** The formula that makes a figure, behind any constants, properties and functions that only pass it on. */
export function sourceOf(figure: Term): Term {
  const seen = new Set<Term>();
  let part = figure;
  while (!seen.has(part)) {
    seen.add(part);
    if (part.op === 'read' || part.op === 'call') part = checkDefinition(part.entity);
    else if (part.op === 'at' || isApplied(part, ...KEEPING)) part = part.operands[0];
  }
  return part;
}

/** What is multiplied in a figure, behind its names too. Divisors are left out. */
export function multipliersOf(figure: Term): Term[] {
  const parts = new Set([figure]);
  for (const part of parts) {
    if (part.op === 'read') parts.add(checkDefinition(part.entity));
    if (isApplied(part, '*', '/')) parts.add(part.operands[0]);
    if (isApplied(part, '*')) parts.add(part.operands[1]);
  }
  return [...parts].filter((part) => !isApplied(part, '*', '/'));
}

/** What a product multiplies and what it divides by, as it is written. */
export function factorsIn(product: Term): { above: Term[]; below: Term[] } {
  if (!isApplied(product, '*', '/')) return { above: [product], below: [] };
  const [left, right] = product.operands;
  const one = factorsIn(left);
  const other = product.name === '*' ? factorsIn(right) : { above: [], below: [right] };
  return { above: [...one.above, ...other.above], below: [...one.below, ...other.below] };
}
