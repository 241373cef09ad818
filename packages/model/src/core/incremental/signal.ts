import { Cell } from './cell.js';
import type { Engine } from './engine.js';

/** Something that is set from outside, or is worked out anew after every edit. Only a real change disturbs its readers. */
export class Signal<T> {
  private readonly cell = new Cell();

  constructor(
    private readonly engine: Engine,
    private value: T,
  ) {}

  get(): T {
    this.engine.read(this.cell);
    return this.value;
  }

  set(value: T, same: (a: T, b: T) => boolean = () => false): void {
    if (same(this.value, value)) return;
    this.value = value;
    Cell.forget([this.cell]);
  }
}
