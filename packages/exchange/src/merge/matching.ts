import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Import } from '../export/imports.js';
import type { Selection } from '../export/selection.js';
import { areAlike, subjectWords } from '../update/likeness.js';
import { Audience } from './audience.js';
import { depthOf } from './stamping.js';
import {
  type Cells,
  type Comparison,
  ID,
  LONG_NAME,
  type ReturnedFile,
  type Row,
  SOURCE_FILE,
} from './returned-file.js';
import { printIn, printOf, type Stamp, wasSent } from './stamp.js';

/** A row of a returned file, and what it stands for here. */
export interface Match {
  row: Row;
  /** Absent if the partner added the row, or if its item has been deleted here. */
  item?: Item;
  /** What this project's export said of it. */
  stamp?: Stamp;
}

interface Purpose {
  /** The user takes the file for an export of this project. */
  isClaimed?: boolean;
  /** The import that the file would update. */
  target?: Import;
}

/** Finds the items behind the rows of a file, and the stamps that this project put on them. */
export class Matching {
  readonly comparison: Comparison;
  readonly matches: Match[];
  /** The exports of this project that the file has stamps of. */
  readonly exports: Set<string>;
  private readonly byPrint: Map<string, Item>;
  private readonly byKey: Map<string, Item>;

  constructor(
    readonly file: ReturnedFile,
    readonly whole: Selection,
    private readonly purpose: Purpose,
  ) {
    this.comparison = file.compareWith(whole);
    this.byPrint = new Map(whole.project.items.map((item) => [printOf(item.id), item]));
    this.byKey = new Map([...(purpose.target?.entries ?? [])].map(([item, { key }]) => [key, item]));
    this.exports = this.ownExports();
    this.matches = file.rows.map((row) => ({ row }));
    this.assignStamps();
    this.assignItems();
  }

  /** Whether the partner's wording of an item is ours, or was when it was exported, or is near to it. */
  isAlike({ row, item, stamp }: Match): boolean {
    if (!item) return false;
    const [ours, theirs] = [this.comparison.ours(item, false), this.comparison.theirs(row, item, false)];
    const isAsSent = (name: string): boolean =>
      stamp !== undefined && Boolean(ours.get(name)?.text) && wasSent(stamp.prints, name, ours.get(name)!.text);
    return (
      isAsSent('text') || isAsSent('title') || areAlike(subjectWords(wordingOf(ours)), subjectWords(wordingOf(theirs)))
    );
  }

  /** An ID says little, since two projects may use it. But each project has an item at a depth of its own. */
  private ownExports(): Set<string> {
    const votes = new Map<string, number>();
    for (const row of this.file.rows) {
      for (const stamp of row.stamps) {
        const item = this.itemBehind(row, stamp) ?? (row.identifier ? undefined : this.comparison.itemBehind(row));
        const vote = item ? this.voteOf({ row, item, stamp }) : 0;
        votes.set(stamp.export, (votes.get(stamp.export) ?? 0) + vote);
      }
    }
    // If every item has been renamed since, only the user's word is left.
    const isUnvoted = this.purpose.isClaimed && [...votes.values()].every((sum) => sum === 0);
    return new Set(isUnvoted ? [...votes.keys()].slice(0, 1) : [...votes].flatMap(([id, sum]) => (sum > 0 ? id : [])));
  }

  private voteOf(match: Required<Match>): number {
    const { item, stamp } = match;
    // To keep an identifier through a renaming, people put it in `uid`, as a merge does with that of a partner's item.
    const isRenamed = stamp.depth === 0 && !this.whole.importOf(item) && printOf(item.id) !== stamp.item;
    if (!isRenamed && depthOf(item, this.whole) !== stamp.depth) return -10;
    return this.purpose.isClaimed || stamp.depth > 0 || this.isAlike(match) ? 1 : -1;
  }

  private itemBehind(row: Row, stamp: Stamp): Item | undefined {
    const stamped = this.byPrint.get(stamp.item);
    if (row.identifier === undefined) return stamped;
    // An identifier outlasts a renaming, but two deliveries may share it.
    const isBehind = stamped && row.identifier.startsWith(this.comparison.nameOf(stamped, false));
    return isBehind ? stamped : this.comparison.itemBehind(row);
  }

  /** A copied row brings its stamp along, and a sheet may be sorted without the column of stamps. So the ID comes first. */
  private assignStamps(): void {
    const stampOf = ({ row }: Match): Stamp | undefined => row.stamps.find((stamp) => this.exports.has(stamp.export));
    const byId = groupBy(
      this.matches.flatMap((match) => stampOf(match) ?? []),
      ({ prints }) => printIn(prints, ID),
    );
    const taken = new Set<string>();
    const free = ({ row }: Match): Stamp[] =>
      (row.identifier ? [] : (byId.get(printOf(row.id)) ?? [])).filter(({ item }) => !taken.has(item));
    // An answer has the partner's own IDs, which may repeat.
    const worded = ({ row }: Match, stamps: () => Stamp[]): Stamp | undefined => {
      if (row.identifier || (byId.get(printOf(row.id))?.length ?? 0) < 2) return undefined;
      const key = wordingKey(printsOfWording(this.comparison.theirs(row, undefined, true)));
      return stamps().find(({ prints }) => wordingKey((name) => printIn(prints, name)) === key);
    };
    const ways: ((match: Match) => Stamp | undefined)[] = [
      (match) => worded(match, () => free(match).filter((stamp) => stamp === stampOf(match))),
      (match) => worded(match, () => free(match)),
      (match) =>
        match.row.identifier || wasSent(stampOf(match)?.prints ?? '', ID, match.row.id) ? stampOf(match) : undefined,
      (match) => free(match)[0],
      stampOf,
    ];
    for (const find of ways) {
      for (const match of this.matches.filter(({ stamp }) => !stamp)) {
        const stamp = find(match);
        if (!stamp || (!match.row.identifier && taken.has(stamp.item))) continue;
        taken.add(stamp.item);
        match.stamp = stamp;
      }
    }
  }

  private assignItems(): void {
    const taken = new Set<Item>();
    const assign = (matches: Match[], find: (match: Match) => Item | undefined): void => {
      for (const match of matches.filter(({ item }) => !item)) {
        const item = find(match);
        if (!item || taken.has(item)) continue;
        taken.add(item);
        match.item = item;
      }
    };
    const [stamped, bare] = [true, false].map((has) => this.matches.filter(({ stamp }) => Boolean(stamp) === has));
    const audience = this.audienceOf(stamped, bare);
    const mayBeSent = (item: Item | undefined): Item | undefined =>
      item && audience?.isOthers(item) ? undefined : item;
    // An answer without stamps may be older than the list of what is shared.
    const mayBeMeant = (row: Row, item: Item | undefined): Item | undefined =>
      !item || !audience || audience.knows(item) || this.byKey.get(row.identifier ?? row.id) === item
        ? item
        : mayBeSent(stamped.length === 0 && this.isAlike({ row, item }) ? item : undefined);
    const renumbered = this.renumbered(stamped);
    assign(stamped, (match) => mayBeSent(renumbered.get(match)));
    assign(stamped, ({ row, stamp }) => this.itemBehind(row, stamp!));
    assign(bare, (match) => mayBeMeant(match.row, this.namesake(match)));
    if (this.matches.every(({ item, row }) => item ?? row.isDocument)) return;

    // An item that was renamed here still has its wording. So has a row without an ID that was merged before.
    const free = this.whole.project.items.filter((item) => !taken.has(item) && mayBeSent(item));
    const byWording = groupBy(free, (item) => wordingKey(printsOfWording(this.comparison.ours(item, false))));
    const only = (key: string): Item | undefined =>
      key && byWording.get(key)?.length === 1 ? byWording.get(key)![0] : undefined;
    assign(stamped, ({ stamp }) => only(wordingKey((name) => printIn(stamp!.prints, name))));
    assign(bare, ({ row }) =>
      row.identifier || row.id
        ? undefined
        : mayBeMeant(row, only(wordingKey(printsOfWording(this.comparison.theirs(row, undefined, false))))),
    );
  }

  /** Nothing for a plain export, whose reader may have seen any item. */
  private audienceOf(stamped: Match[], bare: Match[]): Audience | undefined {
    const { comparison, whole, purpose } = this;
    if (whole.allImports.length === 0 || (!purpose.isClaimed && bare.some(({ row }) => row.identifier)))
      return undefined;
    if (stamped.length > 0) {
      const items = stamped.flatMap(({ row, stamp }) => this.itemBehind(row, stamp!) ?? []);
      return stamped.some(({ stamp }) => stamp!.isAnswer) ? new Audience(items, whole) : undefined;
    }
    const named = (purpose.isClaimed ? bare : []).flatMap((match) => {
      const item = this.namesake(match);
      return item ? { item, theirs: comparison.theirs(match.row, item, true) } : [];
    });
    if (named.some(({ theirs }) => theirs.has(SOURCE_FILE))) return undefined;
    const keyOf = (cells: Cells): string => wordingKey(printsOfWording(cells));
    const same = named.filter(({ item, theirs }) => keyOf(theirs) === keyOf(comparison.ours(item, true)));
    const items = same.map(({ item }) => item);
    const audience = new Audience(items, whole);
    return items.length > 0 && items.every((item) => audience.knows(item)) ? audience : undefined;
  }

  /** The rows of a table whose ID has passed to another item since the export, each with the item that has its wording. */
  private renumbered(stamped: Match[]): Map<Match, Item> {
    const sentOf = ({ stamp }: Match): string => wordingKey((name) => printIn(stamp!.prints, name));
    const keyOf = (item: Item): string => wordingKey(printsOfWording(this.comparison.ours(item, false)));
    const rows = stamped.filter(({ row }) => !row.identifier);
    const asSent = new Set<Item>();
    const changed = rows.filter((match) => {
      const item = this.itemBehind(match.row, match.stamp!);
      if (!item || keyOf(item) !== sentOf(match)) return sentOf(match) !== '';
      asSent.add(item);
      return false;
    });
    if (changed.length === 0) return new Map();
    const others = groupBy(
      this.whole.project.items.filter((item) => !asSent.has(item)),
      keyOf,
    );
    const found = changed.flatMap((match) => {
      const [holder, heirs = []] = [this.itemBehind(match.row, match.stamp!), others.get(sentOf(match))];
      // A copy of the old wording elsewhere in the project is no sign that the item has moved.
      const from = heirs.length === 1 ? this.whole.importOf(heirs[0]) : undefined;
      const isHeir = from && (!holder || from === this.whole.importOf(holder));
      return isHeir ? [[match, heirs[0]] as const] : [];
    });
    return new Map(found);
  }

  /** What another Weft project adds may by chance have the ID, and so the identifier, of one of our items. */
  private namesake({ row }: Match): Item | undefined {
    const item = this.byKey.get(row.identifier ?? row.id) ?? this.comparison.itemBehind(row);
    const isTheirOwn = row.stamps.at(-1)?.depth === 0 && !this.exports.has(row.stamps.at(-1)!.export);
    if (!item || !isTheirOwn || depthOf(item, this.whole) > 0) return item;
    return this.isAlike({ row, item }) ? item : undefined;
  }
}

function wordingOf(cells: Cells): string {
  return [cells.get('title') ?? cells.get(LONG_NAME), cells.get('text')].map((cell) => cell?.text ?? '').join(' ');
}

function printsOfWording(cells: Cells): (name: string) => string | undefined {
  return (name) => (cells.get(name)?.text ? printOf(cells.get(name)!.text) : undefined);
}

function wordingKey(print: (name: string) => string | undefined): string {
  return print('text') ?? print('title') ?? '';
}
