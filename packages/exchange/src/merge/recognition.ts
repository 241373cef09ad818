import type { Item } from '@weft-lang/model';
import { WeftError } from '@weft-lang/workspace';
import type { Echo } from '../delivery/source.js';
import { entriesOf } from '../delivery/record.js';
import type { Import } from '../export/imports.js';
import { readSentPrints, readSharedNames } from '../export/shared.js';
import { Differences } from './edits.js';
import type { Match, Matching } from './matching.js';
import { DESCRIBING, SOURCE_FILE } from './returned-file.js';
import { wasSent } from './stamp.js';

/**
 * Refuses a file that came from this project, since an import would copy its items. ReqIF that answers the whole of one
 * delivery is that delivery's next version. `isSureOfProject` is false if the project may be any folder at all.
 */
export function demandForeign(
  matching: Matching,
  target: Import | undefined,
  isSureOfProject: boolean,
  name: string,
): void {
  const { matches, exports, whole } = matching;
  const rows = matches.filter(({ row }) => !row.isDocument);
  const isReqif = rows.some(({ row }) => row.identifier);
  const hasStamps = rows.some(({ row }) => row.stamps.length > 0);
  if (hasStamps && exports.size === 0) return;
  const needsPath = !isSureOfProject || (!isReqif && !hasStamps);
  const found = rows.filter(
    (match) => match.item && (!hasStamps || match.stamp) && (!needsPath || hasPath(match, matching)),
  );
  const alike = found.filter((match) => matching.isAlike(match));
  const isOurs =
    alike.length > 0 && alike.length * 2 >= found.length && found.length * (hasStamps ? 4 : 2) >= rows.length;
  if (!isOurs) return;
  if (isReqif && target) {
    const sources = new Set(found.flatMap(({ item }) => whole.importOf(item!) ?? []));
    if ([...sources].every((source) => source === target) && !isNarrowed(matching, target)) return;
  }
  throw new WeftError(
    'this project exported it, so an import would copy or remove its items',
    `To take the partner's edits, run: weft import ${/^[\w.-]+$/.test(name) ? name : 'FILE'} --merge`,
  );
}

function hasPath({ row, item, stamp }: Match, { comparison }: Matching): boolean {
  const { path } = item!.file;
  return stamp
    ? wasSent(stamp.prints, SOURCE_FILE, path)
    : comparison.theirs(row, item, false).get(SOURCE_FILE)?.text === path;
}

/** Whether the export left out items of the delivery, which the partner therefore has not removed. */
function isNarrowed({ matches }: Matching, { record, entries }: Import): boolean {
  const stamps = matches.flatMap(({ stamp }) => stamp ?? []);
  const present = new Set(matches.map(({ item }) => item));
  const current = new Set(entriesOf(record.documents));
  const absent = [...entries].filter(([item, entry]) => current.has(entry) && !present.has(item));
  return stamps.length > 0 && absent.length > stamps[0].count - stamps.length;
}

/** What a partner's delivery repeats of this project's own. */
export function echoOf(matching: Matching, target: Import | undefined): Echo {
  const { matches, exports, whole, comparison } = matching;
  const isFromPeer = exports.size === 0 && matches.some(({ row }) => row.stamps.length > 0);
  const isOwn = (item: Item | undefined): boolean => Boolean(item?.name) && !whole.importOf(item!);
  // In another Weft project, an item that came from elsewhere has a depth.
  const repeated = matches.filter(({ item, row }) => isFromPeer && isOwn(item) && row.stamps.at(-1)?.depth !== 0);
  const rows = new Set(repeated.map(({ row }) => row));
  const strangers = matches.filter(({ row }) => isFromPeer && !rows.has(row) && isOwn(comparison.itemBehind(row)));
  const delivered = new Set(target?.record.names.map(([wish]) => wish.split(' ')[1]));
  for (const { values } of target ? entriesOf(target.record.documents) : [])
    for (const [name] of values) delivered.add(name);
  const shared = target && isFromPeer ? readSharedNames(whole.root, target) : [];
  return {
    asSent: valuesAsSent(matching, target),
    editors: editorsOf(matching, target),
    isFromPeer,
    exports,
    rows,
    names: new Set(shared.filter((name) => !delivered.has(name))),
    strangers: new Set(strangers.flatMap(({ row }) => row.identifier ?? [])),
  };
}

function valuesAsSent({ matches, comparison, whole }: Matching, target: Import | undefined): Echo['asSent'] {
  const sent = target && readSentPrints(whole.root, target);
  const asSent: Echo['asSent'] = new Map();
  for (const { row, item } of matches) {
    const prints = item && sent?.get(item.id);
    const same = prints
      ? [...comparison.theirs(row, item, true)].filter(([name, { text }]) => wasSent(prints, name, text))
      : [];
    if (same.length > 0) asSent.set(item!.id, new Set(same.map(([name]) => name)));
  }
  return asSent;
}

/** A partner's tool may keep the stamps of an answer in all later deliveries. They count only the first time. */
function editorsOf(matching: Matching, target: Import | undefined): Echo['editors'] {
  const spent = new Set(target?.record.receipts.flatMap(({ answers = [] }) => answers));
  const differences = new Differences(matching, () => undefined);
  const editors: Echo['editors'] = new Map();
  for (const match of matching.matches) {
    const { item, stamp } = match;
    if (!item?.name || !stamp || spent.has(stamp.export) || !target?.entries.has(item)) continue;
    const edits = differences.asNamed(match).filter(({ name }) => !DESCRIBING.has(name) && name !== 'uid');
    if (edits.length > 0) editors.set(item.id, new Map(edits.map(({ name, by }) => [name, by])));
  }
  return editors;
}
