import { WeftError } from '@weft-lang/workspace';
import type { Whereabouts } from '../delivery/locate.js';
import type { ImportRecord } from '../delivery/record.js';
import { sameValue } from '../delivery/value.js';
import type { Offers } from '../export/offers.js';
import { some } from '../wording.js';
import { partsOf } from './accepted.js';
import { partOf } from './corrections.js';
import type { Delivered } from './deliver.js';
import { isOffered } from './offered.js';
import { withOmitted } from './omitted.js';

/** The attributes with values of the user's, whose column the delivery leaves in doubt. */
export function filledInDoubt(
  { guessedColumns = [] }: Delivered,
  earlier: ImportRecord,
  { items }: Whereabouts,
  offers: Offers,
): string[] {
  const names = new Set(
    earlier.names.flatMap(([wish, name]) =>
      guessedColumns.some((each) => wish.startsWith(`attribute ${each} `)) ? name : [],
    ),
  );
  const filled = new Set<string>();
  for (const [base, local] of names.size > 0 ? items : [])
    for (const [name, mine] of partsOf(local))
      if (names.has(name) && (!sameValue(mine, partOf(withOmitted(base), name)) || isOffered(offers, base, name, mine)))
        filled.add(name);
  return [...filled];
}

export function demandKnownColumns(inDoubt: string[]): void {
  if (inDoubt.length === 0) return;
  throw new WeftError(
    `its columns with a repeated header have changed, and Weft cannot tell which one is for your values in ${some(inDoubt)}`,
    'With --force, Weft takes those columns in their order. Then check that your values stand in the right attribute, before you answer.',
  );
}
