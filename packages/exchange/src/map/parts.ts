import { groupBy } from '@weft-lang/model/multimap';
import { listed } from '@weft-lang/model/prose';
import { type Delivery, valueOf } from '../delivery/delivery.js';
import type { Meaning } from './import-map.js';
import type { Delivered, Mapping } from './mapping.js';
import { labelIn } from './statuses.js';

export const PARTIAL = 'Links to parts of an item stay plain links, and count for nothing, until each part has one';

export function partsOf(
  { entry, name, other }: Delivered,
  { reading }: Mapping,
): ReturnType<NonNullable<Delivery['partsBehind']>> {
  return other && reading.delivery.partsBehind?.(entry, name, other);
}

/**
 * Weft judges an item as a whole, so a test of one part would pass the others too. Gives the links to parts that leave
 * some of their item uncovered, each with what is missing.
 */
export function partialLinks(chosen: Map<Delivered, Meaning | undefined>, mapping: Mapping): Map<Delivered, string> {
  const partial = new Map<Delivered, string>();
  const coverings = [...chosen].flatMap(([link, meaning]) => {
    if (!meaning || !link.other) return [];
    const [source, covered] = meaning.reverse ? [link.other, link.entry] : [link.entry, link.other];
    const parts = meaning.reverse ? undefined : partsOf(link, mapping);
    return {
      link,
      parts,
      isLive: labelIn(valueOf(source, 'status')) !== 'dropped',
      what: `${meaning.link} ${covered.key}`,
    };
  });
  for (const alike of groupBy(coverings, ({ what }) => what).values()) {
    const live = alike.filter(({ isLive }) => isLive);
    if (live.some(({ parts }) => !parts)) continue;
    const covered = new Set(live.flatMap(({ parts }) => parts!.linked));
    for (const { link, parts } of alike) {
      const missing = parts?.all.filter((part) => !covered.has(part)) ?? [];
      if (!parts || (missing.length === 0 && parts.all.length > 0)) continue;
      const lack = missing.length > 0 ? `none leads to ${listed(missing, 'or')}` : 'its parts are not known';
      const targets = parts.linked.map((part) => `${link.other!.id}.${part}`);
      partial.set(link, `${link.entry.id} to ${listed(targets, 'and')} (${lack})`);
    }
  }
  return partial;
}
