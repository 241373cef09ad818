import { appearancesIn, describeViews, type Item, type ProductView } from '@weft-lang/model';
import type { Fact } from '../html/facts.js';
import { tag, verdictIn } from '../html/marks.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import type { Scene } from '../scene.js';

export function nameOf(view: ProductView): string {
  return describeViews([view]).replace(/^the configuration /, '');
}

export function productTag(views: readonly ProductView[]): Markup {
  return tag(views.map(nameOf).join(', '), 'product');
}

/** The products in which an item fares worst. Nothing, if those are all that have it. */
export function worstIn({ project, views }: Scene, item: Item): string | undefined {
  const [all, verdict] = [appearancesIn(views, item), project.verdict(item)];
  const worst = all.filter((one) => one.project.verdict(one.entity) === verdict);
  return verdict && worst.length < all.length ? describeViews(worst) : undefined;
}

export function verdictBadge(scene: Scene, item: Item): Content {
  const verdict = scene.project.verdict(item);
  return verdict && verdictIn(verdict, worstIn(scene, item));
}

/** Nothing for an item that every product has, or if the views are only examples of a family without products. */
export function presenceTag({ views }: Scene, item: Item): Content {
  const having = appearancesIn(views, item);
  if (having.length === views.length || !views[0].product) return undefined;
  return tag(having.length > 0 ? `only in ${describeViews(having)}` : 'in no product', 'product');
}

/** Its own `when`, as it is written. A view has none. */
export function presenceFact({ fact, file }: Item): Fact[] {
  const conditions = fact.presence?.map(({ condition }) => markup`<code>${file.excerpt(condition)}</code>`);
  return conditions ? [['When', joined(conditions, ', and when ')]] : [];
}
