import { join, posix } from 'node:path';
import type { Item } from '@weft-lang/model';
import { answerTo } from '../export/answer.js';
import { addressOf } from '../export/imports.js';
import type { Remarks } from '../wording.js';
import type { Matching } from './matching.js';

/** What one partner writes into an item of ours goes to each other partner with whom that is shared. */
export function notePassedOn({ matches, whole }: Matching, written: Map<Item, string[]>, remarks: Remarks): void {
  const { project, root, allImports } = whole;
  const own = [...written].filter(([item, names]) => names.length > 0 && !whole.senderOf(item));
  if (own.length === 0) return;
  const senders = new Set(matches.map(({ item }) => item && whole.senderOf(item)));
  for (const other of allImports.filter((from) => !senders.has(from))) {
    const delivery = join(root, posix.join(other.folder, `${other.record.name}.defs`));
    const answer = answerTo({ project, root, delivery });
    const remark = `You share these with ${addressOf(other, allImports)} too, so your next answer there will show what this partner wrote`;
    for (const [item, names] of own.filter(([each]) => answer.holds(each)))
      for (const name of names) if (answer.shows(item, name)) remarks.addInFull(remark, `${item.id} ${name}`);
  }
}
