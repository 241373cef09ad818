import { counted } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import { oneLine, quoted, type Remarks, some } from '../wording.js';
import { isKnownHeader } from './headers.js';
import { type Column, columnCalled, rolesIn, type Table, tableIn } from './layout.js';
import type { Sheet, TableOptions, TableOrigin } from './sheet.js';

/** The sheets to import. Cover sheets, lists of values and copies of another sheet are passed over. */
export function chooseTables(sheets: Sheet[], options: TableOptions, usual: TableOrigin, remarks: Remarks): Table[] {
  const tables = sheets.map((sheet) => tableIn(sheet, options));
  const filled = tables.filter(({ rows }) => rows.length > 0);
  const describe = (listed: Table[]): string =>
    some(
      listed.map(
        ({ sheet, rows }) =>
          `${quoted(sheet.name ?? '')} (${sheet.isHidden ? 'hidden, ' : ''}${counted(rows.length, 'row')})`,
      ),
      30,
    );
  const called = (name: string): Table | undefined =>
    tables.find(({ sheet }) => sheet.name?.trim().toLowerCase() === name.trim().toLowerCase()) ??
    tables[Number(name) - 1];
  if (filled.length === 0) throw new WeftError('it holds no table with a header and at least one row');

  const stated = [options.idColumn, options.textColumn].flatMap((name) => name ?? []);
  const isVisible = ({ sheet }: Table): boolean => !sheet.isHidden;
  const suitable = filled
    .filter(isVisible)
    .filter((table) => stated.every((name) => columnCalled(table, name)) && holdsRequirements(table));
  const remembered = usual.sheets?.map(called).every((table) => table && (usual.takesHidden || isVisible(table)))
    ? usual.sheets
    : undefined;
  const names = options.sheets ?? remembered;
  let chosen: Table[];
  if (names && sheets[0].name !== undefined) {
    chosen = names.flatMap((name) => {
      const table = name === '*' ? suitable : called(name);
      if (!table) throw new WeftError(`it has no sheet ${quoted(name)}`, `--sheet takes one of ${describe(tables)}.`);
      return table;
    });
    if (chosen.every(({ rows }) => rows.length === 0))
      throw new WeftError('the chosen sheets have no rows', `These have: ${describe(filled)}.`);
  } else {
    if (
      (suitable.length === 0 && filled.some((table) => !isVisible(table) && holdsRequirements(table))) ||
      !filled.some(isVisible)
    ) {
      const hint = `Choose with --sheet NAME among ${describe(filled)}.`;
      throw new WeftError('only a hidden sheet looks like a table of requirements', hint);
    }
    const candidates = suitable.length > 0 ? suitable : filled.filter(isVisible);
    const whole =
      candidates.length === 1
        ? candidates[0]
        : candidates.find((table) => candidates.every((other) => covers(table, other)));
    if (!whole) {
      const hint = 'Choose with --sheet NAME, which may be repeated, or take them all with --sheet "*".';
      throw new WeftError(`several sheets could hold the requirements: ${describe(candidates)}`, hint);
    }
    chosen = [whole];
  }
  for (const table of filled) {
    const name = quoted(table.sheet.name ?? '') + (isVisible(table) ? '' : ' (hidden)');
    if (!chosen.includes(table)) remarks.addInFull('Sheets that were not imported (choose with --sheet)', name);
  }
  return [...new Set(chosen)];
}

function holdsRequirements(table: Table): boolean {
  if (
    table.columns.length < 2 ||
    /^(cover|title|deckblatt|(revision|change|version|document) ?(history|log|control)|history|revisions)\b/i.test(
      table.sheet.name ?? '',
    )
  )
    return false;
  const known = table.columns.filter(({ header, cells }) => cells.length > 0 && isKnownHeader(header));
  return known.length >= 2 || (idsIn(table)?.size ?? 0) > 0;
}

function idsIn(table: Table): Set<string> | undefined {
  try {
    const { id, text } = rolesIn(table, {});
    return id && text && new Set(id.cells);
  } catch {
    // An ambiguous column is reported once its sheet has been chosen.
    return undefined;
  }
}

/** Whether one table has all the IDs of another, with the same columns, as a sheet for printing does. Running numbers prove nothing. */
function covers(table: Table, other: Table): boolean {
  if (table === other) return true;
  const [ids, others] = [idsIn(table), idsIn(other)];
  // A copy for printing may repeat a header of two rows, which is then not joined.
  const firstRowOf = ({ sheet, headerRow }: Table): string[] => sheet.rows[headerRow - 1]?.map(oneLine) ?? [];
  const headers = new Set([...table.columns.map(({ header }) => header), ...firstRowOf(table)]);
  const isShared = ({ header, index }: Column): boolean =>
    headers.has(header) || headers.has(firstRowOf(other)[index] || header);
  const isCopied = (id: string): boolean => ids!.has(id) && /\p{L}/u.test(id);
  return Boolean(ids && others) && other.columns.every(isShared) && [...others!].every(isCopied);
}
