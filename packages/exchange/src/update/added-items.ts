import { valueOf } from '../delivery/delivery.js';
import type { Applicant } from '../delivery/item-ids.js';
import { asName } from '../delivery/spelling.js';
import type { LocalItem } from '../delivery/surroundings.js';
import { readValues } from '../delivery/value.js';

/**
 * Finds the rows of a delivery that the partner had added to an answer before: by their texts, or else by their IDs. A
 * row without an ID asks for the one that its item has. Such an item may have been renamed here, so any of those that
 * stand `beside` the delivered ones counts too if both its ID and its text agree.
 */
export function matchAdded(
  applicants: Applicant[],
  added: LocalItem[],
  beside: LocalItem[],
): Map<Applicant, LocalItem> {
  const found = new Map<Applicant, LocalItem>();
  const free = new Set([...added, ...beside]);
  const match = (
    among: LocalItem[],
    ofItem: (item: LocalItem) => unknown,
    ofRow: (applicant: Applicant) => unknown,
  ): void => {
    const items = new Map(among.filter((item) => free.has(item)).map((item) => [ofItem(item), item]));
    items.delete(undefined);
    for (const applicant of items.size > 0 ? applicants : []) {
      const item = items.get(ofRow(applicant));
      if (!item || found.has(applicant) || !free.delete(item)) continue;
      found.set(applicant, item);
      applicant.wanted ||= item.fact.name!.text;
    }
  };
  const textOf = ({ fact, file }: LocalItem): unknown => readValues(fact, file.text).get('text');
  const idOf = ({ wanted = '' }: Applicant): string => asName(wanted);
  match(
    [...free],
    (item) => `${item.fact.name!.text} ${String(textOf(item))}`,
    (applicant) => `${idOf(applicant)} ${String(valueOf(applicant.entry, 'text'))}`,
  );
  match(added, textOf, ({ entry }) => valueOf(entry, 'text'));
  match(added, ({ fact }) => fact.name!.text, idOf);
  return found;
}
