import type { Item } from '../core/entities/entity.js';
import type { Store } from '../core/store.js';
import { attributeValue } from '../expressions/values/attribute-values.js';
import { shapeOf } from '../meaning/declarations/item-shape.js';
import type { TestResult } from './result.js';
import { snapshots } from './snapshots.js';

/** The revision at which a record of results was obtained. A project's own attribute of that name means something else. */
export function revisionNamedBy(record: Item): string | undefined {
  if (!record.fact.attributes?.some(({ name }) => name.text === 'revision')) return undefined;
  if (!shapeOf(record).attributes.get('revision')?.entity.file.builtIn) return undefined;
  const value = attributeValue(record, 'revision');
  // One with an error is not known, and lets nothing pass.
  return value === null ? undefined : typeof value === 'string' ? value.trim() : '';
}

/** As much of a result as tells what was tested. */
type Tested = Partial<NonNullable<TestResult['cleared']>>;

function revisionsOf({ run, cases = [] }: Tested): string[] {
  const named = run
    ? [run.file.library ? undefined : revisionNamedBy(run)]
    : cases.map(({ testCase }) => testCase.revision);
  return [...new Set(named)].filter((revision) => revision !== undefined);
}

/**
 * How the revision of a pass stands to that of a failure: `older`, or `apart` if git knows of no line from one to the other.
 * Nothing if it is the same or a later one, or if one of the two names none.
 */
export function revisionDoubt(store: Store, pass: Tested, failure: Tested): 'older' | 'apart' | undefined {
  const includes = (later: string, earlier: string): boolean => {
    const snapshot = snapshots.of(store).get().get(later);
    return later === earlier || (typeof snapshot === 'object' && !!snapshot.includes?.(earlier));
  };
  const doubts = revisionsOf(pass).flatMap((passed) =>
    revisionsOf(failure).flatMap((failed) =>
      includes(passed, failed) ? [] : includes(failed, passed) ? 'older' : 'apart',
    ),
  );
  return doubts.includes('older') ? 'older' : doubts[0];
}
