import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Import } from '../export/imports.js';
import { deliveredId } from '../export/partner-words.js';
import type { Selection } from '../export/selection.js';
import type { Row } from '../merge/returned-file.js';
import { printOf } from '../merge/stamp.js';

/** The deliveries that the rows of an answer came from, and their items by the partner's own IDs, which may repeat. */
export class AnsweredItems {
  readonly deliveries: Import[];
  private readonly items: Map<string, Item[]>;
  private readonly rows: Map<string, Row[]>;
  private readonly paired = new Map<Row, Item | undefined>();

  constructor(rows: Row[], whole: Selection, isWordedAs: (row: Row, item: Item) => boolean) {
    const itemsOf = ({ entries, added }: Import): Item[] => [...entries.keys(), ...added].filter(({ name }) => name);
    const stamped = new Set(rows.flatMap(({ stamps }) => stamps.map(({ item }) => item)));
    this.rows = groupBy(rows, ({ id }) => id);
    const counts = whole.allImports.map(
      (from) =>
        itemsOf(from).filter((item) =>
          stamped.size > 0 ? stamped.has(printOf(item.id)) : this.rows.has(deliveredId(item, from)),
        ).length,
    );
    // Without stamps, two customers may have the same IDs, and only the wording tells whose they are.
    const worded = whole.allImports.map((from, at) =>
      stamped.size > 0 || counts[at] === 0
        ? 0
        : itemsOf(from).filter((item) => this.rows.get(deliveredId(item, from))?.some((row) => isWordedAs(row, item)))
            .length,
    );
    const scores = counts.map((count, at) => worded[at] * (rows.length + 1) + count);
    const folder = whole.allImports[scores.indexOf(Math.max(...scores))]?.folder;
    this.deliveries = whole.allImports.filter((from, at) => counts[at] > 0 && from.folder === folder);
    this.items = groupBy(this.deliveries.flatMap(itemsOf), (item) => deliveredId(item, whole.senderOf(item)!));
  }

  withId(id: string): Item[] {
    return this.items.get(id) ?? [];
  }

  /** Rows of one ID are told apart by their wording, and the rest by their order if none has been added or deleted. */
  behind(row: Row, isAlike: (row: Row, item: Item) => boolean): Item | undefined {
    const [items, rows] = [this.withId(row.id), this.rows.get(row.id)!];
    if (items.length === 1) return items[0];
    if (!this.paired.has(row)) {
      const free = new Set(items);
      for (const each of rows) {
        const item = [...free].find((candidate) => isAlike(each, candidate));
        this.paired.set(each, item);
        free.delete(item!);
      }
      const [edited, left] = [rows.filter((each) => !this.paired.get(each)), [...free]];
      if (edited.length === left.length) edited.forEach((each, at) => this.paired.set(each, left[at]));
    }
    return this.paired.get(row);
  }
}
