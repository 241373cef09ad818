import type { ProductView, Review } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace';
import { wholeOf } from '../products.js';
import { type LockUpdate, updateLock, type Vouched } from './lock-update.js';

export type ProductUpdate = ProductView & Vouched & { update: LockUpdate };

/**
 * A link has a line for each meaning that it has in some product. So the lock keeps what any product needs, also one that
 * nobody vouches for now, and the lines of links that no product has.
 */
export function updateLockOfProducts(
  workspace: Workspace,
  vouched: (ProductView & Vouched)[],
): { earlier: readonly Review[]; reviews: Review[]; updates: ProductUpdate[] } {
  const { project: whole, reviews: earlier } = wholeOf(workspace);
  const linesOf = ({ project }: ProductView): readonly Review[] => project.family.viewpoint?.reviews ?? earlier;
  const updates = vouched.map((one) => ({ ...one, update: updateLock(one.project, linesOf(one), one) }));
  const others = whole.family.judgedViews.filter(({ project }) => !vouched.some((one) => one.project === project));
  const seen = new Set([...vouched, ...others].flatMap(linesOf));
  const reviews = [
    ...updates.flatMap(({ update }) => update.reviews),
    ...others.flatMap((other) => updateLock(other.project, linesOf(other), { links: [] }).reviews),
    ...earlier.filter((line) => !seen.has(line)),
  ];
  return { earlier, reviews, updates };
}
