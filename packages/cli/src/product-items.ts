import { type Item, type ProductView, type Project, type Verdict, worstOf } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { compareText } from '@weft-lang/model/prose';

/** An item, as it is in each of some products. */
export interface ProductItem {
  /** As it is in the first of them in which it fares worst. */
  item: Item;
  project: Project;
  /** Both are absent where one project, or one product, is asked. */
  products?: string[];
  verdicts?: Record<string, Verdict | undefined>;
}

/** The items of several views, each once. Those of a family come by path and position. */
export function itemsAcross(whole: Project, lists: [view: ProductView, items: readonly Item[]][]): ProductItem[] {
  if (whole.family.products.length === 0 && lists.length === 1)
    return lists.flatMap(([{ project }, items]) => items.map((item) => ({ item, project })));
  const all = lists.flatMap(([view, items]) =>
    items.map((item) => ({ ...view, item, verdict: view.project.verdict(item) })),
  );
  return [...groupBy(all, ({ item }) => whole.family.counterpart(item)).values()]
    .map((same) => {
      const judged = same.filter(({ verdict }) => verdict);
      const { item, project } = judged.length > 0 ? worstOf(judged, ({ verdict }) => verdict!) : same[0];
      if (!same[0].product) return { item, project };
      const verdicts = Object.fromEntries(judged.map(({ product, verdict }) => [product!.name, verdict]));
      return {
        item,
        project,
        products: same.map(({ product }) => product!.name),
        verdicts: judged.length > 0 ? verdicts : undefined,
      };
    })
    .sort(({ item: a }, { item: b }) => compareText(a.file.path, b.file.path) || a.fact.start - b.fact.start);
}

/** `all`, `Pro`, or `Basic (passed), Pro (failed)` */
export function productsCell({ products = [], verdicts = {} }: ProductItem, whole: Project): string {
  if (new Set(Object.values(verdicts)).size > 1)
    return products.map((name) => `${name} (${verdicts[name] ?? 'dropped'})`).join(', ');
  return products.length === whole.family.products.length && products.length > 1 ? 'all' : products.join(', ');
}
