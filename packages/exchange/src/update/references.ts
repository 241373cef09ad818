import type { FileInput, ItemFact, Name } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';

export interface Reference {
  name: Name;
  /** The item in whose body it stands. */
  within?: ItemFact;
}

/** Every name that a file uses, and that may therefore mean an item. */
export function referencesIn({ facts }: FileInput): Reference[] {
  const found: Reference[] = [];
  const visit = (node: unknown, within: ItemFact | undefined, isUse: boolean): void => {
    if (typeof node !== 'object' || node === null) return;
    if (Array.isArray(node)) return node.forEach((element) => visit(element, within, isUse));
    const { form, text } = node as { form?: string; text?: unknown };
    if (typeof text === 'string' && (isUse || form === 'name')) found.push({ name: node as Name, within });
    for (const [field, value] of Object.entries(node)) {
      const leadsToUse = /^(targets?|failure|test)$/.test(field) || (form === 'member' && field === 'name');
      visit(value, form === 'item' ? (node as ItemFact) : within, leadsToUse);
    }
  };
  visit(facts.declarations, undefined, false);
  return found;
}

/** A file's text with other names at these places. A list is the segments of a qualified name. */
export function withNames(text: string, replacements: [Name, string | string[]][]): string {
  let position = 0;
  const parts = replacements
    .toSorted(([a], [b]) => a.start - b.start)
    .map(([{ start, end }, name]) => {
      const before = text.slice(position, start);
      position = end;
      return before + [name].flat().map(writeName).join('.');
    });
  return parts.join('') + text.slice(position);
}
