import { appearancesIn, type Entity, type Item, type ProductView, type Project, type Verdict } from '@weft-lang/model';
import type { Scene } from '../scene.js';
import type { Site } from '../site/site.js';

/** What one product has to show, and what that is rendered against. */
export interface Showing<Where extends Scene = Scene> {
  view: ProductView;
  scene: Where;
}

export function viewsOf({ family }: Project): ProductView[] {
  return family.varies ? family.judgedViews : [];
}

/** Addresses stay those of the whole family, whose documents hold the items of every product. */
function sceneOf<Where extends Scene>(whole: Where, { project }: ProductView): Where {
  const written = (item: Item): Item => whole.project.family.counterpart(item) ?? item;
  return {
    ...whole,
    project,
    views: [],
    anchor: (item) => whole.anchor(written(item)),
    href: (item) => whole.href(written(item)),
    permalink: (item) => whole.permalink(written(item)),
  };
}

/** A declaration in each product that has it. Where none has, or there are no products, as it is written. */
export function showingsOf<Where extends Scene, One extends Entity>(
  whole: Where,
  item: One,
): (Showing<Where> & { item: One })[] {
  // A link has the worst verdict of its target, or it would stand once for each verdict.
  const signOf = (target: Item): Verdict | undefined =>
    whole.project.verdict(whole.project.family.counterpart(target)!);
  const all = appearancesIn(whole.views, item).map((view) => ({
    view,
    scene: { ...sceneOf(whole, view), signOf },
    item: view.entity,
  }));
  return all.length > 0 ? all : [{ view: { product: undefined, project: whole.project }, scene: whole, item }];
}

/** The site with the items of each product alone. Without products, the site itself. */
export function sitesOf(whole: Site): Showing<Site>[] {
  if (whole.views.length === 0) return [{ view: { product: undefined, project: whole.project }, scene: whole }];
  return whole.views.map((view) => {
    const items = whole.items.flatMap((item) => view.project.family.counterpart(item) ?? []);
    return { view, scene: { ...sceneOf(whole, view), items } };
  });
}

/** Whether something is true of an item in each product that has it. */
export function inEveryProduct(whole: Scene, item: Item, test: (project: Project, item: Item) => boolean): boolean {
  const all = appearancesIn(whole.views, item);
  return all.length > 0 ? all.every(({ project, entity }) => test(project, entity)) : test(whole.project, item);
}
