import { compareEntities, type Entity, type Item } from '../../core/entities/entity.js';
import { withIndentationShown } from '../../data/wording/indentation.js';
import type { Verdict } from '../../evidence/reasons.js';
import { allMembersOf } from '../../meaning/declarations/inheritance.js';
import type { Project } from '../project.js';
import { codeChanges } from './code-changes.js';
import { Counterparts, declarationsOf, isMember } from './counterparts.js';
import { type Dependants, dependantsIn } from './dependencies.js';
import { Figures, type MarginChange, type ValueChange } from './figures.js';
import { type Impact, impactOfCode, spread } from './impact.js';
import { importedInUse } from './imported.js';
import { type OtherChange, otherChanges, type WaiverChange, waiverChanges } from './other-changes.js';
import { contentChanges, orderChanges } from './unwritten-fields.js';
import { fieldsOf, meaningOf, type WrittenField } from './written-fields.js';

export interface FieldChange {
  /** `title`, `status`, `refines`, `require`, `property mass`; `definition` for what is no item. */
  name: string;
  /** As a reader sees it. Absent where it is not set. */
  before: string | undefined;
  after: string | undefined;
  /** It is written as before, and reads differently because a value or a default has changed. */
  computed: boolean;
}

/** What became of one item, definition or source tag. A property counts as a field of its component. */
export interface Change {
  /** The first of these that applies. One that is changed may be renamed and moved too. */
  status: 'added' | 'removed' | 'changed' | 'renamed' | 'moved';
  /** The entity as it is now or, if it is removed, as it was. */
  entity: Entity;
  /** Absent if it is added. */
  before: Entity | undefined;
  renamed: boolean;
  /** To another file, section or component. */
  moved: boolean;
  fields: FieldChange[];
  /** What depends on it, nearest first. For one that is removed, these are entities of the earlier project. */
  affects: Impact[];
  /** Where there are very many changes, each lists only the nearest of what it affects. */
  affectsMore: boolean;
}

export interface ProjectDiff {
  /** By path and position, then the imported declarations that the project uses, and then the removed ones. */
  changes: Change[];
  values: ValueChange[];
  margins: MarginChange[];
  /** Those that differ, and those of new items that fail. */
  verdicts: { item: Item; before: Verdict | undefined; after: Verdict | undefined }[];
  waivers: WaiverChange[];
  others: OtherChange[];
}

/** The most that all the changes together list as affected, which keeps the time from growing with the square. */
const MOST_IMPACTS = 500_000;

// [satisfies WEFT-7]
/** Layout, comments, the order of definitions and the spelling of references are no changes. */
export function diffProjects(before: Project, after: Project): ProjectDiff {
  const counterparts = new Counterparts(before, after);
  const figures = new Figures(before, after, counterparts);
  const diff: ProjectDiff = {
    changes: [],
    values: [],
    margins: [],
    verdicts: [],
    waivers: waiverChanges(before, after, counterparts),
    others: otherChanges(before, after, counterparts),
  };
  const record = (status: Change['status'], entity: Entity, more?: Partial<Change>): void => {
    const plain = { before: undefined, renamed: false, moved: false, fields: [], affects: [], affectsMore: false };
    if (entity.form !== 'property') diff.changes.push({ status, entity, ...plain, ...more });
  };

  const [olds, news] = comparedDeclarations(before, after, counterparts);
  for (const entity of news) {
    const old = counterparts.earlier.get(entity);
    if (!old) {
      record('added', entity);
      if (entity.form === 'item' && after.verdict(entity) === 'failed')
        diff.verdicts.push({ item: entity, before: undefined, after: 'failed' });
      continue;
    }
    const fields = entity.form === 'property' ? [] : fieldChanges([before, old], [after, entity], counterparts);
    if (old.form === 'item' && entity.form === 'item')
      fields.push(...contentChanges([before, old], [after, entity]), ...orderChanges(old, entity));
    if (old.form === 'tag' && entity.form === 'tag') fields.push(...codeChanges(old, entity));
    const sameParent = (old.parent && (counterparts.later.get(old.parent) ?? old.parent)) === entity.parent;
    const follows = sameParent && isMember(entity);
    const renamed = follows ? old.name !== entity.name : old.id !== entity.id;
    const moved = !follows && !entity.file.library && (!sameParent || old.file.path !== entity.file.path);
    const status = fields.length > 0 ? 'changed' : renamed ? 'renamed' : moved ? 'moved' : undefined;
    if (status) record(status, entity, { before: old, renamed, moved, fields });

    for (const change of figures.valueChange(old, entity)) diff.values.push(change);
    if (old.form !== 'item' || entity.form !== 'item') continue;
    for (const change of figures.marginChanges(old, entity)) diff.margins.push(change);
    const verdicts = { item: entity, before: before.verdict(old), after: after.verdict(entity) };
    if (verdicts.before !== verdicts.after) diff.verdicts.push(verdicts);
  }
  for (const old of olds) if (!counterparts.later.has(old)) record('removed', old, { before: old });
  addImpacts(diff.changes, before, after, counterparts);
  return diff;
}

/** The project's own, and the imported ones that it uses on either side. */
function comparedDeclarations(before: Project, after: Project, { later }: Counterparts): [Entity[], Entity[]] {
  const [usedBefore, usedAfter] = [importedInUse(before), importedInUse(after)];
  for (const old of usedBefore) if (later.has(old)) usedAfter.add(later.get(old)!);
  return [
    declarationsOf(before).concat([...usedBefore].sort(compareEntities)),
    declarationsOf(after).concat([...usedAfter].sort(compareEntities)),
  ];
}

type Side = [Project, Entity];

function fieldChanges(before: Side, after: Side, { identify }: Counterparts): FieldChange[] {
  const [olds, news] = [fieldsOf(...before), fieldsOf(...after)];
  const meaning = ([project, { file }]: Side, { facts }: WrittenField): string =>
    meaningOf(project, file, facts, identify);
  const reading = ({ text }: WrittenField): string => unwrapped(text.replace(/\[\[[^[\]]*\]\]/g, ''));
  return [...new Set([...news.keys(), ...olds.keys()])].flatMap((name) => {
    const [old, fresh] = [olds.get(name), news.get(name)];
    const change = { name, before: old?.text, after: fresh?.text };
    if (change.before === change.after) {
      // A figure is shown rounded, and a list of texts without its quotes.
      const isRewritten = old?.written !== fresh?.written && old?.exact !== fresh?.exact;
      return isRewritten ? { name, before: old?.written, after: fresh?.written, computed: false } : [];
    }
    if (!old || !fresh) return { ...change, computed: (old ?? fresh)!.facts.length === 0 };
    if (meaning(before, old) !== meaning(after, fresh)) return { ...change, computed: false };
    if (!fresh.evaluated || reading(old) === reading(fresh)) return [];
    return { ...change, computed: reading(old).replace(/\s+/g, ' ') !== reading(fresh).replace(/\s+/g, ' ') };
  });
}

/** Markdown without the line breaks that only wrap a paragraph. Those that start a paragraph, an item or a row stay. */
function unwrapped(text: string): string {
  return withIndentationShown(text)
    .trim()
    .replace(/(?<=\S)[ \t]+/g, ' ')
    .replace(/ ?\n(?:[ \t]*\n)+/g, '\r')
    .replace(/ ?\n(?![ \t]*(?:›|[-*+] |\d+[.)] |[|>#]|```|expect: ))[ \t]*/g, ' ');
}

function addImpacts(changes: Change[], before: Project, after: Project, counterparts: Counterparts): void {
  const spreading = changes.filter(({ status }) => status !== 'renamed' && status !== 'moved');
  const most = Math.max(Math.floor(MOST_IMPACTS / spreading.length), 10);
  const graphs = new Map<Project, Dependants>();
  for (const change of spreading) {
    const isRemoved = change.status === 'removed';
    const project = isRemoved ? before : after;
    if (!graphs.has(project)) graphs.set(project, dependantsIn(project));
    const isOfCode = change.entity.form === 'tag' && (isRemoved || change.fields.some(({ name }) => name === 'code'));
    const impacts = isOfCode
      ? impactOfCode(project, graphs.get(project)!, [change.entity])
      : spread(graphs.get(project)!, originsOf(change), { most: most + 1 });
    change.affectsMore = impacts.length > most;
    change.affects = impacts
      .slice(0, most)
      .filter(({ entity }) => entity !== change.entity && (!isRemoved || counterparts.later.has(entity)));
  }
}

/** A new figure in a component reaches what reads that figure, and not all that has to do with the component. */
function originsOf({ status, entity, fields }: Change): Entity[] {
  const names = new Set(fields.map(({ name }) => name));
  const ownParts = allMembersOf(entity).filter(({ form }) => form === 'property' || form === 'part');
  const hasNewParts = fields.some(({ name }) => name.startsWith('part '));
  // Which field stands for a figure that a language's own fact declares is not known, so any may.
  const hasOwnFacts = entity.form === 'item' && entity.fact.ownMembers !== undefined;
  if (hasOwnFacts) return [entity, ...ownParts];
  const members = ownParts.filter(
    ({ form, name }) => status !== 'changed' || (form === 'part' ? hasNewParts : names.has(`${form} ${name}`)),
  );
  const onlyFigures = status === 'changed' && !hasNewParts && members.length === fields.length;
  return onlyFigures ? members : [entity, ...members];
}
