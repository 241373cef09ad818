import { describe, whereIs } from '../../core/entities/describe.js';
import type { Entity } from '../../core/entities/entity.js';
import { finding, type Finding } from '../../core/finding.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Name } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { listed, withArticle } from '../../data/prose.js';
import { mayLackMembers } from '../declarations/inheritance.js';
import { hintOnAlias } from './alias-in-tag.js';
import { type Accepts, containerOf, lookUp, type Lookup, type Place } from './lookup.js';
import { suggestName } from './suggest.js';

/** What a place calls for. */
export interface Wanted {
  accepts: Accepts;
  /** `goal or requirement` */
  noun: string;
  /** What the segments before the last should be. By default, a package or item. */
  qualifier?: string;
  /** Names that would do here and that no scope lists, such as the literals of the expected enum. */
  extra?: () => Iterable<string>;
  /** Words the fault when the name exists but stands for something else. */
  misfit?: (entity: Entity, name: Name) => Finding;
  /** More to say when nothing has the name. */
  hint?: (name: string) => string | undefined;
  data?: Record<string, string>;
}

/** Tells completion what is wanted where a name is not found in its trial file. */
export const missingListeners = new WeakMap<
  ProjectFile,
  (path: readonly Name[], place: Place, wanted: Wanted) => void
>();

// [satisfies WEFT-1]
/** Finds what a name stands for, and records a reference for each segment, or the fault. */
export function resolve(path: readonly Name[], place: Place, wanted: Wanted): Entity | undefined {
  return record(lookUp(path, place, wanted.accepts), path, place, wanted)?.at(-1);
}

/** Records a look-up's references and fault. Gives its chain if it succeeded. */
export function record(lookup: Lookup, path: readonly Name[], place: Place, wanted: Wanted): Entity[] | undefined {
  const { engine } = place.file.store;
  if (lookup.outcome === 'missing') {
    missingListeners.get(place.file)?.(path, place, wanted);
    const other = lookUp(path, place, () => true);
    const entity = other.chain.at(-1);
    if (other.outcome === 'found' && entity) {
      other.chain.forEach((target, i) => engine.refer(path[i], target));
      engine.report((wanted.misfit ?? misfit(wanted))(entity, path[path.length - 1]));
      return undefined;
    }
  }
  const { chain } = lookup;
  for (let i = 0; i < chain.length; i++) engine.refer(path[i], chain[i]);
  if (lookup.outcome === 'found') return chain;
  const name = path[chain.length];
  if (lookup.outcome === 'ambiguous') engine.report(ambiguous(name, lookup.candidates));
  if (lookup.outcome === 'missing' && !isIncomplete(chain.at(-1))) engine.report(missing(lookup, path, place, wanted));
  return undefined;
}

/** A syntax error may have swallowed the member. */
function isIncomplete(entity: Entity | undefined): boolean {
  const container = entity && containerOf(entity);
  if (container?.form === 'item') return mayLackMembers(container);
  const fact = container?.fact;
  return fact !== undefined && 'broken' in fact && fact.broken === true;
}

function misfit(wanted: Wanted): (entity: Entity, name: Name) => Finding {
  return (entity, name) =>
    finding(
      'unresolved-reference',
      name,
      `${quoted(name.text)} is ${describe(entity)}, but ${withArticle(wanted.noun)} is needed here`,
    );
}

export function ambiguous(name: Name, candidates: readonly Entity[]): Finding {
  const options = candidates.map((entity, i) => (i < 9 ? `${entity.id} (${whereIs(entity)})` : ''));
  const qualified = candidates.find(({ file }) => file.package);
  return finding('ambiguous-reference', name, `${quoted(name.text)} could mean ${listed(options, 'or')}`, {
    hint: qualified && `Say which one, as in ${quoted(qualified.id)}.`,
    related: candidates.slice(0, 9).map(({ file, nameSpan, id }) => ({ file, span: nameSpan, message: id })),
  });
}

function missing(
  lookup: Lookup & { outcome: 'missing' },
  path: readonly Name[],
  place: Place,
  wanted: Wanted,
): Finding {
  const name = path[lookup.chain.length];
  const last = lookup.chain.length === path.length - 1;
  const qualifier = path.slice(0, lookup.chain.length).map(({ text }) => text);
  const more = {
    suggest: () => suggestName(name.text, lookup, place, last ? wanted.accepts : 'qualifier', wanted.extra?.()),
  };
  const what = `${last ? wanted.noun : (wanted.qualifier ?? 'package or item')} named ${quoted(name.text)}`;
  if (qualifier.length > 0) return finding('unresolved-reference', name, `${qualifier.join('.')} has no ${what}`, more);

  const onAlias = hintOnAlias(
    path.map(({ text }) => text),
    place.file,
  );
  if (onAlias) return finding('unresolved-reference', name, 'A tag cannot name an imported item', { hint: onAlias });

  const hint = wanted.hint?.(name.text);
  const nested = hint ? undefined : nestedNamed(name.text, place, wanted.accepts);
  if (nested) {
    const message = `${quoted(name.text)} belongs to ${nested.parent?.name || nested.parent?.id}. From here, write ${quoted(nested.id)}`;
    return finding('unresolved-reference', name, message, { replacement: nested.id });
  }
  const data = last ? { name: name.text, ...wanted.data } : undefined;
  return finding(
    'unresolved-reference',
    name,
    `There is no ${what}${hint ? `. ${hint}` : ''}`,
    hint ? { data } : { ...more, data },
  );
}

function nestedNamed(name: string, { file }: Place, accepts: Accepts): Entity | undefined {
  return file.store.index.inOrder(file.library, keys.nested(name)).find(accepts);
}
