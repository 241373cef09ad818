import type { Store } from '../../../core/store.js';

/** How much work the check of a family may take. */
export interface Effort {
  /** Steps for all questions together, and for one. */
  steps: number;
  stepsForOne: number;
  /** Configurations that are checked in full. */
  views: number;
  /** Up to so many ways to differ, every one is checked, and no question is asked. */
  listed: number;
}

const clamped = (value: number, least: number, most: number): number =>
  Math.min(Math.max(Math.floor(value), least), most);

/** A view takes time in proportion to the declarations in it. An editor must answer between two keystrokes. */
export function effortFor({ files, host }: Store): Effort {
  const size = files.reduce((sum, { entities }) => sum + entities.length, 1);
  if (host.isInteractive) {
    const views = clamped(10_000 / size, 2, 32);
    return { steps: 10_000_000, stepsForOne: 3_000_000, views, listed: Math.min(views, 8) };
  }
  return {
    steps: 1_000_000_000,
    stepsForOne: 200_000_000,
    views: clamped(1_000_000 / size, 32, 1024),
    listed: clamped(25_000 / size, 4, 256),
  };
}
