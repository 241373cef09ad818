import type { Table, TableCell, TableColumn, TableInput, TableRow } from '@weft-lang/language-server/internal/table';
import { arranged, rearranged, type Sorting, successors } from './arrangement.js';

/** Counts in the rows and columns that are shown. */
export interface Spot {
  row: number;
  column: number;
}

/** The row of the headings. */
export const HEAD = -1;

const ALWAYS = ['id', 'title', 'attribute:text', 'attribute:status'];

/** What a person sees of one file's table, and where they are in it. An empty row follows the last, to type into. */
export class Sheet {
  table: Table = { columns: [], rows: [], inputs: {}, kinds: [] };
  rows: TableRow[] = [];
  columns: TableColumn[] = [];
  filter = '';
  sorting: Sorting | undefined;
  cursor: Spot = { row: 0, column: 1 };
  /** The other corner of the selection. */
  anchor: Spot = this.cursor;
  /** The kind that the person chose for new rows. */
  chosenKind: string | undefined;
  private readonly isShown = new Map<string, boolean>();

  constructor(readonly path: string) {}

  /** Whether the rows are other than in the text. */
  get isArranged(): boolean {
    return this.sorting !== undefined || this.filter.trim() !== '';
  }

  get row(): TableRow | undefined {
    return this.rows[this.cursor.row];
  }

  get column(): TableColumn {
    return this.columns[this.cursor.column];
  }

  get cell(): TableCell | undefined {
    return this.row?.cells[this.column.key];
  }

  /** The nearest item that a new one should resemble. */
  get model(): TableRow | undefined {
    const fits = ({ role, kind }: TableRow): boolean => (this.chosenKind ? kind === this.chosenKind : !role);
    return this.rows.slice(0, this.cursor.row + 1).findLast(fits) ?? this.table.rows.find(fits);
  }

  get newKind(): string {
    const { kinds } = this.table;
    const usual = this.chosenKind ?? this.model?.kind ?? 'requirement';
    return kinds.includes(usual) ? usual : kinds[0];
  }

  get selection(): { top: number; bottom: number; left: number; right: number } {
    const { cursor, anchor } = this;
    const [top, bottom] = [cursor.row, anchor.row].sort((a, b) => a - b);
    const [left, right] = [cursor.column, anchor.column].sort((a, b) => a - b);
    return { top, bottom, left, right };
  }

  get selectedRows(): TableRow[] {
    const { top, bottom } = this.selection;
    return this.rows.slice(Math.max(top, 0), bottom + 1);
  }

  get selectedColumns(): TableColumn[] {
    const { left, right } = this.selection;
    return this.columns.slice(left, right + 1);
  }

  /** Without a row, it is the empty one. */
  inputAt(row: TableRow | undefined, { key }: TableColumn): TableInput | undefined {
    if (this.table.locked || row?.cells[key]?.locked) return undefined;
    if (key === 'id') return !row || row.cells.id?.text ? 'name' : undefined;
    const inputs = this.table.inputs[row?.kind ?? this.newKind];
    return inputs ? inputs[key] : key === 'title' || key === 'attribute:text' ? 'text' : undefined;
  }

  /** The selection stays with its rows and columns. */
  take(table: Table): void {
    const [before, rows] = [this.table, this.rows];
    this.table = table;
    this.rows = this.isArranged ? rearranged(rows, before, table) : table.rows;
    const successorOf = successors(before, table);
    const follow = ({ row, column }: Spot): Spot => {
      const isEmptyRow = row === rows.length && row > 0;
      const index = isEmptyRow ? this.rows.length : rows[row] ? this.rows.indexOf(successorOf(rows[row])!) : -1;
      return { row: index < 0 ? row : index, column };
    };
    [this.cursor, this.anchor] = [follow(this.cursor), follow(this.anchor)];
    const kinds = new Set(table.rows.flatMap(({ role, kind }) => (role ? [] : kind)));
    // A column that came stays, even when its last value goes.
    for (const { key, isUsed } of table.columns) {
      const isWanted = key === 'kind' ? kinds.size > 1 : isUsed || ALWAYS.includes(key);
      if (isWanted && !this.isShown.has(key)) this.isShown.set(key, true);
    }
    this.chooseColumns();
  }

  arrange(filter: string, sorting: Sorting | undefined): void {
    const { row, cursor } = this;
    [this.filter, this.sorting] = [filter, sorting];
    this.rows = arranged(this.table, filter, sorting);
    this.goTo({ ...cursor, row: cursor.row === HEAD ? HEAD : Math.max(this.rows.indexOf(row!), 0) });
  }

  showColumn(key: string, isShown: boolean): void {
    this.isShown.set(key, isShown);
    this.chooseColumns();
    if (isShown) this.goTo({ ...this.cursor, column: this.columns.findIndex((column) => column.key === key) });
  }

  goTo({ row, column }: Spot, extend = false): void {
    const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
    const top = extend && this.anchor.row !== HEAD ? 0 : HEAD;
    this.cursor = { row: within(row, top, this.rows.length), column: within(column, 0, this.columns.length - 1) };
    if (!extend) this.anchor = this.cursor;
  }

  private chooseColumns(): void {
    const { columns, cursor, anchor } = this;
    this.columns = this.table.columns.filter(({ key }) => this.isShown.get(key));
    const follow = ({ row, column }: Spot): Spot => {
      const index = this.columns.findIndex(({ key }) => key === columns[column]?.key);
      return { row, column: index < 0 ? column : index };
    };
    this.goTo(follow(anchor));
    this.goTo(follow(cursor), true);
  }
}
