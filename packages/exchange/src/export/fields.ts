import {
  type AttributeValue,
  formatValue,
  type Item,
  type JsonValue,
  membersOf,
  type Project,
  type Step,
  type TextPart,
  valueToJson,
} from '@weft-lang/model';
import type { Mention } from '../editing/reword.js';
import { markdownValueOf, toCharacters, toPlain } from '../markdown/plain.js';

/** An attribute as other tools can hold it. */
export interface Field {
  name: string;
  /** `prose` is Markdown. `other` is a quantity, a record or a list, which only `text` can say. */
  type: 'prose' | 'boolean' | 'integer' | 'number' | 'date' | 'choice' | 'other';
  text: string;
  json: JsonValue;
  /** For a choice: all the literals, and those that are set. */
  choices?: { all: string[]; chosen: string[]; multiple: boolean };
  /** False for a default. */
  written: boolean;
}

const byName: Mention = (name) => name.replace(/^`(.*)`$/, '$1');

function prose(parts: TextPart[], mention = byName): string {
  return parts
    .map((part) => (part.form === 'mention' ? mention(byName(part.name, part.item), part.item) : part.text))
    .join('');
}

export function titleOf(project: Project, item: Item, mention = byName): string {
  return item.fact.title ? prose(project.textParts(item, item.fact.title), mention) : '';
}

/** An item's attributes but for links, with `text` among them, and then what else its body says. */
export function fieldsOf(project: Project, item: Item, mention = byName): Field[] {
  const attributes = project.attributes(item).filter(({ attribute }) => !attribute.targets);
  const fields = attributes.map((attribute) =>
    fieldFor(attribute, () => prose(project.textParts(item, attribute.name), mention)),
  );
  const add = (wanted: string, type: Field['type'], lines: string[]): void => {
    const name = project.allowedAttributes(item).has(wanted) ? `weft_${wanted}` : wanted;
    if (lines.length > 0) fields.push({ name, type, text: lines.join('\n'), json: lines.join('\n'), written: true });
  };
  const outline = (steps: Step[], indent: string): string[] =>
    steps.flatMap((step) => [
      `${indent}1. ${step.expect ? '**Expect:** ' : ''}${prose(project.textParts(item, step.text), mention)}`,
      ...outline(step.steps, `${indent}   `),
    ]);
  const others = item.fact.members?.filter(({ form }) => !['item', 'constraint', 'steps'].includes(form)) ?? [];
  const own = project.ownMembers(item).flatMap((member) => member.fields);
  add(
    'requires',
    'other',
    membersOf(item, 'constraint').map((fact) => item.file.excerpt(fact).replace(/^require\s*/, '')),
  );
  add(
    'steps',
    'prose',
    membersOf(item, 'steps').flatMap(({ steps }) => outline(steps, '')),
  );
  add('members', 'other', [
    ...others.map((fact) => item.file.excerpt(fact)),
    ...own.map(({ name, text }) => `${name} ${text}`),
  ]);
  return fields;
}

/** A field's text for a place that knows no Markdown, such as a cell. */
export function plainTextOf({ type, text }: Field): string {
  return type === 'prose' ? toPlain(text) : text;
}

/** A field's text for a string of another tool, whose own characters must go back as they came. */
export function charactersOf({ type, text }: Field): string {
  return type === 'prose' ? toCharacters(text) : text;
}

function fieldFor({ name, attribute, value, text, written }: AttributeValue, rendered: () => string): Field {
  const field: Field = { name, type: 'other', text, json: value === undefined ? text : valueToJson(value), written };
  const { type } = attribute;
  const element = type.form === 'list' ? type.element : type;
  if (type.form === 'text')
    return { ...field, type: 'prose', text: markdownValueOf(name, rendered()), json: rendered() };
  if (value === undefined) return field;
  const elements = typeof value === 'object' && value?.form === 'list' ? value.elements : [value];
  const words = elements.map((each) =>
    typeof each === 'object' && each?.form === 'literal' ? each.literal.name : formatValue(each),
  );
  if (element.form === 'enum') {
    const choices = {
      all: element.entity.children.map((literal) => literal.name),
      chosen: words,
      multiple: type.form === 'list',
    };
    return { ...field, type: 'choice', text: words.join(', '), json: choices.multiple ? words : words[0], choices };
  }
  if (type.form === 'list')
    return { ...field, text: words.join(words.some((word) => word.includes(',')) ? '\n' : ', ') };
  // A condition over a range may be neither true nor false.
  if ((type.form === 'boolean' && typeof value === 'boolean') || type.form === 'date')
    return { ...field, type: type.form };
  if (typeof field.json === 'number')
    return { ...field, type: type.form === 'integer' ? 'integer' : 'number', text: String(field.json) };
  return field;
}
