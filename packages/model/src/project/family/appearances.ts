import type { Entity } from '../../core/entities/entity.js';
import { listed } from '../../data/prose.js';
import type { ProductView } from './family.js';

/** A declaration as one product has it. */
export interface Appearance<One extends Entity> extends ProductView {
  entity: One;
}

/** One for each of the views that has it. */
export function appearancesIn<One extends Entity>(views: readonly ProductView[], entity: One): Appearance<One>[] {
  return views.flatMap((view) => {
    const own = view.project.family.counterpart(entity);
    return own ? { ...view, entity: own } : [];
  });
}

/** `City and Touring`. The one view of a family without products is that of its defaults. */
export function describeViews(views: readonly Pick<ProductView, 'product'>[]): string {
  const names = views.map(({ product }) => product?.name ?? 'the default configuration');
  return listed(names, 'and', 5);
}
