import { type Item, toolsOf } from '@weft-lang/model';
import { failuresUnder, hasCauses } from './causes.js';
import { bottomUp } from './fault-trees/walk.js';

/** The hazards and named gates whose probability goes into a failure's own figures. */
function lendersOf(failure: Item): Item[] {
  const reads = ['probability', 'rate'].flatMap((name) => toolsOf(failure).membersReadBy(failure, name));
  return [...new Set(reads.flatMap(({ item, name }) => (name === 'probability' && hasCauses(item) ? item : [])))];
}

/** The failures that a figure stands for, if it was taken from other trees. */
function failuresBehind(lenders: Item[]): Item[] {
  const next = (item: Item): Item[] => (hasCauses(item) ? failuresUnder(item) : lendersOf(item));
  return lenders.flatMap((lender) => bottomUp(lender, next)).filter((item) => !hasCauses(item));
}

interface Sharing {
  /** Takes its figure from the `lenders`. */
  borrower: Item;
  lenders: Item[];
  /** Another failure of the tree, which is the `cause` or has it behind its own figure. */
  other: Item;
  cause: Item;
}

/**
 * A failure whose probability is that of another tree hides what that tree shares with the rest of this one.
 * Failures that take their figures from the very same trees are taken for independent copies of one design.
 */
export function hiddenSharing(failures: Item[]): Sharing | undefined {
  const owners = new Map(failures.map((failure) => [failure, failure]));
  const copied = new Set<string>();
  for (const borrower of failures) {
    const lenders = lendersOf(borrower);
    const design = JSON.stringify(lenders.map(({ id, file }) => [file.library, id]));
    if (lenders.length === 0 || copied.has(design)) continue;
    copied.add(design);
    for (const cause of new Set(failuresBehind(lenders))) {
      const other = owners.get(cause);
      if (other && other !== borrower) return { borrower, lenders, other, cause };
      owners.set(cause, borrower);
    }
  }
  return undefined;
}

export function reportSharing(item: Item, { borrower, lenders: [lender], other, cause }: Sharing): void {
  const both =
    other === cause ? `${borrower.id} rests on ${cause.id}` : `${other.id} and ${borrower.id} both rest on ${cause.id}`;
  const message = `The probability of ${item.id} would come out wrong: ${both}, and the tree takes them for independent`;
  toolsOf(item).report('shared-cause', item.nameSpan, message, {
    hint: `${borrower.id} takes only a figure from ${lender.id}. Give ${borrower.id} a \`caused by\` in place of that figure.`,
    related: [{ file: borrower.file, span: borrower.nameSpan, message: `It takes its figure from ${lender.id}` }],
  });
}
