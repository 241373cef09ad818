import type { Store } from './store.js';

/** Something that a higher layer keeps for each project, and of which the store need not know. */
export class Slot<T extends object> {
  private readonly values = new WeakMap<Store, T>();

  /** @param create Makes it when it is first needed. Without this, it must be `set` before. */
  constructor(private readonly create?: (store: Store) => T) {}

  of(store: Store): T {
    let value = this.values.get(store);
    if (!value) this.values.set(store, (value = this.create!(store)));
    return value;
  }

  set(store: Store, value: T): void {
    this.values.set(store, value);
  }
}
