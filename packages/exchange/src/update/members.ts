import type { LocalItem } from '../delivery/surroundings.js';
import { elementsOf, readValues, type Value } from '../delivery/value.js';
import type { Drafts } from './drafts.js';
import { setMember } from './merge-item.js';

/** The attributes and links of items, as they stand after each change to the drafts. */
export class Members {
  private readonly values = new Map<LocalItem['fact'], Map<string, Value>>();

  constructor(private readonly drafts: Drafts) {}

  of({ fact, file }: LocalItem): Map<string, Value> {
    if (!this.values.has(fact)) this.values.set(fact, readValues(fact, file.text));
    return this.values.get(fact)!;
  }

  targetsOf(item: LocalItem, name: string): Value[] {
    return elementsOf(this.of(item).get(name));
  }

  /** An empty list removes the member. */
  set(item: LocalItem, name: string, value: Value, isBuiltIn: boolean): void {
    const isEmpty = elementsOf(value).length === 0;
    if (isEmpty) this.of(item).delete(name);
    else this.of(item).set(name, value);
    setMember(this.drafts.blockOf(item.file, item.fact).body!, name, isEmpty ? undefined : value, isBuiltIn);
  }
}
