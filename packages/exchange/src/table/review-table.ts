import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { UniqueNames } from '../delivery/unique-names.js';
import { type Field, plainTextOf, titleOf } from '../export/fields.js';
import type { Selection } from '../export/selection.js';

export type Cell = Pick<Field, 'type' | 'text'>;

export const FIRST_HEADERS = ['ID', 'Kind', 'Title', 'Text'];

/** One row for each item, and one column for each attribute and link that any of them has. */
export function reviewTable(selection: Selection): { headers: string[]; rows: Cell[][] } {
  const { project, items } = selection;
  const [attributes, links] = [new Set<string>(), new Set<string>()];
  const cell = (text = ''): Cell => ({ type: 'other', text });
  const headingsOf = (item: Item): string[] => {
    const { parent } = item;
    return parent?.form === 'item' ? [...headingsOf(parent), titleOf(project, parent) || parent.name] : [];
  };
  const read = [...items].map((item) => {
    const fields = new Map(
      selection.fieldsOf(item).map((field) => [field.name, { ...field, text: plainTextOf(field) }]),
    );
    const targets = groupBy(selection.linksFrom(item), ({ type }) => type);
    for (const name of fields.keys()) if (name !== 'text') attributes.add(name);
    for (const type of targets.keys()) links.add(type);
    return { item, fields, targets };
  });
  const names = new UniqueNames([...FIRST_HEADERS, 'Verdict', 'Section', 'Source file'], (name) => name.toLowerCase());
  return {
    headers: [
      ...FIRST_HEADERS,
      ...[...attributes, ...links].map((name) => names.claim(name)),
      'Verdict',
      'Section',
      'Source file',
    ],
    rows: read.map(({ item, fields, targets }) => [
      ...[item.id, item.fact.kind.text, titleOf(project, item), fields.get('text')?.text].map((text) => cell(text)),
      ...[...attributes].map((name) => fields.get(name) ?? cell()),
      ...[...links].map((type) =>
        cell(
          targets
            .get(type)
            ?.map(({ targetId }) => targetId)
            .join(', '),
        ),
      ),
      ...[selection.verdictOf(item), headingsOf(item).join(' › '), item.file.path].map((text) => cell(text)),
    ]),
  };
}
