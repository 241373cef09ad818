import { createHash } from 'node:crypto';

/**
 * What an export said of one item, as a short print of each value. It travels in the exported file, so a merge can tell
 * what the partner edited though the project keeps no copy, and it gives away nothing that the file does not show.
 * Files that are out with partners hold this format, so it must never change.
 */
export interface Stamp {
  /** The same for all items of one export. */
  export: string;
  /** The number of those items. */
  count: number;
  /** How many projects the item had passed through before the exporting one. It tells our stamp from a partner's. */
  depth: number;
  /** The export answered one delivery. */
  isAnswer: boolean;
  /** The print of the item's full ID. */
  item: string;
  /** For each value that is not empty, the print of its name and then its own. */
  prints: string;
}

const [NAME, VALUE] = [4, 8];
const STAMP = /weft1\.([\w-]{8})\.(\d+)\.(\d+)(a?)\.([\w-]{8})\.((?:[\w-]{12})*)\./g;

export function printOf(text: string, length = VALUE): string {
  return createHash('sha256').update(text).digest('base64url').slice(0, length);
}

const namePrints = new Map<string, string>();

function namePrintOf(name: string): string {
  if (!namePrints.has(name)) namePrints.set(name, printOf(name, NAME));
  return namePrints.get(name)!;
}

export function printsOf(cells: Iterable<[name: string, cell: { text: string }]>): string {
  return [...cells].map(([name, { text }]) => (text === '' ? '' : namePrintOf(name) + printOf(text))).join('');
}

/** The print of a value; nothing if it was empty. */
export function printIn(prints: string, name: string): string | undefined {
  const wanted = namePrintOf(name);
  for (let at = 0; at < prints.length; at += NAME + VALUE)
    if (prints.startsWith(wanted, at)) return prints.slice(at + NAME, at + NAME + VALUE);
  return undefined;
}

/** Each later print takes the place of the earlier one of its name. */
export function withPrints(earlier: string, later: string): string {
  const all = (earlier + later).match(new RegExp(`.{${NAME + VALUE}}`, 'g')) ?? [];
  return [...new Map(all.map((print) => [print.slice(0, NAME), print])).values()].join('');
}

/** Whether the export had this very value. */
export function wasSent(prints: string, name: string, text: string): boolean {
  return printIn(prints, name) === (text === '' ? undefined : printOf(text));
}

export function writeStamp({ export: id, count, depth, isAnswer, item, prints }: Stamp): string {
  return `weft1.${id}.${count}.${depth}${isAnswer ? 'a' : ''}.${item}.${prints}.`;
}

/** Those that are whole, in their order. */
export function readStamps(text: string): Stamp[] {
  return [...text.matchAll(STAMP)].map(([, id, count, depth, answer, item, prints]) => ({
    export: id,
    count: Number(count),
    depth: Number(depth),
    isAnswer: answer !== '',
    item,
    prints,
  }));
}
