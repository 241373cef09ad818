import { appearancesIn, describeViews, type Item, type ProductView } from '@weft-lang/model';
import type { Fact } from '../html/facts.js';
import { tag, verdictIn } from '../html/marks.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import type { Scene } from '../scene.js';

export function productTag(views: readonly ProductView[]): Markup {
  return tag(views.map((view) => describeViews([view])).join(', '), 'product');
}

/** The products in which an item fares worst. Nothing, if those are all that have it. */
export function worstIn({ project, views }: Scene, item: Item): string | undefined {
  const [all, verdict] = [appearancesIn(views, item), project.verdict(item)];
  const worst = all.filter((one) => one.project.verdict(one.entity) === verdict);
  const speaksForAll = worst.length === all.length && all.every(({ product }) => product);
  return verdict && !speaksForAll ? describeViews(worst) : undefined;
}

export function verdictBadge(scene: Scene, item: Item): Content {
  const verdict = scene.project.verdict(item);
  return verdict && verdictIn(verdict, worstIn(scene, item));
}

/** Nothing for an item that every product has. */
export function presenceTag({ views }: Scene, item: Item): Content {
  const having = appearancesIn(views, item);
  if (having.length === views.length) return undefined;
  if (having.length > 0) return tag(`only in ${describeViews(having)}`, 'product');
  return tag(views[0].product ? 'in no product' : `not in ${describeViews(views)}`, 'product');
}

/** Its own `when`, as it is written. A view has none. */
export function presenceFact({ fact, file }: Item): Fact[] {
  const conditions = fact.presence?.map(({ condition }) => markup`<code>${file.excerpt(condition)}</code>`);
  return conditions ? [['When', joined(conditions, ', and when ')]] : [];
}
