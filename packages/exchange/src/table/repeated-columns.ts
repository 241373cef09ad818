import { createHash } from 'node:crypto';
import { groupBy } from '@weft-lang/model/multimap';
import { UniqueNames } from '../delivery/unique-names.js';
import { attributeName } from './column-names.js';
import type { Column, Table } from './layout.js';
import type { KnownColumn } from './sheet.js';

/**
 * Gives the columns of a repeated header the `names` that they had in the earlier delivery, wherever they stand now.
 * `guessed` are the earlier columns that nothing but the order tells.
 */
export function followColumns(
  tables: Table[],
  names: Map<Column, string>,
  earlier: KnownColumn[][] = [],
): { known: KnownColumn[][]; guessed: KnownColumn[] } {
  const guessed: KnownColumn[] = [];
  const known = tables.map((table, place) => {
    const ofSheet = earlier.filter(([first]) => first && first.sheet === table.sheet.name);
    const rank = tables.slice(0, place).filter(({ sheet }) => sheet === table.sheet).length;
    const before = ofSheet[rank] ?? (earlier.length === tables.length ? earlier[place] : []);
    const now = describe(table, names);
    const unique = new UniqueNames([...before, ...now.keys()].map(({ name }) => name));
    const gone: KnownColumn[] = [];
    for (const [header, all] of groupBy(before, (column) => column.header)) {
      const alike = [...now.keys()].filter((column) => column.header === header);
      const others = new Set([...now.keys()].flatMap((column) => (alike.includes(column) ? [] : column.name)));
      const former = all.filter(({ name }) => !others.has(name));
      if (all.length < 2 && alike.length < 2) continue;
      const pairs = pairColumns(alike, former, guessed);
      for (const column of alike) {
        const isTaken = before.some(({ name }) => name === column.name);
        column.name =
          pairs.get(column)?.name ?? (isTaken ? unique.claim(attributeName(now.get(column)!)) : column.name);
        names.set(now.get(column)!, column.name);
      }
      const found = new Set(pairs.values());
      gone.push(
        ...former.flatMap((column): KnownColumn | [] => (found.has(column) ? [] : { ...column, isGone: true })),
      );
    }
    return [...now.keys(), ...gone];
  });
  return { known, guessed };
}

/** The first release kept only the names, so all that shows is a header that comes more or less often than before. */
export function recounted(names: Map<Column, string>, wasDelivered: (name: string) => boolean): string[] {
  return [...groupBy([...names.keys()], (column) => attributeName(column))].flatMap(([name, columns]) => {
    const now = new Set(columns.map((column) => names.get(column)!));
    const others = new Set([...names.values()].filter((each) => !now.has(each)));
    const [unique, before] = [new UniqueNames([...others]), [] as string[]];
    for (let next = unique.claim(name); wasDelivered(next); next = unique.claim(name)) before.push(next);
    return before.length === now.size ? [] : before;
  });
}

function describe({ columns, sheet }: Table, names: Map<Column, string>): Map<KnownColumn, Column> {
  const byHeader = groupBy(columns, ({ header }) => header.toLowerCase());
  const described = new Map<KnownColumn, Column>();
  let after = '';
  for (const column of columns.filter(({ header }) => header !== '')) {
    const header = column.header.toLowerCase();
    const cells = JSON.stringify(column.cells.toSorted());
    const print = column.cells.length > 0 ? createHash('sha256').update(cells).digest('hex').slice(0, 12) : undefined;
    if (names.has(column)) described.set({ name: names.get(column)!, header, after, print, sheet: sheet.name }, column);
    if (byHeader.get(header)!.length === 1) after = header;
  }
  return described;
}

function pairColumns(
  now: KnownColumn[],
  earlier: KnownColumn[],
  guessed: KnownColumn[],
): Map<KnownColumn, KnownColumn> {
  const pairs = new Map<KnownColumn, KnownColumn>();
  const open = (): KnownColumn[] => now.filter((column) => !pairs.has(column));
  const free = (): KnownColumn[] => earlier.filter((column) => ![...pairs.values()].includes(column));
  const last = (): KnownColumn[] => free().filter(({ isGone }) => !isGone);
  const standAlike = (these: KnownColumn[], those: KnownColumn[]): boolean =>
    these.length === those.length && these.every(({ after }, at) => after === those[at].after);
  for (const trait of standAlike(now, last()) ? [] : (['print', 'after'] as const)) {
    const candidates = groupBy(free(), (column) => column[trait]);
    for (const [value, alike] of groupBy(open(), (column) => column[trait]))
      if (value !== undefined && alike.length === 1 && candidates.get(value)?.length === 1)
        pairs.set(alike[0], candidates.get(value)![0]);
  }
  const [these, those] = [open(), last()];
  if (these.length > 0 && !standAlike(these, those)) guessed.push(...those);
  for (const [at, column] of these.slice(0, those.length).entries()) pairs.set(column, those[at]);
  return pairs;
}
