import { targetsOf } from '@weft-lang/exchange/internal/editing';
import type { Attribute, Item, Project, Type } from '@weft-lang/model';
import { linkDefinitions } from '../assist/names.js';
import type { Table, TableColumn, TableInput, TableRow } from './protocol.js';

const FIRST = ['id', 'title', 'attribute:text', 'verdict', 'attribute:status', 'kind'];
const LABELS = new Map([
  ['id', 'ID'],
  ['member:constraint', 'Require'],
  ['member:other', 'Other lines'],
]);

/** The attribute's name or the link's type in the key of a column. */
export function nameOf(column: string): string {
  return column.slice(column.indexOf(':') + 1);
}

export function labelOf(column: string): string {
  return LABELS.get(column) ?? nameOf(column).replace(/^./u, (first) => first.toUpperCase());
}

export function elementOf(type: Type): Type {
  return type.form === 'list' ? type.element : type;
}

/** The columns in which an item may be edited. */
export function inputsOf(project: Project, item: Item): Table['inputs'][string] {
  const attributes = project.allowedAttributes(item);
  const links = linkDefinitions(project).filter(({ name }) => !attributes.has(name) && targetsOf(project, item, name));
  return Object.fromEntries([
    ['id', 'name'],
    ['title', 'text'],
    ...links.map(({ name }) => [`link:${name}`, 'choices']),
    ...[...attributes.values()].map((attribute) => [`attribute:${attribute.name}`, inputFor(attribute)]),
  ]);
}

function inputFor({ type }: Attribute): TableInput | undefined {
  const [{ form }, isList] = [elementOf(type), type.form === 'list'];
  if (form === 'error') return undefined;
  if (form === 'enum' || form === 'item' || type.form === 'boolean') return isList ? 'choices' : 'choice';
  if (form === 'text') return isList ? 'lines' : 'text';
  return 'line';
}

/** Their order does not depend on the rows, so that no edit moves a column. */
export function columnsOf(project: Project, rows: TableRow[], inputs: Table['inputs']): TableColumn[] {
  const used = new Set<string>();
  for (const { cells } of rows) for (const key in cells) used.add(key);
  const known = [...FIRST, ...linkDefinitions(project).map(({ name }) => `link:${name}`)];
  const rank = (key: string): number => (known.includes(key) ? known.indexOf(key) : known.length);
  return [...new Set(['id', 'title', 'attribute:text', ...used, ...Object.values(inputs).flatMap(Object.keys)])]
    .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, 'en'))
    .map((key) => ({ key, label: labelOf(key), isUsed: used.has(key) }));
}
