import type { TableRow } from '@weft-lang/language-server/internal/table';

/** For a row that has not been drawn yet. */
const USUAL = 52;

/** Where each row starts, by the heights that were measured so far. The empty row counts as the last. */
export class RowHeights {
  private readonly measured = new Map<string | undefined, number>();
  private rows: readonly TableRow[] = [];
  private tops: number[] | undefined;

  use(rows: readonly TableRow[]): void {
    if (rows !== this.rows) this.tops = undefined;
    this.rows = rows;
  }

  note(index: number, height: number): void {
    const key = this.rows[index]?.key;
    if (this.measured.get(key) !== height) this.tops = undefined;
    this.measured.set(key, height);
  }

  /** One past the empty row, it is the height of all. */
  topOf(index: number): number {
    if (!this.tops) {
      this.tops = [0];
      for (let row = 0; row <= this.rows.length; row++)
        this.tops.push(this.tops[row] + (this.measured.get(this.rows[row]?.key) ?? USUAL));
    }
    return this.tops[index];
  }

  rowAt(position: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.topOf(middle) <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
