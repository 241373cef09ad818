import type { Item } from '../../core/entities/entity.js';
import { type Link, sourceIdOf } from '../../core/entities/link.js';
import type { ProjectFile } from '../../core/project-file.js';
import { groupBy } from '../../data/multimap.js';
import { pinRuleFor } from '../../evidence/review/semantics.js';
import type { Project } from '../project.js';
import { carriesFurther, type Waiver } from '../waivers.js';
import { caseChanges } from './case-changes.js';
import type { Counterparts } from './counterparts.js';

/** A difference that belongs to no one declaration. */
export interface OtherChange {
  /** `case`, `import`, `order`, `review` or `setting`. There may be more in future. */
  topic: string;
  /** The JUnit case, the alias and its file, the file or section, the link, or the name of the setting. */
  subject: string;
  before: string | undefined;
  after: string | undefined;
}

export interface WaiverChange {
  status: 'added' | 'removed';
  /** One that is removed is of the earlier project. */
  waiver: Waiver;
}

export function waiverChanges(before: Project, after: Project, { identify }: Counterparts): WaiverChange[] {
  const keyOf = ({ kind, name, severity, holder, target, at, reason }: Waiver): string => {
    // A comment inside a declaration is known by the first word of the line that it silences.
    const isInside = at && !target && at.span.start !== holder?.fact.start;
    const line = isInside ? /^\w*/.exec(at.file.excerpt(at.span))![0] : undefined;
    return JSON.stringify([kind, target ? identify(target) : name, severity, holder && identify(holder), line, reason]);
  };
  const earlier = groupBy(before.waivers, keyOf);
  const added = after.waivers.filter((waiver) => {
    const alike = earlier.get(keyOf(waiver)) ?? [];
    return alike.length === 0 || carriesFurther(waiver, alike[0]) || !alike.shift();
  });
  return [
    ...added.map((waiver): WaiverChange => ({ status: 'added', waiver })),
    ...[...earlier.values()].flat().map((waiver): WaiverChange => ({ status: 'removed', waiver })),
  ];
}

export function otherChanges(before: Project, after: Project, counterparts: Counterparts): OtherChange[] {
  return [
    ...importChanges(before, after),
    ...orderChanges(after, counterparts),
    ...reviewChanges(before, after, counterparts),
    ...caseChanges(before, after).map((change) => ({ topic: 'case', ...change })),
  ];
}

/** An alias that comes or goes shows where it is used. One that leads elsewhere would not. */
function importChanges(before: Project, after: Project): OtherChange[] {
  const importsOf = (file: ProjectFile | undefined): Map<string, string> =>
    new Map(
      file?.facts.imports.flatMap(({ alias, source, revision }) => {
        const from = 'path' in source ? JSON.stringify(source.path) : source.map(({ text }) => text).join('.');
        const name = alias ?? ('path' in source ? undefined : source.at(-1));
        return name ? [[name.text, revision ? `${from} at ${JSON.stringify(revision.text)}` : from]] : [];
      }),
    );
  return after.files.flatMap((file) => {
    if (file.library || file.facts.imports.length === 0) return [];
    const earlier = importsOf(before.file(file.path));
    return [...importsOf(file)]
      .filter(([alias, source]) => earlier.has(alias) && earlier.get(alias) !== source)
      .map(([alias, source]) => ({
        topic: 'import',
        subject: `${alias} in ${file.path}`,
        before: earlier.get(alias),
        after: source,
      }));
  });
}

/** Documents and exports show the items in the order of their file. */
function orderChanges(after: Project, { earlier }: Counterparts): OtherChange[] {
  const label = (item: Item): string => item.id || JSON.stringify(after.title(item) ?? '');
  return after.files.flatMap((file) => {
    const stayed = file.items.filter((item) => {
      const old = earlier.get(item);
      const isInPlace = old?.file.path === file.path && old.parent === (item.parent && earlier.get(item.parent));
      return !file.library && isInPlace && item.fact.kind.text !== 'document';
    });
    return [...groupBy(stayed, ({ parent }) => parent)].flatMap(([parent, now]) => {
      const then = now.toSorted((a, b) => earlier.get(a)!.fact.start - earlier.get(b)!.fact.start);
      const first = now.findIndex((item, index) => item !== then[index]);
      if (first < 0) return [];
      const end = now.findLastIndex((item, index) => item !== then[index]) + 1;
      const [was, is] = [then, now].map((items) => abridged(items.slice(first, end).map(label)));
      const subject = parent ? `${label(parent as Item)} in ${file.path}` : file.path;
      return { topic: 'order', subject, before: was, after: is };
    });
  });
}

function abridged(names: string[]): string {
  return (names.length > 7 ? [...names.slice(0, 3), '…', ...names.slice(-3)] : names).join(', ');
}

/** The links and results that have become suspect, are so no longer, or have lost their review. */
function reviewChanges(before: Project, after: Project, { identify }: Counterparts): OtherChange[] {
  const keyOf = (link: Link): string =>
    [
      link.source.form === 'item' && link.source.id ? identify(link.source) : sourceIdOf(link),
      link.type,
      link.target && identify(link.target),
    ].join('\0');
  const stateOf = (project: Project, link: Link): string => {
    const state = project.reviewState(link);
    return pinRuleFor(link) ? PIN_STATES[state] : state;
  };
  const earlier = new Map([...before.links, ...before.caseLinks, ...before.pins].map((link) => [keyOf(link), link]));
  const changes = new Map<string, OtherChange>();
  for (const link of [...after.links, ...after.caseLinks, ...after.pins]) {
    const old = earlier.get(keyOf(link));
    const [was, is] = [old && before.reviewState(old), after.reviewState(link)];
    if (was === is || (is !== 'suspect' && (!was || was === 'unreviewed'))) continue;
    const subject = `${sourceIdOf(link)} ${link.type} ${link.targetId}`;
    changes.set(subject, {
      topic: 'review',
      subject,
      before: old && stateOf(before, old),
      after: stateOf(after, link),
    });
  }
  return [...changes.values()];
}

const PIN_STATES = { unreviewed: 'not recorded', reviewed: 'current', suspect: 'stale' };
