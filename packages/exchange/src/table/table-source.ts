import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import type { Delivery, Document, Entry } from '../delivery/delivery.js';
import type { Rereading } from '../delivery/rereading.js';
import type { Setting, Source } from '../delivery/source.js';
import { asName } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { withdraw } from '../delivery/withdrawn.js';
import { ID } from '../merge/returned-file.js';
import { oneLine, quoted, type Remarks } from '../wording.js';
import { applicantsOf } from './applicants.js';
import { addAttributes, type Part, spareNames } from './attributes.js';
import { chooseTables } from './choose-tables.js';
import { definedIn } from './defined.js';
import { nameFindings } from './findings.js';
import { partTables } from './further-tables.js';
import { type Column, columnName, rolesIn, type Table } from './layout.js';
import { fillMerged } from './merged-cells.js';
import { followColumns, recounted } from './repeated-columns.js';
import { keyOf, type Line, linesOf, nest } from './rows.js';
import { type Detail, type Finding, markdownOf, type Sheet, type TableOptions, type TableOrigin } from './sheet.js';

type Chosen = Omit<Part, 'lines'>;

/** `usual` is what the earlier import into the same folder chose. */
export function tableSource(
  sheets: Sheet[],
  description: string,
  options: TableOptions,
  usual: TableOrigin,
  remarks: Remarks,
): Source {
  const stacks = chooseTables(sheets, options, usual, remarks).map((table) => partTables(table, options));
  const withRoles = (table: Table): Chosen => {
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
  };
  const parts = stacks.flatMap(({ first, further }) => [withRoles(first), ...further]);
  for (const { table, roles } of parts) {
    const { sheet, columns, rows } = table;
    const spare = new Set(
      columns.filter((column) => column.header && !Object.values(roles).includes(column)).map(({ index }) => index),
    );
    fillMerged(sheet, rows, (column) => spare.has(column));
  }
  for (const { first, further, findings } of stacks) {
    const { sheet } = first;
    const tables = [first, ...further.map(({ table }) => table)];
    const all = [findings, tables.flatMap(overlongRows), tables.flatMap(dittoMarks), sheet.findings ?? []].flat();
    nameFindings({ ...sheet, findings: all }, stacks.length > 1, remarks);
  }
  const encoding = options.encoding ?? usual.encoding;
  return {
    format: 'table',
    part: parts[0].table.sheet.name,
    keys: parts.flatMap(({ roles }) => roles.id?.cells.map(asName) ?? []),
    names: parts.flatMap(({ table, roles: { id, title, text } }) => {
      const cell = (cells: string[], column?: Column): string => (column && cells[column.index]) ?? '';
      return id
        ? []
        : table.rows.map(({ cells }) => keyOf({ id: '', title: cell(cells, title), text: cell(cells, text) }));
    }),
    formerKeys: parts.flatMap(({ table, roles: { id } }) =>
      table.rows.flatMap(({ details }) => (id && details?.[id.index]?.stored) || []).map(asName),
    ),
    deliver: (setting) => deliver(parts, description, encoding, setting),
  };
}

function deliver(chosen: Chosen[], description: string, encoding: string | undefined, setting: Setting): Delivery {
  const { declarations, remarks, rereading } = setting;
  const keys = new UniqueNames();
  const parts = chosen.map(({ table, roles }) => ({ table, roles, lines: linesOf(table, roles, keys, remarks) }));
  const all = parts.flatMap(({ lines }) => lines);
  if (rereading) tellFormer(all, rereading);
  const bySheet = [...groupBy(parts, ({ table }) => table.sheet).values()];
  const keyOfSheet = ({ name = '' }: Sheet): string => ` sheet ${bySheet.length > 1 ? name : ''}`;
  setting.assignIds(applicantsOf(parts, keyOfSheet, declarations));
  const earlier = setting.earlierOrigin as TableOrigin | undefined;
  const names = spareNames(parts);
  const { known, guessed } = followColumns(
    parts.map(({ table }) => table),
    names,
    earlier?.columns,
  );
  const wasDelivered = (name: string): boolean => declarations.names.has(`attribute ${name} requirement`);
  const guessedColumns = earlier && !earlier.columns ? recounted(names, wasDelivered) : guessed.map(({ name }) => name);
  const { links, headers, unformatted } = addAttributes(parts, names, setting);
  for (const { entry, wanted, isStruck, isTotal } of all) {
    // A dropped section would take the rows in it along.
    if (isStruck && entry.kind !== 'section' && withdraw(entry, declarations, remarks))
      remarks.addInFull('Rows that are struck out have the status dropped', entry.id!);
    if (isTotal) remarks.addInFull('Rows of totals became notes', entry.id!);
    if (wanted && !entry.generated && entry.id !== asName(wanted)) entry.values.push(['uid', wanted]);
  }

  const documents = bySheet.map((stack): Document => {
    const [{ table }] = stack;
    const { name = '' } = table.sheet;
    const key = keyOfSheet(table.sheet);
    const label = /^(|(sheet|tabelle|feuil|hoja) ?\d*)$/i.test(name) && bySheet.length === 1 ? setting.name : name;
    const values: Entry['values'] = table.preamble.length > 0 ? [['text', preambleOf(table, markdownOf)]] : [];
    const document = {
      key,
      kind: 'document',
      title: oneLine(label),
      path: setting.pathFor(key, [label]),
      values,
      children: nest(stack.flatMap(({ lines }) => lines)),
    };
    rereading?.formerly(
      document,
      'text',
      preambleOf(table, (cell, detail) => detail?.stored ?? cell),
    );
    return document;
  });
  const [{ roles }] = parts;
  const sheets = bySheet.flatMap(([{ table }]) => table.sheet.name ?? []);
  return {
    documents,
    attachments: new Map(),
    origin: {
      idColumn: roles.id?.header,
      textColumn: roles.text?.header,
      sheets: sheets.length > 0 ? sheets : undefined,
      takesHidden: parts.some(({ table }) => table.sheet.isHidden) || undefined,
      encoding,
      unformatted: unformatted.length > 0 ? unformatted : undefined,
      headers: headersOf(parts, headers, earlier),
      columns: known.some((columns) => columns.length > 0) ? known : undefined,
    } satisfies TableOrigin,
    defines: definedIn(parts, names, setting.declarations),
    guessedColumns,
    choices: parts.flatMap((part) => (part.table.isAside ? [] : describe(part, description, links))),
  };
}

function headersOf(parts: Chosen[], attributes: [string, string][], earlier?: TableOrigin): [string, string][] {
  const ofRoles = parts.flatMap(({ roles }): [string, string | undefined][] => [
    [ID, roles.id?.header],
    ['title', (roles.title ?? roles.heading)?.header],
    ['text', roles.text?.header],
  ]);
  const all = [...ofRoles, ...attributes, ...(earlier?.headers ?? [])];
  return [...new Map(all.map((pair) => [pair.join(' '), pair])).values()].filter((pair): pair is [string, string] =>
    Boolean(pair[1]),
  );
}

function describe({ table, roles }: Chosen, description: string, links: Set<Column>): string[] {
  const linking = table.columns.filter((column) => links.has(column) && column.cells.length > 0);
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
    ...(linking.length > 0 ? [`links from ${linking.map(columnName).join(', ')}`] : []),
  ];
}

/** Says what the first release made of the same rows, so that no correction is taken for a change by the other side. */
function tellFormer(lines: Line[], rereading: Rereading): void {
  const keys = new UniqueNames();
  rereading.rekey(new Map(lines.map(({ entry, former }) => [keys.claim(keyOf(former)), entry.key])));
  for (const { entry, former } of lines) {
    rereading.formerly(entry, 'title', oneLine(former.title) || undefined);
    rereading.formerly(entry, 'text', former.text || undefined);
    // Unless a column says otherwise, it had no status, even if it was struck out.
    rereading.formerly(entry, 'status', undefined);
  }
}

/** The rows above the header, a paragraph each. */
function preambleOf({ preamble }: Table, read: (cell: string, detail?: Detail) => string): string {
  return preamble
    .map(({ cells, details }) => cells.flatMap((cell, at) => (cell ? read(cell, details?.[at]) : [])).join(' '))
    .join('\n\n');
}

/** In a CSV file, a separator within a text that has no quotation marks cuts the text short. */
function overlongRows({ sheet, headerRow, rows }: Table): Finding[] {
  if (sheet.name !== undefined || headerRow === 0) return [];
  const remark = 'Rows with more cells than the header; a text with a separator in it needs quotation marks';
  const width = sheet.rows[headerRow - 1].length;
  return rows.flatMap(({ number, cells }) => (cells.slice(width).some(Boolean) ? { remark, row: number - 1 } : []));
}

/** Weft does not fill in the value above, since the mark may also be the sign for inches. */
function dittoMarks({ rows }: Table): Finding[] {
  const remark = 'Cells with only a ditto mark do not get the value above them';
  return rows.flatMap(({ number, cells }) =>
    cells.flatMap((cell, column) => (/^(-? ?["〃″“”„] ?-?|'')$/.test(cell) ? { remark, row: number - 1, column } : [])),
  );
}
