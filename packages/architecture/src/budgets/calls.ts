import { type Checked, toolsOf } from '@weft-lang/model';
import type { Property } from './subtotal.js';

/** A checked expression and all within it, outermost and leftmost first. */
export function termsIn(root: Checked): Checked[] {
  const found: Checked[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    for (let i = next.operands.length - 1; i >= 0; i--) pending.push(next.operands[i]);
  }
  return found;
}

export const isTotal = ({ name, application, type }: Checked): boolean =>
  name === 'total' && application !== undefined && type.form !== 'error';

/** The sound calls of `total` in a property's formula, by the name that they add up or the text of their expression. */
export function totalCallsIn(property: Property): Map<string, Checked> {
  const calls = termsIn(toolsOf(property).check(property)).filter(isTotal);
  return new Map(
    calls.map((call) => [call.application!.readsByName ?? property.file.excerpt(call.operands[0].at), call]),
  );
}
