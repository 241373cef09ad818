import type { Item } from '../core/entities/entity.js';
import { Signal } from '../core/incremental/signal.js';
import { Slot } from '../core/slot.js';
import { sameElements } from '../core/store.js';
import { idInFamily } from '../meaning/presence/options.js';
import { linksFrom } from '../meaning/trace/graph.js';
import { type Ground, openBecause } from './reasons.js';

/** What only the whole family can tell the view of one product. Both hold IDs. */
export interface ProductEvidence {
  /** The items whose text or constraints depend on an option. */
  dependent: ReadonlySet<string>;
  /** The runs that name their products. */
  named: ReadonlySet<string>;
}

export const productEvidence = new Slot(
  ({ engine }) => new Signal<ProductEvidence>(engine, { dependent: new Set(), named: new Set() }),
);

export function sameEvidence(a: ProductEvidence, b: ProductEvidence): boolean {
  return a === b || (sameElements([...a.dependent], [...b.dependent]) && sameElements([...a.named], [...b.named]));
}

/** The item itself, or one that it verifies, if that depends on an option. Only results that name a product count then. */
export function dependentBehind(item: Item): Item | undefined {
  const { dependent } = productEvidence.of(item.file.store).get();
  if (dependent.size === 0) return undefined;
  const verified = linksFrom(item).flatMap(({ type, target }) => (type === 'verifies' && target) || []);
  return [item, ...verified].find((one) => dependent.has(idInFamily(one)));
}

export function withoutProduct(dependent: Item, remedy: string): Ground {
  const brief = `Its results name no product, and ${dependent.id} depends on an option, so they count for none`;
  return openBecause('result-without-product', brief, remedy);
}

/** Why a run does not count for a test. */
export function unfitRun(test: Item, run: Item): Ground | undefined {
  const dependent = dependentBehind(test);
  if (!dependent || productEvidence.of(run.file.store).get().named.has(idInFamily(run))) return undefined;
  return withoutProduct(dependent, `Say what was tested, with \`product: NAME\` in run ${run.id}`);
}
