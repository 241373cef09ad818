import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import { type Delivery, type Document, type Entry, LINK_TYPE, REFINES } from '../delivery/delivery.js';
import { prefixFor } from '../delivery/item-ids.js';
import { hasCycle, meansParent } from '../delivery/refinement.js';
import type { Setting, Source } from '../delivery/source.js';
import { asName, bareLabel } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { oneLine, quoted, type Remarks } from '../wording.js';
import { chooseTables } from './choose-tables.js';
import { attributeName, holdsLinks, looksNumeric, targetsIn, typeOf, valueIn } from './columns.js';
import { nameFindings } from './findings.js';
import { columnName, type Roles, rolesIn, type Table } from './layout.js';
import { type Line, linesOf, nest } from './rows.js';
import type { Sheet, TableOptions } from './sheet.js';

interface Part {
  table: Table;
  roles: Roles;
}

/** `usual` is what the earlier import into the same folder chose. */
export function tableSource(
  sheets: Sheet[],
  description: string,
  options: TableOptions,
  usual: TableOptions,
  remarks: Remarks,
): Source {
  const parts = chooseTables(sheets, options, usual, remarks).map((table): Part => {
    try {
      const roles = rolesIn(table, options, usual);
      if (roles.id || roles.text || roles.title || options.sheets || table.rows.length === 0) return { table, roles };
      const names = table.columns.slice(0, 30).map(columnName).join(', ');
      throw new WeftError(
        `no column looks like IDs or requirement texts among ${names}`,
        'Name them with --id-column and --text-column.',
      );
    } catch (error) {
      if (!(error instanceof WeftError) || table.sheet.name === undefined) throw error;
      throw new WeftError(`sheet ${quoted(table.sheet.name)}: ${error.message}`, error.hint);
    }
  });
  for (const { table } of parts) nameFindings(table.sheet, parts.length > 1, remarks);
  return {
    format: 'table',
    part: parts[0].table.sheet.name,
    keys: parts.flatMap(({ roles }) => roles.id?.cells.map(asName) ?? []),
    deliver: (setting) => deliver(parts, description, setting),
  };
}

function deliver(parts: Part[], description: string, setting: Setting): Delivery {
  const keys = new UniqueNames();
  const lines = parts.map(({ table, roles }) => linesOf(table, roles, keys, setting.remarks));
  const all = lines.flat();
  setting.assignIds(all.map(({ entry, wanted }) => ({ entry, wanted, prefix: prefixFor(entry.kind) })));
  addColumns(parts, lines, setting);
  for (const { entry, wanted } of all)
    if (wanted && !entry.generated && entry.id !== asName(wanted)) entry.values.push(['uid', wanted]);

  const documents = parts.map(({ table }, index): Document => {
    const { name = '' } = table.sheet;
    const key = ` sheet ${parts.length > 1 ? name : ''}`;
    const label = /^(|(sheet|tabelle|feuil|hoja) ?\d*)$/i.test(name) && parts.length === 1 ? setting.name : name;
    const values: Entry['values'] = table.preamble.length > 0 ? [['text', table.preamble.join('\n\n')]] : [];
    return {
      key,
      kind: 'document',
      title: oneLine(label),
      path: setting.pathFor(key, [label]),
      values,
      children: nest(lines[index]),
    };
  });
  const [{ roles }] = parts;
  const sheets = parts.flatMap(({ table }) => table.sheet.name ?? []);
  return {
    documents,
    attachments: new Map(),
    origin: {
      idColumn: roles.id?.header,
      textColumn: roles.text?.header,
      sheets: sheets.length > 0 ? sheets : undefined,
    } satisfies TableOptions,
    choices: parts.flatMap((part) => describe(part, description)),
  };
}

function describe({ table, roles }: Part, description: string): string[] {
  const { sheet, headerRow, rows } = table;
  const header = headerRow > 0 ? `header in row ${headerRow}` : 'no header';
  const chosen = [
    roles.id ? `ID from ${columnName(roles.id)}` : 'no ID column (name one with --id-column)',
    ...[roles.heading, roles.title].flatMap((column) => (column ? `title from ${columnName(column)}` : [])),
    roles.text ? `text from ${columnName(roles.text)}` : 'no text column (name one with --text-column)',
  ];
  return [
    `${sheet.name === undefined ? description : `Sheet ${quoted(sheet.name)}`}: ${header}, ${counted(rows.length, 'row')}`,
    chosen.join(', '),
  ];
}

/** Columns of one name on several sheets become one attribute. */
function addColumns(parts: Part[], lines: Line[][], { declarations, remarks }: Setting): void {
  const ids = new Map(
    lines
      .flat()
      .reverse()
      .flatMap(({ entry, wanted }) => (wanted ? [[asName(wanted), entry] as const] : [])),
  );
  const isId = (text: string): boolean => ids.has(text);
  const columns = parts.flatMap(({ table, roles }, part) => {
    const names = new UniqueNames();
    return table.columns
      .map((column) => ({
        column,
        cells: lines[part].flatMap(({ entry, cells }) =>
          cells[column.index] ? { entry, cell: cells[column.index] } : [],
        ),
        isSpare: !Object.values(roles).includes(column),
      }))
      .filter(({ cells, isSpare }) => cells.length > 0 || isSpare)
      .map((found) => ({ ...found, name: names.claim(attributeName(found.column)) }));
  });
  const siblings = new Map(['requirement', 'section', 'note'].map((kind) => [kind, new UniqueNames()]));
  const additions: { entry: Entry; isLink: boolean; value: Entry['values'][number] }[] = [];
  let hasRefines = false;
  for (const [wanted, alike] of groupBy(columns, ({ name }) => name)) {
    const filled = alike.flatMap(({ cells }) => cells);
    const cells = filled.map(({ cell }) => cell);
    const isParent =
      meansParent(bareLabel(alike[0].column.header)) ||
      /^(derived_from|derives_from|traces?_to|traced_from)$/.test(wanted);
    const repeatsId = filled.length > 0 && filled.every(({ entry, cell }) => ids.get(cell) === entry);
    const isLink = isParent || (!repeatsId && holdsLinks(cells, isId));
    const edges = isParent
      ? filled.flatMap(({ entry, cell }) => targetsIn(cell, isId).map((id): [Entry, Entry?] => [entry, ids.get(id)]))
      : [];
    const refines: boolean =
      isParent &&
      !hasRefines &&
      edges.flat().every((entry) => !entry || entry.kind === 'requirement') &&
      !hasCycle(edges as [unknown, unknown][]);
    hasRefines ||= refines;
    const type = isLink
      ? LINK_TYPE
      : typeOf(wanted, cells, parts[0].table.sheet.typed, declarations.earlierForm(wanted, 'requirement'));
    if (type === 'Text' && looksNumeric(cells))
      remarks.add('Columns of dates or numbers that could be misread stay text', wanted);
    const byKind = groupBy(filled, ({ entry }) => entry.kind);
    if (byKind.size === 0) byKind.set('requirement', []);
    for (const [kind, ofKind] of byKind) {
      const name = refines ? REFINES : declarations.attribute({ name: wanted, type }, kind, siblings.get(kind)!);
      for (const { entry, cell } of ofKind) {
        const targets = isLink
          ? targetsIn(cell, isId).map((id) => (isId(id) ? { name: ids.get(id)!.id! } : { external: id }))
          : undefined;
        if (targets?.length !== 0)
          additions.push({ entry, isLink, value: [name, targets ?? valueIn(cell, name, type)] });
      }
    }
  }
  for (const { entry, value } of additions.sort((a, b) => Number(b.isLink) - Number(a.isLink)))
    entry.values.push(value);
}
