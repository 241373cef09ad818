import { type Entry, valueOf } from '../delivery/delivery.js';
import type { Setting } from '../delivery/source.js';
import { withdraw } from '../delivery/withdrawn.js';
import type { Placed } from './entries.js';
import type { Definition, Hierarchy } from './model.js';
import { labelOf } from './roles.js';
import type { ShownValues } from './shown-values.js';
import { composeTable } from './tables.js';

/** Drops the objects that the other tool has deleted, and still sends with `ReqIF.ForeignDeleted`. */
export function dropDeleted(objects: Iterable<Placed>, values: ShownValues, { declarations, remarks }: Setting): void {
  const flags = new Set(
    [...values.definitions.values()].filter((each) => /^(is ?)?deleted$/i.test(labelOf(each))).map(({ id }) => id),
  );
  const deleted = [...objects].filter(({ source }) =>
    source.values.some((value) => flags.has(value.definition) && /^(true|1|yes)$/i.test(values.words(value).words)),
  );
  const entries = new Set(deleted.map(({ entry }) => entry));
  // A dropped section takes all that is in it along.
  const isGone = (entry: Entry): boolean =>
    entries.has(entry) && (entry.kind !== 'section' || entry.children.every(isGone));
  for (const entry of entries) {
    const remark =
      isGone(entry) && withdraw(entry, declarations, remarks)
        ? 'Objects that are marked as deleted have the status dropped'
        : 'Objects that are marked as deleted could not be given the status dropped';
    remarks.addInFull(remark, entry.id!);
  }
}

/** Shows each table on its own object. Its rows and cells are notes. */
export function showTables(
  tables: Hierarchy[],
  objects: Map<string, Placed>,
  { declarations, remarks }: Setting,
): void {
  const entryOf = (object: string): Entry | undefined => objects.get(object)?.entry;
  for (const table of tables) {
    const [entry, composed] = [entryOf(table.object), composeTable(table, entryOf)];
    if (!entry) continue;
    remarks.addInFull('The rows and cells of these tables became notes', entry.id!);
    if (composed === undefined) continue;
    const name = declarations.further('table', 'Text', entry.kind);
    if (valueOf(entry, name) === undefined) entry.values.splice(valueOf(entry, 'text') ? 1 : 0, 0, [name, composed]);
  }
}

/** The attributes that the other tool keeps for itself, by their names there. No engineer has written their values. */
export function bookkeepingIn(definitions: Iterable<Definition>): string[] {
  const isBookkeeping =
    /^((last )?(created|modified) ?(by|on|thru)|artifact format|table(\w+border|cell\w+|linkindicators|show\w+|changebars|type))$/i;
  return [...new Set([...definitions].filter(({ shownAs }) => shownAs).map(labelOf))]
    .filter((label) => isBookkeeping.test(label))
    .sort();
}
