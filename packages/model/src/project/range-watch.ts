import { Slot } from '../core/slot.js';
import type { Store } from '../core/store.js';
import { holdsRange } from '../expressions/values/truth.js';
import { is, listValue, type NumberValue, type Value } from '../expressions/values/value.js';

/** The names of the figures whose `real` was read, and of those whose `range` was. */
interface Reads {
  nominal: Set<string>;
  ends: Set<string>;
}

const watches = new Slot((): { current?: Reads } => ({}));

/** Runs code that may know nothing of ranges, and names the figures of which it read only the nominal value. */
export function watchRanges<T>(store: Store, compute: () => T): { result: T; ignored: string[] } {
  const watch = watches.of(store);
  const outer = watch.current;
  const reads: Reads = (watch.current = { nominal: new Set(), ends: new Set() });
  try {
    return { result: compute(), ignored: [...reads.nominal].filter((name) => !reads.ends.has(name)) };
  } finally {
    watch.current = outer;
  }
}

/** The same value. During a watch, its ranges note what is read of them. */
export function watched<V extends Value | undefined>(store: Store, value: V, name: string): V {
  const reads = value && holdsRange(value) ? watches.of(store).current : undefined;
  return reads ? (noting(value!, name, reads) as V) : value;
}

function noting(value: Value, name: string, reads: Reads): Value {
  if (is(value, 'list')) return listValue(value.elements.map((element) => noting(element, name, reads)));
  if (is(value, 'record')) {
    const fields = [...value.fields].map(([key, field]) => [key, noting(field, `${name}.${key}`, reads)] as const);
    return { ...value, fields: new Map(fields) };
  }
  if (!is(value, 'number') || !value.range) return value;
  const noted: NumberValue = {
    ...value,
    get real() {
      reads.nominal.add(name);
      return value.real;
    },
    get range() {
      reads.ends.add(name);
      return value.range;
    },
  };
  return noted;
}
