import type { Item } from '../core/entities/entity.js';
import { Signal } from '../core/incremental/signal.js';
import { Slot } from '../core/slot.js';
import { sameElements } from '../core/store.js';
import { idInFamily } from '../meaning/presence/options.js';
import { linksFrom } from '../meaning/trace/graph.js';
import { type Ground, openBecause } from './reasons.js';
import type { ResultOrigin, TestResult } from './result.js';

/** What only the whole family can tell the view of one product. Both hold IDs. */
export interface ProductEvidence {
  /** The items whose meaning depends on an option. */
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

/**
 * The item itself, one that it verifies, or the environment of a result, if that depends on an option. A result must
 * then name its product, or it can only count against the item.
 */
export function dependentBehind(item: Item, environment?: Item): Item | undefined {
  const { dependent } = productEvidence.of(item.file.store).get();
  if (dependent.size === 0) return undefined;
  const verified = linksFrom(item).flatMap(({ type, target }) => (type === 'verifies' && target) || []);
  return [item, ...verified, environment].find((one) => one && dependent.has(idInFamily(one)));
}

/** What depends on an option, if a result names no product although it must. */
export function productLackedBy(item: Item, { run, file, environment }: ResultOrigin): Item | undefined {
  const isNamed = run ? productEvidence.of(file.store).get().named.has(idInFamily(run)) : file.results!.products;
  return isNamed ? undefined : dependentBehind(item, environment);
}

function howToName({ run, file }: ResultOrigin): string {
  return run
    ? `Say what was tested, with \`product: NAME\` in run ${run.id}`
    : `Give the "results" entry of ${file.path} in weft.json a "product", or use --product`;
}

export function withoutProduct(item: Item, result: ResultOrigin): Ground {
  const brief = `Its results name no product, and ${productLackedBy(item, result)!.id} depends on an option, so they count for none`;
  return openBecause('result-without-product', brief, howToName(result));
}

/** A failure may be that of another product, which its reader should know before looking for the fault. */
export function withAdviceOnProduct(item: Item, result: TestResult): TestResult {
  if (result.verdict !== 'failed' || !productLackedBy(item, result)) return result;
  const advice = `This result names no product, so it counts against each. ${howToName(result)}`;
  const reasons = result.reasons.map((one) =>
    one.verdict === 'failed' ? { ...one, message: `${one.message}. ${advice}` } : one,
  );
  return { ...result, reasons };
}
