import { type EntityOf, type Item, ownMembersOf } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { NeedFact, NeedsFact } from '../../data/facts/declarations.js';
import type { Span } from '../../data/facts/source.js';
import { kindOf } from './item-shape.js';
import { type Kind, resolveKinds } from './kinds.js';

/** One entry of a `needs` line. */
export interface Need {
  /** `software or hardware` */
  readonly level: string;
  /** Any one of them will do. Those that are unknown are left out. */
  readonly kinds: readonly Kind[];
  /** It has an error of its own: an unknown kind, or a syntax error that may hide a need. */
  readonly faulty: boolean;
  /** Where it is written, which may be in the declaration of a kind. */
  readonly file: ProjectFile;
  readonly span: Span;
}

export const NEEDS = 'coverage.needs';

const NONE: readonly Need[] = [];

function resolveNeed(fact: NeedFact, file: ProjectFile): Need {
  const kinds = resolveKinds(fact.kinds, { file });
  const level = fact.kinds.map((path) => path[path.length - 1].text).join(' or ');
  return { level, kinds, faulty: kinds.length < fact.kinds.length, file, span: fact };
}

/** Those that are written in an item, or in the declaration of a kind. */
export const needsWrittenIn = query('declarations', (holder: EntityOf<'item' | 'kind'>): readonly Need[] => {
  const { file } = holder;
  const lines = holder.form === 'item' ? ownMembersOf<NeedsFact>(holder, NEEDS) : (holder.fact.needs ?? []);
  const needs = lines.flatMap((line) => line.needs.map((fact) => resolveNeed(fact, file)));
  if (holder.form === 'item' || !holder.fact.broken) return needs;
  return [{ level: `what ${holder.name} needs`, kinds: [], faulty: true, file, span: holder.nameSpan }];
});

function needsOfKind(kind: Kind | undefined): readonly Need[] {
  if (!kind || kind.entity.file.builtIn) return NONE;
  return [...needsOfKind(kind.parent), ...needsWrittenIn(kind.entity)];
}

/** Those of its kind and of the kinds above, then its own. One that is written twice counts once. */
export function needsOf(item: Item): readonly Need[] {
  const inherited = needsOfKind(kindOf(item));
  const all = item.fact.ownMembers ? [...inherited, ...needsWrittenIn(item)] : inherited;
  return all.length < 2 ? all : all.filter((need, index) => all.findIndex((other) => isSame(need, other)) === index);
}

function isSame(a: Need, b: Need): boolean {
  if (a.faulty || b.faulty) return a === b;
  const within = (one: Need, other: Need): boolean =>
    one.kinds.every(({ entity }) => other.kinds.some((kind) => kind.entity === entity));
  return within(a, b) && within(b, a);
}
