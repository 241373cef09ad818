import { textsOfFact } from '../../analysis/formulas.js';
import { declaresItself } from '../../core/entities/declare.js';
import type { Entity, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import type { ProjectFile } from '../../core/project-file.js';
import { bodyOf, isOwnFact } from '../../data/facts/body.js';
import type { MemberFact, Step } from '../../data/facts/declarations.js';
import { asShown, withoutElisions } from '../../data/facts/elision.js';
import type { Expression, TextExpression } from '../../data/facts/expressions.js';
import { namedBy } from '../../data/facts/names.js';
import { isOffset, numbersIn, withoutComments } from '../../data/facts/places.js';
import { withIndentationShown } from '../../data/wording/indentation.js';
import type { Span } from '../../data/facts/source.js';
import { groupBy } from '../../data/multimap.js';
import { isFault, outcomeOf } from '../../expressions/values/failure.js';
import { joinParts, renderText } from '../../expressions/values/rendered-text.js';
import { formatValue } from '../../expressions/values/value-text.js';
import { valueToJson } from '../../expressions/values/value-json.js';
import { conditionalFactOf } from '../../meaning/presence/presence.js';
import type { Project } from '../project.js';
import { type FactField, formDefinition } from '../semantics.js';

/** One thing that a declaration says: its title, an attribute, its links of one type, a part. */
export interface WrittenField {
  /** What a reader sees, with values filled in. */
  text: string;
  /** The facts behind it. Their order does not matter, and a default has none. */
  facts: unknown[];
  /** Its text shows values, and not the formulas that give them. */
  evaluated?: boolean;
  /** For an attribute that is no prose: its source, and its value in full. */
  written?: string;
  exact?: string;
}

/** By the name that a reader knows them under. Items nested in it are declarations of their own. */
export function fieldsOf(project: Project, entity: Entity): Map<string, WrittenField> {
  const { file } = entity;
  if (entity.form === 'item') return itemFields(project, entity);
  if (entity.form === 'tag') return new Map(linkFields(project, entity));
  if (entity.form === 'constant' && entity.fact.option?.chosen) {
    const text = formatValue(project.valueOf(entity) ?? null);
    return new Map([['value', { text, facts: [text] }]]);
  }
  const start = entity.nameSpan.end;
  const text = file.excerpt({ start, end: entity.fact.end }).replace(/^\s*[:=]?\s*/, '');
  return new Map([['definition', { text, facts: [{ ...entity.fact, name: undefined }] }]]);
}

function itemFields(project: Project, item: Item): Map<string, WrittenField> {
  const { fact, file } = item;
  const fields = new Map<string, WrittenField>([['kind', { text: fact.kind.text, facts: [fact.kind] }]]);
  if (fact.title) fields.set('title', { text: project.title(item)!, facts: [fact.title], evaluated: true });
  if (fact.presence) {
    const conditions = fact.presence.map(({ condition }) => condition);
    fields.set('when', { text: conditions.map((one) => file.excerpt(one)).join('\n'), facts: conditions });
  }
  const assignments = groupBy(fact.attributes ?? [], ({ name }) => name.text);
  for (const { name, text, attribute, value } of project.attributes(item)) {
    const facts = assignments.get(name)?.map((assignment) => assignment.value) ?? [];
    if (attribute.targets) continue;
    const isData = typeof value === 'object' && facts.length > 0;
    const data = isData && { written: file.excerpt(facts[0]), exact: JSON.stringify(valueToJson(value)) };
    fields.set(name, { text, facts, evaluated: true, ...data });
  }
  for (const [type, field] of linkFields(project, item)) fields.set(type, field);
  for (const [name, written] of assignments) {
    if (project.allowedAttributes(item).has(name) || fields.has(name)) continue;
    fields.set(name, { text: file.excerpt(written[0].value), facts: written.map(({ value }) => value) });
  }
  const members = bodyOf(fact).flatMap((member) =>
    fieldsOfFact(member, item).map((field) => ({ compared: comparedOf(member, item), ...field })),
  );
  for (const [name, group] of groupBy(members, (field) => field.name)) {
    // A language's word may also be the name of one of the project's attributes.
    const same = fields.get(name);
    fields.set(name, {
      text: [...(same ? [same] : []), ...group].map(({ text }) => text).join('\n'),
      facts: [...(same?.facts ?? []), ...group.map(({ compared }) => compared)],
      evaluated: name === 'steps' || same?.evaluated,
    });
  }
  return fields;
}

/** A language's own fact also counts as changed when a value in its prose is. */
function comparedOf(fact: MemberFact, item: Item): unknown {
  if (!isOwnFact(fact)) return fact;
  const parts = textsOfFact(fact, item.file).flatMap((text) => renderText(item, text));
  const source = withoutComments(item.file.source(fact));
  const prose = parts.flatMap(({ form, text }) => (form === 'mention' ? [] : withIndentationShown(text)));
  return [fact, numbersIn(source), prose];
}

function linkFields(project: Project, source: Link['source']): [string, WrittenField][] {
  return [...groupBy(project.linksFrom(source), ({ type }) => type)].map(([type, links]) => {
    const whens = links.map((link) => conditionalFactOf(link)?.presence![0]);
    const names = links.map(({ external, targetId }) => (external ? `external "${targetId}"` : targetId));
    const text = names.map((name, i) => (whens[i] ? `${name} ${source.file.excerpt(whens[i])}` : name)).join(', ');
    const facts = links.map(({ target, targetId }, i) =>
      whens[i] ? [target ?? targetId, whens[i]] : (target ?? targetId),
    );
    return [type, { text, facts }];
  });
}

export function fieldsOfFact(fact: MemberFact, item: Item): FactField[] {
  const { file } = item;
  const from = (start: number): string => file.excerpt({ start, end: fact.end }).replace(/^\s*[:=]?\s*/, '');
  if (fact.form === 'item') return [];
  if (fact.form === 'constraint') return [{ name: 'require', text: file.excerpt(fact).replace(/^require\s*/, '') }];
  if (fact.form === 'steps') return [{ name: 'steps', text: outline(item, fact.steps, '').join('\n') }];
  const definition = formDefinition(fact.form, file);
  const defined = definition?.fields && outcomeOf(() => definition.fields!(fact, item));
  if (defined && !isFault(defined)) return defined;
  if (declaresItself(fact)) return [{ name: `${fact.form} ${fact.name.text}`, text: from(fact.name.end) }];
  const [word] = /^[\p{L}\p{N}_-]*/u.exec(file.excerpt(fact))!;
  const text = withValues({ start: fact.start + word.length, end: fact.end }, textsOfFact(fact, file), item);
  return [{ name: word || fact.form, text: text.replace(/^\s*[:=]?\s*/, '') }];
}

/** A stretch of an item on one line, with the values in some texts filled in. */
function withValues({ start, end }: Span, texts: TextExpression[], item: Item): string {
  const values = texts
    .flatMap((text) => renderText(item, text))
    .flatMap((part) => (part.form === 'value' && part.span ? { ...part.span, text: part.text } : []));
  const source = withoutComments(item.file.text.slice(start, end));
  let [shown, from] = ['', start];
  for (const value of values.sort((a, b) => a.start - b.start)) {
    shown += source.slice(from - start, value.start - start) + value.text;
    from = value.end;
  }
  return withIndentationShown(withoutElisions(shown + source.slice(from - start))).replace(/\s+/g, ' ');
}

function outline(item: Item, steps: Step[], indent: string): string[] {
  return steps.flatMap(({ text, expect, steps: inner }) => [
    `${indent}${expect ? 'expect: ' : ''}${joinParts(renderText(item, text))}`,
    ...outline(item, inner, `${indent}  `),
  ]);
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
    if (isOffset(key, value)) return undefined;
    if (typeof value === 'string') return value.normalize().replace(/\s+/g, ' ');
    if (typeof value !== 'object' || value === null) return value;
    if ('nameSpan' in value && 'file' in value) return identify(value as Entity);
    const shown = 'condition' in value || 'left' in value ? asShown(value as Expression, file.text) : value;
    if (shown !== value) return simplify(key, shown);
    const name = namedBy(value, file.text);
    const target = name && targets.get(name.start);
    // Two parts of one component lead to the same property, but may differ in their number.
    const qualifier = 'target' in value ? namedBy(value.target as object, file.text) : undefined;
    const isThroughPart = qualifier && targets.get(qualifier.start)?.form === 'part';
    const isPlain = !('target' in value) || (target && !isThroughPart && REACHED_BY_QUALIFIER.has(target.form));
    return target && isPlain ? identify(target) : value;
  };
  return facts
    .map((fact) => JSON.stringify(fact, simplify))
    .sort()
    .join('\n');
}
