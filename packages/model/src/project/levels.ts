import type { Item } from '../core/entities/entity.js';
import { coverageOf } from '../evidence/coverage.js';
import { isDropped } from '../expressions/values/attribute-values.js';

/** How far the items of one kind have one of their needs met. */
export interface Level {
  kind: string;
  /** `unit_test`, or `software or hardware` */
  level: string;
  /** How many have this need. */
  total: number;
  uncovered: Item[];
}

/** In the order in which the kinds and their needs first appear. Drafts count, and dropped items do not. */
export function coverageByLevel(items: readonly Item[]): Level[] {
  const byKind = new Map<string, Map<string, Level>>();
  for (const item of items) {
    const coverage = coverageOf(item);
    if (coverage.length === 0 || isDropped(item)) continue;
    const kind = item.fact.kind.text;
    const levels = byKind.get(kind) ?? new Map<string, Level>();
    byKind.set(kind, levels);
    for (const { level, met } of coverage) {
      const row = levels.get(level) ?? { kind, level, total: 0, uncovered: [] };
      levels.set(level, row);
      row.total++;
      if (!met) row.uncovered.push(item);
    }
  }
  return [...byKind.values()].flatMap((levels) => [...levels.values()]);
}
