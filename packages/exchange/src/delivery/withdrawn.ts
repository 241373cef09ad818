import type { Declarations } from './declarations.js';
import type { Entry } from './delivery.js';

/** Gives the status `dropped` to an entry that the other tool shows as withdrawn. False if its status is a number or a list. */
export function withdraw(entry: Entry, declarations: Declarations): boolean {
  const type = declarations.typeOf('status', entry.kind) ?? '';
  if (/^(Integer|Number|Boolean|Date)$|\[\]$/.test(type)) return false;
  const others = entry.values.filter(([name]) => name !== 'status');
  const place = others.findLastIndex(([name]) => name !== 'uid') + 1;
  entry.values = others.toSpliced(place, 0, ['status', type === 'Text' ? 'dropped' : { name: 'dropped' }]);
  entry.withdrawn = true;
  return true;
}
