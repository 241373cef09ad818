import type { Finding, Reference } from '../finding.js';

/**
 * Results that are kept, and forgotten, together: one layer of one file, or one project-wide table.
 * Tracking what a cell read, and not what each result read, keeps the bookkeeping small at 100,000 items.
 */
export class Cell {
  /** Results by query number, then by key. */
  tables: (Map<unknown, unknown> | undefined)[] = [];
  findings: Finding[] = [];
  references: Reference[] = [];
  /** The names and topics it looked up, found or not. */
  readonly topics = new Set<string>();
  private readonly sources = new Set<Cell>();
  private readonly readers = new Set<Cell>();
  /** The same cell is mostly read many times in a row. */
  private lastReader: Cell | undefined;

  reads(source: Cell): void {
    if (source.lastReader === this || source === this) return;
    source.lastReader = this;
    this.sources.add(source);
    source.readers.add(this);
  }

  /** Forgets these cells' results, and those of every cell that read them. */
  static forget(cells: Iterable<Cell>): void {
    const reached = new Set(cells);
    for (const cell of reached) {
      for (const reader of cell.readers) reached.add(reader);
      for (const source of cell.sources) {
        source.readers.delete(cell);
        source.lastReader = undefined;
      }
      cell.sources.clear();
      cell.topics.clear();
      cell.tables = [];
      cell.findings = [];
      cell.references = [];
    }
  }
}
