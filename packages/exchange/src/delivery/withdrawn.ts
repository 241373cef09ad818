import { toPlain } from '../markdown/plain.js';
import type { Remarks } from '../wording.js';
import type { Declarations } from './declarations.js';
import { type Entry, valueOf } from './delivery.js';
import { nameIn } from './value.js';

const REPLACED = 'The status dropped takes the place of the one that these items have in the delivery';

/** Gives the status `dropped` to an entry that the other tool shows as withdrawn. False if its status is a number or a list. */
export function withdraw(entry: Entry, declarations: Declarations, remarks: Remarks): boolean {
  const type = declarations.typeOf('status', entry.kind) ?? '';
  if (/^(Integer|Number|Boolean|Date)$|\[\]$/.test(type)) return false;
  const own = valueOf(entry, 'status');
  const word = typeof own === 'string' ? toPlain(own) : nameIn(own);
  if (word && word !== 'dropped') {
    (entry.hidden ??= []).push(['status', own!]);
    remarks.addInFull(REPLACED, `${entry.id} (${word})`);
  }
  const others = entry.values.filter(([name]) => name !== 'status');
  const place = others.findLastIndex(([name]) => name !== 'uid') + 1;
  entry.values = others.toSpliced(place, 0, ['status', type === 'Text' ? 'dropped' : { name: 'dropped' }]);
  entry.withdrawn = true;
  return true;
}
