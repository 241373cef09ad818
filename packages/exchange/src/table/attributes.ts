import { groupBy } from '@weft-lang/model/multimap';
import type { Declarations } from '../delivery/declarations.js';
import { type Entry, LINK_TYPE, REFINES } from '../delivery/delivery.js';
import { hasCycle, meansParent } from '../delivery/refinement.js';
import type { Setting } from '../delivery/source.js';
import { asName, bareLabel, snakeCase } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { nameIn, type Value } from '../delivery/value.js';
import { plainValueOf } from '../markdown/plain.js';
import { quoted } from '../wording.js';
import { attributeName, nameColumns } from './column-names.js';
import { holdsLinks, isDoubtfulLink, looksNumeric, targetsIn, typeOf, valueIn } from './columns.js';
import { AS_STORED, asWritten, type Form, isOnlyFormatted, isPadded, keptForm } from './kept-type.js';
import type { Column, Roles, Table } from './layout.js';
import type { Line } from './rows.js';
import { columnLetter, type Detail, type TableOrigin } from './sheet.js';

/** A table that is imported, and its rows. */
export interface Part {
  table: Table;
  roles: Roles;
  lines: Line[];
}

interface Cell {
  entry: Entry;
  text: string;
  detail?: Detail;
  /** It is struck out, in a row that is not. */
  isVoid?: boolean;
}

const RENAMED = 'Columns whose header gives the name of another column';
const COPIED = 'Columns that you share with this partner stay yours, and keep your values';
const DOUBTFUL = 'Links that may mean another ID, since they look like numbers with decimals';

const KINDS = ['requirement', 'section', 'note'];

/**
 * Makes attributes and links of the columns that play no other part. Columns of one name on several sheets become one.
 * Gives the columns that hold links, the header behind each name, and the columns that are read as stored.
 */
export function addAttributes(
  parts: Part[],
  names: Map<Column, string>,
  setting: Setting,
): { links: Set<Column>; headers: [string, string][]; unformatted: [string, string][] } {
  const { declarations, rereading, remarks } = setting;
  const ids = new Map(
    parts
      .flatMap(({ lines }) => lines)
      .reverse()
      .flatMap(({ entry, wanted }) => (wanted ? [[asName(wanted), entry] as const] : [])),
  );
  const isId = (text: string): boolean => ids.has(text);
  const siblings = new Map(KINDS.map((kind) => [kind, new UniqueNames()]));
  const additions: { entry: Entry; isLink: boolean; value: Entry['values'][number] }[] = [];
  const links = new Set<Column>();
  const headers: [string, string][] = [];
  const unformatted = new Map((setting.earlierOrigin as TableOrigin | undefined)?.unformatted);
  const spare = parts.flatMap((part) => spareColumns(part, names));
  let hasRefines = false;
  for (const [wanted, alike] of groupBy(spare, ({ name }) => name)) {
    if (rereading) keepEarlierName(wanted, alike[0].formerName, declarations);
    const filled = alike.flatMap(({ cells }) => cells);
    const live = filled.filter(({ isVoid }) => !isVoid);
    if (setting.isSharedColumn(wanted)) {
      for (const { entry, text, detail } of live)
        (entry.copied ??= []).push([wanted, detail?.markdown ?? plainValueOf(wanted, text)]);
      remarks.addInFull(COPIED, wanted);
      continue;
    }
    const texts = live.map(({ text }) => text);
    const isParent =
      meansParent(bareLabel(alike[0].column.header)) ||
      /^(derived_from|derives_from|traces?_to|traced_from)$/.test(wanted);
    const repeatsId = live.length > 0 && live.every(({ entry, text }) => ids.get(text) === entry);
    const isMapped = setting.isMappedLink(wanted);
    const isLink = isParent || isMapped || (!repeatsId && holdsLinks(texts, isId));
    const edges = isParent
      ? live.flatMap(({ entry, text }) => targetsIn(text, isId).map((id): [Entry, Entry?] => [entry, ids.get(id)]))
      : [];
    const refines: boolean =
      isParent &&
      !isMapped &&
      !hasRefines &&
      edges.flat().every((entry) => !entry || entry.kind === 'requirement') &&
      !hasCycle(edges as [unknown, unknown][]);
    hasRefines ||= refines;
    if (isLink) for (const { column } of alike) links.add(column);
    for (const { entry, text } of isLink ? live : [])
      if (isDoubtfulLink(text, isId, parts[0].table.sheet.typed))
        remarks.addInFull(DOUBTFUL, `${entry.id} ${quoted(text)}`);
    const { typed } = parts[0].table.sheet;
    const form: Form = isLink
      ? { type: LINK_TYPE }
      : (keptForm(wanted, live, typed, setting) ?? formOf(wanted, live, typed, setting));
    const { type, read = ({ text }): string => text } = form;
    if (form.unit !== undefined) unformatted.set(wanted, form.unit);
    const valueOf = (cell: Cell, name: string): Value | undefined => {
      const { text, detail, isVoid } = cell;
      if (type === 'Text') return detail?.markdown ?? plainValueOf(name, text);
      if (isVoid) return undefined;
      if (!isLink) return read(cell) && valueIn(read(cell)!, name, type);
      const targets = targetsIn(text, isId).map((id) => (isId(id) ? { name: ids.get(id)!.id! } : { external: id }));
      return targets.length > 0 ? targets : undefined;
    };
    const byKind = groupBy(filled, ({ entry }) => entry.kind);
    if (byKind.size === 0) byKind.set('requirement', []);
    for (const [kind, ofKind] of byKind) {
      const name = refines ? REFINES : declarations.attribute({ name: wanted, type }, kind, siblings.get(kind)!);
      headers.push([name, alike[0].column.header]);
      for (const { column } of alike)
        if (wanted !== attributeName(column) && ofKind.length > 0)
          remarks.addInFull(RENAMED, `${quoted(column.header)} (${columnLetter(column.index)}) is ${name}`);
      for (const cell of ofKind) {
        const value = valueOf(cell, name);
        if (value !== undefined) additions.push({ entry: cell.entry, isLink, value: [name, value] });
        if (wanted === 'status' && nameIn(value) !== cell.text && nameIn(value) === cell.text.toLowerCase())
          cell.entry.statusWord = cell.text;
        rereading?.formerly(cell.entry, name, (cell.detail?.stored ?? cell.text) || undefined);
      }
      const odd = ofKind.filter((cell) => !cell.isVoid && read(cell) === undefined);
      // Once declared, it stays with its column, so that it is emptied when the cell fits again.
      if (odd.length === 0 && (!form.read || !declarations.earlierType(asWritten(wanted), kind))) continue;
      const spareName = declarations.attribute({ name: asWritten(wanted), type: 'Text' }, kind, siblings.get(kind)!);
      for (const { entry, text, detail } of odd) {
        additions.push({ entry, isLink, value: [spareName, detail?.markdown ?? plainValueOf(spareName, text)] });
        remarks.addInFull(
          `Cells that do not fit the type of ${name} leave it empty, and stand in ${spareName}`,
          `${entry.id} ${quoted(text)}`,
        );
      }
    }
  }
  for (const { entry, value } of additions.sort((a, b) => Number(b.isLink) - Number(a.isLink)))
    entry.values.push(value);
  return { links, headers, unformatted: [...unformatted] };
}

/** The names of the columns that play no other part, in some row at least. */
export function spareNames(parts: Part[]): Map<Column, string> {
  return nameColumns(
    parts.map(({ table, roles, lines }) =>
      table.columns.filter(
        (column) => !Object.values(roles).includes(column) || lines.some(({ cells }) => cells[column.index]),
      ),
    ),
  );
}

function spareColumns(
  { table, lines }: Part,
  names: Map<Column, string>,
): { column: Column; cells: Cell[]; name: string; formerName: string }[] {
  const formerNames = new UniqueNames();
  return table.columns.flatMap((column) => {
    if (!names.has(column)) return [];
    const cells = lines.flatMap(({ entry, cells, details, isStruck }) => {
      const [text, detail] = [cells[column.index], details?.[column.index]];
      return text ? { entry, text, detail, isVoid: detail?.isStruck && !isStruck } : [];
    });
    const former = { ...column, header: column.formerHeader ?? column.header };
    return {
      column,
      cells,
      name: names.get(column)!,
      formerName: formerNames.claim(attributeName(former, snakeCase)),
    };
  });
}

/** A header that is now read better keeps the name that the files, and the user's edits, have for it. */
function keepEarlierName(wanted: string, former: string, { names }: Declarations): void {
  for (const kind of KINDS) {
    const earlier = names.get(`attribute ${former} ${kind}`);
    if (!earlier || names.has(`attribute ${wanted} ${kind}`)) continue;
    names.delete(`attribute ${former} ${kind}`);
    names.set(`attribute ${wanted} ${kind}`, earlier);
  }
}

/** The type of a column as it is shown. It takes the stored numbers instead where a format only pads them. */
function formOf(name: string, cells: Cell[], typed: boolean | undefined, { declarations, remarks }: Setting): Form {
  const [shown, stored] = [cells.map(({ text }) => text), cells.map(({ text, detail }) => detail?.stored ?? text)];
  const earlier = declarations.earlierForm(name, 'requirement');
  const [type, storedType] = [shown, stored].map((texts) => typeOf(name, texts, typed, earlier));
  const isComputable = (form: unknown): boolean => form === 'Integer' || form === 'Number' || form === 'Date';
  if (!isComputable(type) && isComputable(storedType) && cells.every(isOnlyFormatted) && arePadded(shown, stored)) {
    remarks.addInFull(AS_STORED, name);
    return { type: storedType, read: ({ text, detail }) => detail?.stored || text };
  }
  if (type === 'Text' && looksNumeric(shown))
    remarks.add('Columns of dates or numbers that could be misread stay text', name);
  return { type };
}

/** Whether all are shown like `1,200.50`, with equally many decimals. Beside `1.9`, someone has meant `1.10`. */
function arePadded(shown: string[], stored: string[]): boolean {
  const isSame = (text: string, index: number): boolean => isPadded(text, stored[index]);
  return shown.every(isSame) && new Set(shown.map((text) => text.split('.')[1]?.length)).size === 1;
}
