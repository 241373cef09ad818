import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import { groupBy } from '../../data/multimap.js';
import { RESERVED_NAMES } from '../../data/reserved-names.js';
import { attributesVisibleIn } from '../../meaning/declarations/attributes.js';
import { builtInKind, type Kind } from '../../meaning/declarations/kinds.js';

/** The member of a link's targets that lists its sources. */
export interface Reverse {
  entity: Entity;
  /** The type of the link. */
  link: string;
  from: readonly Kind[];
  to: readonly Kind[];
  /** Weft gained it after its first release, so whatever else has its name comes first. */
  yields: boolean;
}

const FIRST_REVERSES = ['refinedBy', 'mitigatedBy', 'satisfiedBy', 'verifiedBy'];

/** Those that a file can use, with the ones that yield last. */
export function reversesIn(file: ProjectFile, kinds: readonly Kind[]): Reverse[] {
  return [...ofKeywords(file), ...ofAttributes(file, kinds)].sort((a, b) => Number(a.yields) - Number(b.yields));
}

function ofKeywords({ store }: ProjectFile): Reverse[] {
  const kindsNamed = (names: string[]): Kind[] => [...new Set(names)].flatMap((name) => builtInKind(store, name) ?? []);
  return [...store.builtIns.links].flatMap(([link, definitions]) =>
    [...new Set(definitions.flatMap(({ reverse }) => reverse ?? []))].map((name) => ({
      entity: store.builtIns.entity('built-in member', name, `What has a \`${link}\` link to the item.`),
      link,
      from: kindsNamed(definitions.flatMap(({ from }) => from)),
      to: kindsNamed(definitions.flatMap(({ to }) => to)),
      yields: RESERVED_NAMES.links.has(link) && !FIRST_REVERSES.includes(name),
    })),
  );
}

/** An attribute may be declared once for each of several kinds, each time with the same reverse. */
function ofAttributes(file: ProjectFile, kinds: readonly Kind[]): Reverse[] {
  const visible = new Set(kinds.flatMap((kind) => attributesVisibleIn(file, kind)));
  const reversed = [...visible].filter(({ entity, targets }) => entity.fact.reverse && targets);
  return [...groupBy(reversed, ({ name, entity }) => `${name}\0${entity.fact.reverse!.text}`).values()].map(
    (group) => ({
      entity: group[0].entity.children[0],
      link: group[0].name,
      from: [...new Set(group.flatMap(({ on }) => on))],
      to: group.flatMap(({ targets }) => targets!),
      yields: group[0].entity.file.builtIn,
    }),
  );
}

/** Its name, for a heading. Where a link has several, a project's or a plugin's. */
export function reverseNameOf({ builtIns, index }: Store, type: string): string | undefined {
  const attributes = index.inOrder('', keys.all('attribute')) as EntityOf<'attribute'>[];
  const own = attributes.find(({ name, fact }) => name === type && fact.reverse)?.fact.reverse?.text;
  return own ?? builtIns.links.get(type)?.findLast(({ reverse }) => reverse)?.reverse;
}
