import type { Link } from '../../core/entities/link.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { Store } from '../../core/store.js';
import { allOf, anyOf, type Condition, type Configuration, holdsIn } from '../../data/condition.js';
import { groupBy } from '../../data/multimap.js';
import { linkFromCasesTo } from '../../evidence/review/case-links.js';
import { namesOf, pinsIn, reviewKey } from '../../evidence/review/recorded.js';
import { presenceOfLink, presenceOfName } from '../../meaning/presence/presence.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import { presenceInProducts } from './pieces.js';

type Keyed = [key: string, condition: Condition];

function whereReviewed(link: Link): Condition {
  return allOf([
    presenceOfLink(link),
    presenceInProducts(link.source),
    link.target ? presenceOfName(link.target) : true,
  ]);
}

function conditional(links: readonly Link[]): Keyed[] {
  if (links.every((link) => whereReviewed(link) === true)) return [];
  return [...groupBy(links, (link) => reviewKey(namesOf(link)))]
    .map(([key, same]): Keyed => [key, anyOf(same.map(whereReviewed))])
    .filter(([, condition]) => condition !== true);
}

const conditionalLinksIn = fileQuery('diagnostics', (file) => {
  if (file.library) return [];
  const named = file.conditionalFacts.length > 0 ? file.items.filter(({ name }) => name) : [];
  return conditional([...resolveLinks(file), ...named.map(linkFromCasesTo)]);
});

/** The keys of the lock's lines that are about links and results which only other configurations have. */
export function hiddenReviews(store: Store, configuration: Configuration): Set<string> {
  const all = store.files.flatMap(conditionalLinksIn).concat(conditional(pinsIn(store)));
  const hidden = new Set(all.map(([key]) => key));
  for (const [key, condition] of all) if (holdsIn(condition, configuration)) hidden.delete(key);
  return hidden;
}
