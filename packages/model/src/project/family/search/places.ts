import type { Entity, Item } from '../../../core/entities/entity.js';
import { fileQuery } from '../../../core/incremental/query.js';
import type { ProjectFile } from '../../../core/project-file.js';
import { allOf, type Condition, optionsIn } from '../../../data/condition.js';
import type { Span } from '../../../data/facts/source.js';
import { piecesIn } from '../pieces.js';
import { PRODUCT } from '../products.js';

/** A stretch of text that only some configurations have. */
export interface Stretch {
  span: Span;
  fact: object;
  condition: Condition;
  /** The one that it stands in. */
  outer: Stretch | undefined;
  /** Its condition with those of all that it stands in. */
  presence: Condition;
}

/** In source order. What belongs to named products is in none of the configurations that are searched. */
export const stretchesIn = fileQuery('diagnostics', (file): Stretch[] => {
  const stretches: Stretch[] = [];
  const pieces = piecesIn(file).flatMap(({ span, fact, condition }) => (span ? { span, fact, condition } : []));
  let outer: Stretch | undefined;
  for (const piece of pieces.sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
    while (outer && outer.span.end <= piece.span.start) outer = outer.outer;
    const condition = optionsIn(piece.condition).includes(PRODUCT) ? false : piece.condition;
    stretches.push((outer = { ...piece, condition, outer, presence: allOf([outer?.presence ?? true, condition]) }));
  }
  return stretches;
});

/** Where a place in a file is written. */
export function presenceAt(file: ProjectFile, { start }: Span): Condition {
  const stretches = stretchesIn(file);
  let stretch = stretches.at(firstFrom(stretches, ({ span }) => span.start > start) - 1);
  while (stretch && (stretch.span.end <= start || stretch.span.start > start)) stretch = stretch.outer;
  return stretch?.presence ?? true;
}

/** Those of a list in source order that start within a span. */
export function within<T>(all: readonly T[], { start, end }: Span, startOf: (one: T) => number): T[] {
  return all.slice(...[start, end].map((offset) => firstFrom(all, (one) => startOf(one) >= offset)));
}

function firstFrom<T>(all: readonly T[], isPast: (one: T) => boolean): number {
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(all[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function namedItemAround(entity: Entity | undefined): Item | undefined {
  return !entity || (entity.form === 'item' && entity.name && !entity.origin) ? entity : namedItemAround(entity.parent);
}
