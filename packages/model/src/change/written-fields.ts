import type { Entity, Item } from '../entities/entity.js';
import type { Declaration, Step } from '../facts/declarations.js';
import type { Span } from '../facts/source.js';
import { groupBy } from '../multimap.js';
import type { ProjectFile } from '../project-file.js';
import type { Project } from '../project.js';
import type { Link } from '../trace/link.js';

/** One thing that a declaration says: its title, an attribute, its links of one type, a part. */
export interface WrittenField {
  /** What a reader sees, with values filled in. */
  text: string;
  /** The facts behind it. Their order does not matter, and a default has none. */
  facts: unknown[];
  /** Its text shows values, and not the formulas that give them. */
  evaluated?: boolean;
}

/** By the name that a reader knows them under. Items nested in it are declarations of their own. */
export function fieldsOf(project: Project, entity: Entity): Map<string, WrittenField> {
  const { file } = entity;
  if (entity.form === 'item') return itemFields(project, entity);
  if (entity.form === 'tag') return new Map(linkFields(project, entity));
  const start = entity.nameSpan.end;
  const text = file.excerpt({ start, end: entity.fact.end }).replace(/^\s*[:=]?\s*/, '');
  return new Map([['definition', { text, facts: [{ ...entity.fact, name: undefined }] }]]);
}

function itemFields(project: Project, item: Item): Map<string, WrittenField> {
  const { fact, file } = item;
  const fields = new Map<string, WrittenField>([['kind', { text: fact.kind.text, facts: [fact.kind] }]]);
  if (fact.title) fields.set('title', { text: project.title(item)!, facts: [fact.title], evaluated: true });
  const assignments = groupBy(fact.attributes ?? [], ({ name }) => name.text);
  for (const { name, text, attribute } of project.attributes(item)) {
    const facts = assignments.get(name)?.map(({ value }) => value) ?? [];
    if (!attribute.targets) fields.set(name, { text, facts, evaluated: true });
  }
  for (const [type, field] of linkFields(project, item)) fields.set(type, field);
  for (const [name, written] of assignments) {
    if (project.allowedAttributes(item).has(name) || fields.has(name)) continue;
    fields.set(name, { text: file.excerpt(written[0].value), facts: written.map(({ value }) => value) });
  }
  const members = (fact.members ?? []).flatMap((member) => memberFields(project, item, member));
  for (const [name, group] of groupBy(members, ([key]) => key))
    fields.set(name, {
      text: group.map(([, text]) => text).join('\n'),
      facts: group.map(([, , inner]) => inner),
      evaluated: name === 'steps',
    });
  return fields;
}

function linkFields(project: Project, source: Link['source']): [string, WrittenField][] {
  return [...groupBy(project.linksFrom(source), ({ type }) => type)].map(([type, links]) => {
    const text = links.map(({ external, targetId }) => (external ? `external "${targetId}"` : targetId)).join(', ');
    return [type, { text, facts: links.map(({ target, targetId }) => (target ? { entity: target } : targetId)) }];
  });
}

function memberFields(project: Project, item: Item, member: Declaration): [string, string, unknown][] {
  const { file } = item;
  const after = ({ end }: Span): string => file.excerpt({ start: end, end: member.end }).replace(/^\s*[:=]?\s*/, '');
  switch (member.form) {
    case 'item':
      return [];
    case 'constraint':
      return [['require', file.excerpt(member).replace(/^require\s*/, ''), member]];
    case 'cause':
      return [['caused by', file.excerpt(member).replace(/^caused\s+by\s*/, ''), member]];
    case 'connection':
      return [['connect', file.excerpt(member).replace(/^connect\s*/, ''), member]];
    case 'steps':
      return [['steps', outline(project, item, member.steps, '').join('\n'), member]];
    case 'result':
      return [['results', file.excerpt(member), member]];
    case 'port':
      return [[`${member.direction} ${member.name.text}`, after(member.name), member]];
    case 'modes':
      return [
        ...member.initial.map((mode): [string, string, unknown] => ['initial mode', mode.text, mode.text]),
        ...member.transitions.map((transition): [string, string, unknown] => [
          `transition ${transition.from.text} -> ${transition.to.text}`,
          file.excerpt({ start: transition.to.end, end: transition.end }).trim() || 'always',
          { ...transition, from: undefined, to: undefined },
        ]),
      ];
    default:
      return 'name' in member
        ? [[`${member.form} ${member.name.text}`, after(member.name), member]]
        : [[member.form, file.excerpt(member), member]];
  }
}

function outline(project: Project, item: Item, steps: Step[], indent: string): string[] {
  return steps.flatMap(({ text, expect, steps: inner }) => {
    const prose = project.textParts(item, text).map((part) => part.text);
    return [`${indent}${expect ? 'expect: ' : ''}${prose.join('')}`, ...outline(project, item, inner, `${indent}  `)];
  });
}

const targetsByFile = new WeakMap<ProjectFile, { references: unknown; targets: Map<number, Entity> }>();

function targetsIn(project: Project, file: ProjectFile): Map<number, Entity> {
  const references = project.references(file);
  let known = targetsByFile.get(file);
  if (known?.references !== references) {
    known = { references, targets: new Map(references.map(({ name, target }) => [name.start, target])) };
    targetsByFile.set(file, known);
  }
  return known.targets;
}

const REACHED_BY_QUALIFIER = new Set(['item', 'constant', 'property', 'function', 'literal']);

/**
 * What a field says, apart from its layout and from how its names are spelt. So it stays the same when the file is
 * reformatted, a paragraph is rewrapped, or something that it names is renamed.
 */
export function meaningOf(
  project: Project,
  file: ProjectFile,
  facts: unknown[],
  identify: (entity: Entity) => string,
): string {
  const targets = targetsIn(project, file);
  const simplify = (key: string, value: unknown): unknown => {
    if (key === 'start' || key === 'end') return undefined;
    if (typeof value === 'string') return value.normalize().replace(/\s+/g, ' ');
    if (typeof value !== 'object' || value === null) return value;
    if ('entity' in value) return identify(value.entity as Entity);
    const name = namedBy(value);
    const target = name && targets.get(name.start);
    const isPlain = !('target' in value) || (target && REACHED_BY_QUALIFIER.has(target.form));
    return target && isPlain ? identify(target) : value;
  };
  return facts
    .map((fact) => JSON.stringify(fact, simplify))
    .sort()
    .join('\n');
}

/** The name that decides what a name, a qualified name or a member expression stands for. */
function namedBy(value: object): Span | undefined {
  if (Array.isArray(value)) {
    const last: unknown = value.at(-1);
    return typeof last === 'object' && last !== null && !('form' in last) ? namedBy(last) : undefined;
  }
  if ('text' in value && typeof value.text === 'string') return value as unknown as Span;
  return 'form' in value && value.form === 'member' && 'name' in value ? (value.name as Span) : undefined;
}
