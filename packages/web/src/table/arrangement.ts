import type { Table, TableCell, TableRow } from '@weft-lang/language-server/internal/table';

export interface Sorting {
  column: string;
  isDescending: boolean;
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** The rows that pass a filter, in order. */
export function arranged(table: Table, filter: string, sorting: Sorting | undefined): TableRow[] {
  const tests = [...filter.toLowerCase().matchAll(/(?:"[^"]*"?|\S)+/g)].map(([term]) => testFor(table, term));
  const rows = table.rows.filter((row) => tests.every((test) => test(row)));
  if (!sorting) return rows;
  const { column, isDescending } = sorting;
  const hasValue = ({ cells }: TableRow): boolean => !!cells[column]?.text;
  const sorted = rows
    .filter(hasValue)
    .sort((a, b) => compare(a.cells[column]!, b.cells[column]!) * (isDescending ? -1 : 1));
  return [...sorted, ...rows.filter((row) => !hasValue(row))];
}

/** A word is sought in all cells, and `status:draft` in one column. `status:` finds the rows that have none. */
function testFor({ columns }: Table, term: string): (row: TableRow) => boolean {
  const words = term.replaceAll('"', '');
  const column = columns.find(({ label }) => words.startsWith(`${label.toLowerCase()}:`));
  if (!column) return ({ cells }) => Object.values(cells).some((cell) => cell!.text.toLowerCase().includes(words));
  const sought = words.slice(column.label.length + 1);
  return ({ cells }) => {
    const text = cells[column.key]?.text.toLowerCase() ?? '';
    return sought === '' ? text === '' : text.includes(sought);
  };
}

function compare(a: TableCell, b: TableCell): number {
  const [first, second] = [a.order ?? Infinity, b.order ?? Infinity];
  return first === second ? collator.compare(a.text, b.text) : first - second;
}

/** Finds what has become of a row after an edit. One that was renamed has another key, but the same place. */
export function successors(before: Table, after: Table): (row: TableRow) => TableRow | undefined {
  const byKey = new Map(after.rows.map((row) => [row.key, row]));
  const former = new Set(before.rows.map(({ key }) => key));
  if (before.rows.length === after.rows.length) {
    after.rows.forEach((row, index) => {
      const { key } = before.rows[index];
      if (!former.has(row.key) && !byKey.has(key)) byKey.set(key, row);
    });
  }
  return ({ key }) => byKey.get(key);
}

/** As in a spreadsheet, an edit neither moves nor hides a row. A new one comes after the row above it in the text. */
export function rearranged(shown: TableRow[], before: Table, after: Table): TableRow[] {
  const successorOf = successors(before, after);
  const known = new Set(before.rows.map(successorOf));
  const kept = shown.flatMap((row) => successorOf(row) ?? []);
  const following = new Map<TableRow | undefined, TableRow[]>([undefined, ...kept].map((row) => [row, []]));
  let above: TableRow | undefined;
  for (const row of after.rows) {
    if (following.has(row)) above = row;
    else if (!known.has(row)) following.get(above)!.push(row);
  }
  return [...following].flatMap(([row, added]) => (row ? [row, ...added] : added));
}
