import type { Entity } from '../../core/entities/entity.js';
import { listed } from '../../data/prose.js';
import type { ProductView } from './family.js';
import { describeExample } from './search/examples.js';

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

/** `City and Touring`. A view that is of no product goes by what it chooses: `the configuration with { Gps: true }`. */
export function describeViews(views: readonly ProductView[]): string {
  return listed(views.map(nameOf), 'and', 5);
}

function nameOf({ product, project }: ProductView): string {
  if (product) return product.name;
  const { whole, configuration } = project.family.viewpoint!;
  return `the configuration ${describeExample(configuration, whole.family.options)}`;
}
