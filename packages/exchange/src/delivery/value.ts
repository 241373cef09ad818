import type { Expression, ItemFact, LinkFact, NeedsFact } from '@weft-lang/model';

/** What an attribute holds. A string is text; `source` is written as it stands: `12`, `true`, `2026-11-03`. */
export type Value = string | { source: string } | { name: string } | { external: string } | Value[];

export function elementsOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

export function nameIn(value: Value | undefined): string | undefined {
  return typeof value === 'object' && 'name' in value ? value.name : undefined;
}

export function externalIn(value: Value): string | undefined {
  return typeof value === 'object' && 'external' in value ? value.external : undefined;
}

/** A value as a cell would show it. */
export function wordsOf(value: Value): string {
  if (Array.isArray(value)) return value.map(wordsOf).join(', ');
  return typeof value === 'string' ? value : Object.values(value)[0];
}

/** Equal for equal values. As in the language, one value stands for a list of one. */
export function valueKey(value: Value | undefined): string {
  return JSON.stringify(elementsOf(value));
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return a === b || valueKey(a) === valueKey(b);
}

/** The value that an expression in this text spells out. Whatever takes evaluation is kept as its source. */
export function readValue(expression: Expression, text: string): Value {
  if (expression.form === 'name') return { name: expression.text };
  if (expression.form === 'external') return { external: expression.id };
  if (expression.form === 'list') return expression.elements.map((element) => readValue(element, text));
  if (expression.form === 'text' && expression.parts.every((part) => typeof part === 'string')) {
    return expression.parts.join('');
  }
  const source = text.slice(expression.start, expression.end);
  return { source: expression.form === 'text' ? outdented(source) : source };
}

/** A long text as it would stand on a line without indentation, so that it is equal wherever its item moves. */
function outdented(source: string): string {
  const [, indent] = /\n( *) {2}"""$/.exec(source) ?? [];
  return indent === undefined ? source : source.replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n');
}

/** The attributes and links that are written in an item's body, by name. */
export function readValues({ attributes = [], links = [] }: ItemFact, text: string): Map<string, Value> {
  const values = new Map(attributes.map(({ name, value }) => [name.text, readValue(value, text)]));
  const read = (target: LinkFact['targets'][number]): Value => {
    if (!Array.isArray(target)) return { external: target.id };
    return target.length === 1 ? { name: target[0].text } : { source: text.slice(target[0].start, target.at(-1)!.end) };
  };
  for (const { type, targets } of links) values.set(type, elementsOf(values.get(type)).concat(targets.map(read)));
  return values;
}

/** The same, with the item's `needs` lines as one list. */
export function readMembers(fact: ItemFact, text: string): Map<string, Value> {
  const values = readValues(fact, text);
  const lines = (fact.ownMembers ?? []).filter((member): member is NeedsFact => member.form === 'coverage.needs');
  const needs = lines
    .flatMap((line) => line.needs)
    .map(({ kinds, start, end }): Value =>
      kinds.flat().length === 1 ? { name: kinds[0][0].text } : { source: text.slice(start, end) },
    );
  return needs.length > 0 && !values.has('needs') ? values.set('needs', needs) : values;
}

export function isCalendarDay(day: string): boolean {
  const date = new Date(`${day}T00:00:00Z`);
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(date.getTime()) && date.toISOString().startsWith(day);
}
