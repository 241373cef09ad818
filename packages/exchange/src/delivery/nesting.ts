import { syntaxLimits, writeName } from '@weft-lang/services';
import type { Declarations } from './declarations.js';
import type { Document, Entry } from './delivery.js';
import type { Value } from './value.js';

const MAX_LEVELS = syntaxLimits.brackets - 8;

/**
 * In Weft only sections hold items. What stands under another item comes after it instead, and mentions it in
 * `part_of`. A mention is checked and renamed as a link is, but is none. Gives the names of the attributes used.
 */
export function flatten(
  documents: Document[],
  declarations: Declarations,
  isSection: (entry: Entry) => boolean,
): string[] {
  const names = new Set<string>();
  const flattenIn = (container: Entry, level: number): void => {
    const waiting = container.children.reverse();
    container.children = [];
    for (let entry = waiting.pop(); entry; entry = waiting.pop()) {
      container.children.push(entry);
      if (isSection(entry) && level < MAX_LEVELS) flattenIn(entry, level + 1);
      else {
        for (const child of entry.children.splice(0).reverse()) {
          waiting.push(child);
          if (entry.id === undefined) continue;
          const name = declarations.further('part_of', 'Text', child.kind);
          const place = child.values.findLastIndex(([other]) => other !== 'uid') + 1;
          child.values.splice(place, 0, [name, mentionOf(entry.id)]);
          names.add(name);
        }
      }
    }
  };
  for (const document of documents) flattenIn(document, 1);
  return [...names];
}

/** A mention knows no escapes, so an ID with a quotation mark or a backslash is only quoted. */
function mentionOf(id: string): Value {
  return /["\\]/.test(id) ? id : { source: `"[[${writeName(id)}]]"` };
}

/** The IDs that a delivered text mentions. */
export function mentionedIn(value: Value): string[] {
  const source = typeof value === 'object' && 'source' in value ? value.source : '';
  return [...source.matchAll(/(?<!\\)\[\[`?(.*?)`?\]\]/g)].map(([, id]) => id.replaceAll('``', '`'));
}
