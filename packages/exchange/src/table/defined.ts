import type { Declarations } from '../delivery/declarations.js';
import { type Delivery, type Entry, REFINES } from '../delivery/delivery.js';
import { meansParent } from '../delivery/refinement.js';
import { bareLabel } from '../delivery/spelling.js';
import type { Part } from './attributes.js';
import { attributeName } from './column-names.js';
import { asWritten } from './kept-type.js';
import type { Column } from './layout.js';

/** Tells whether the sheet of an entry has a column for one of its members, even if that column is empty. */
export function definedIn(parts: Part[], spare: Map<Column, string>, declarations: Declarations): Delivery['defines'] {
  const places = new Map<Entry, Set<string>>();
  for (const { table, roles, lines } of parts) {
    const names = new Set(table.columns.map((column) => spare.get(column) ?? attributeName(column)));
    for (const name of [...names]) names.add(asWritten(name));
    if (roles.text) names.add('text');
    if (roles.title ?? roles.heading) names.add('title');
    if (table.columns.some(({ header }) => meansParent(bareLabel(header)) || /^(derive|trace)/i.test(header)))
      names.add(REFINES);
    for (const { entry } of lines) places.set(entry, names);
  }
  return (entry, name) => places.get(entry)?.has(declarations.fieldBehind(name) ?? name) ?? true;
}
