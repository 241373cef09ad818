import type { Echo } from '../delivery/source.js';
import type { Import } from '../export/imports.js';
import { readSentPrints } from '../export/shared.js';
import type { Changes } from '../update/changes.js';
import { some } from '../wording.js';
import { carriedStamps } from './stamping.js';
import { Differences, type Edit } from './edits.js';
import { ItemMerger } from './item-merger.js';
import type { Match, Matching } from './matching.js';
import { DESCRIBING } from './returned-file.js';
import { wasSent } from './stamp.js';

export interface EchoedEdits {
  texts: Map<string, string>;
  conflicts: Changes['conflicts'];
  remarks: string[];
}

/**
 * A next delivery leaves this project's own items and attributes as they are. Where the partner has edited them, it
 * marks a conflict. `names` are the attributes and links of ours that the delivery repeats.
 */
export function markEchoedEdits(
  matching: Matching,
  echo: Echo,
  target: Import | undefined,
  names: Set<string>,
): EchoedEdits {
  const { whole, comparison, matches } = matching;
  const merger = new ItemMerger(whole.project, comparison);
  const differences = new Differences(matching, () => undefined);
  const unsure: string[] = [];
  const sent = target && readSentPrints(whole.root, target);
  /** Whether our last answer had the same, or the partner's last delivery by their own stamp. */
  const isAsBefore = ({ row, item }: Match, { name, theirs }: Edit): boolean => {
    const last =
      target &&
      carriedStamps(target)
        .get(row.identifier ?? row.id)
        ?.at(-1);
    const known = [sent?.get(item!.id), last?.prints].filter((prints) => prints !== undefined);
    return (known.length > 0 ? known : ['']).some((prints) => wasSent(prints, name, theirs.text));
  };
  for (const match of matches) {
    const { item, row } = match;
    if (!item?.name) continue;
    const isOwn = !whole.importOf(item);
    if (isOwn ? echo.isFromPeer && !echo.rows.has(row) : names.size === 0) continue;
    for (const edit of differences.asNamed(match)) {
      const { name, by } = edit;
      if (by === 'us' || DESCRIBING.has(name) || name === 'uid' || !(isOwn || names.has(name))) continue;
      if (!match.stamp && isAsBefore(match, edit)) continue;
      if (match.stamp || echo.isFromPeer)
        merger.conflict(item, edit, 'is yours, so a delivery leaves it as it is, but the partner changed it');
      else if (edit.theirs.text !== '') unsure.push(`${item.id} ${name}`);
    }
  }
  return {
    texts: merger.texts(),
    conflicts: merger.changes.conflicts,
    remarks:
      unsure.length > 0
        ? [`The file has other values than you for ${some(unsure, 30)}. To take them, import it with --merge`]
        : [],
  };
}
