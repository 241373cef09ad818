import { Signal } from '../core/incremental/signal.js';
import { Slot } from '../core/slot.js';

/** A piece of code: its file, its name, its digest, and whether it is a prototype that says no more than its body. */
export type Code = [path: string, name: string, digest: string, role?: 'prototype'];

/** What a result rests on, as a project had it at one git revision. Without `includes` it is plain data, so it can be cached. */
export interface Snapshot {
  /** Each test's procedure as the lock would record it, by its ID. */
  procedures: Map<string, string>;
  /** By an item's ID: the code that satisfies it, and the items that refine it. */
  below: Map<string, { code: Code[]; refiners: string[] }>;
  /** By its name and digest, the files that have a piece of code. */
  code: Map<string, string[]>;
  paths: Set<string>;
  /** The same for each product, by its name. */
  products?: Map<string, Snapshot>;
  /** Whether another of the revisions is this one, or is in its history. */
  includes?(revision: string): boolean;
}

/** By the revision as it is written. A text says why it cannot be read. */
export type Snapshots = ReadonlyMap<string, Snapshot | string>;

export const snapshots = new Slot(({ engine }) => new Signal<Snapshots>(engine, new Map()));
