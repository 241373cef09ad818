import { posix } from 'node:path';
import type { FileInput } from '@weft-lang/model';
import type { Document, Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import type { LocalItem } from '../delivery/surroundings.js';
import { allOf } from '../tree.js';
import { type Changes, markConflict } from './changes.js';
import { markEditedCopies } from './copied-columns.js';
import type { Drafts } from './drafts.js';
import { differences, mergeItem, writeItem } from './merge-item.js';
import { type Block, type Body, touch } from './outline.js';
import { inOrder, labelOf } from './pairing.js';

/** What the steps of an update share. */
export interface Update {
  /** That of the import, spelled as the files' paths are. */
  folder: string;
  files: FileInput[];
  earlier: Document[];
  /** From an entry of the delivery to the earlier one. */
  pairs: Map<Entry, Entry>;
  /** The earlier entries whose items have been renamed, with their new IDs. */
  newIds: Map<Entry, string>;
  /** By the items' new IDs, the conflicts over tests that still use the old ones. */
  stale: Map<string, string[]>;
  /** The earlier entries that a delivery had removed, and that this one has again. */
  restored: Set<Entry>;
  /** Of the earlier entries. */
  whereabouts: Whereabouts;
  /** An entry with its links spelled by the names that their targets have in the files. */
  localised(entry: Entry): Entry;
  /** The attribute that has the cells of a column which do not fit its type. */
  spareFor(name: string): string;
  /** The prints of the last answer, by the items' full IDs. */
  sent?: Map<string, string>;
  drafts: Drafts;
  changes: Changes;
}

/** Adds, changes and moves items as the delivery does. */
export function mergeDocuments(documents: Document[], update: Update): void {
  const merger = new Merger(update);
  for (const document of documents) merger.mergeDocument(document);
}

class Merger {
  private readonly places = new Map<Entry, { parent: Entry; index: number }>();
  /** The earlier entries of files that are gone altogether, which is taken as a wish to have them afresh. */
  private readonly lost = new Set<Entry>();

  constructor(private readonly update: Update) {
    for (const document of update.earlier) {
      for (const parent of allOf<Entry>([document])) {
        parent.children.forEach((child, index) => this.places.set(child, { parent, index }));
        if (!update.whereabouts.files.has(document)) this.lost.add(parent);
      }
    }
  }

  mergeDocument(document: Document): void {
    const { pairs, whereabouts, drafts, folder } = this.update;
    const base = pairs.get(document) as Document | undefined;
    const file = base && whereabouts.files.get(base);
    const body = file ? drafts.open(file).body : drafts.create(posix.join(folder, document.path));
    const local = base && whereabouts.items.get(base);
    if (local && document.title !== undefined) this.mergeValues(base, document, local);
    else if (!local && document.title !== undefined && (!file || base.title === undefined)) {
      this.put(writeItem(this.update.localised(document)), body, body.leading);
    }
    this.mergeChildren(document, body);
  }

  private mergeChildren(parent: Entry, body: Body): void {
    const { pairs, whereabouts, drafts, changes } = this.update;
    const staying = inOrder(parent.children, (entry) => {
      const place = this.places.get(pairs.get(entry)!);
      return place && place.parent === pairs.get(parent) ? place.index : undefined;
    });
    let arrivals = body.leading;
    for (const entry of parent.children) {
      const base = pairs.get(entry);
      const local = base && whereabouts.items.get(base);
      let block: Block | undefined;
      if (local) {
        block = drafts.blockOf(local.file, local.fact);
        const moves = !staying.has(entry) && (this.places.has(base) || block.parent !== body);
        this.mergeValues(base, entry, local, moves);
        if (moves) block = this.put(detached(block), body, arrivals);
        else if (block.parent === body) arrivals = block.followers ??= [];
      } else if (!base || !this.places.has(base) || this.lost.has(base)) {
        block = this.put(writeItem(this.update.localised(entry)), body, arrivals);
        if (entry.id !== undefined) changes.added.push(entry.id);
      } else if (differences(this.update.localised(base), this.update.localised(entry)).length > 0) {
        block = this.put(writeItem(this.update.localised(entry)), body, arrivals);
        markConflict(block, 'this was deleted here, but the delivery changed it.');
        changes.conflicts.push({
          id: labelOf(entry),
          message: 'was deleted here but changed in the delivery, and is back',
        });
      }
      if (block) markEditedCopies(entry, block, this.update);
      for (const message of (block && this.update.stale.get(entry.id ?? '')) ?? []) {
        markConflict(block!, `${entry.id} ${message}`);
        changes.conflicts.push({ id: entry.id!, message });
      }
      this.mergeChildren(entry, block?.body ?? body);
    }
  }

  private mergeValues(base: Entry, entry: Entry, local: LocalItem, moved = false): void {
    const { localised, drafts, changes, spareFor } = this.update;
    const open = (): Block => drafts.blockOf(local.file, local.fact);
    const { changed, conflicts } = mergeItem(localised(base), localised(entry), local, open, spareFor);
    const id = local.fact.name?.text ?? labelOf(entry);
    const what = [
      ...(base.id === entry.id ? [] : [`ID, which was ${base.id}`]),
      ...(this.update.restored.has(base) ? ['back in the delivery'] : []),
      ...changed,
      ...(moved ? ['place'] : []),
    ];
    if (what.length > 0) changes.changed.push({ id, what });
    for (const name of conflicts)
      changes.conflicts.push({ id, message: `${name} was changed here and in the delivery` });
  }

  private put(block: Block, body: Body, arrivals: Block[]): Block {
    block.parent = body;
    arrivals.push(block);
    touch(body);
    return block;
  }
}

/** Takes a block from its place. What was put in after it stays there. */
function detached(block: Block): Block {
  const copy = { ...block, followers: undefined, blankBefore: true };
  block.gone = true;
  block.body!.owner = copy;
  touch(block.parent);
  return copy;
}
