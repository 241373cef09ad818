import type { Item } from '@weft-lang/model';
import { noteOffers } from '../export/offers.js';
import type { Selection } from '../export/selection.js';
import { stampAll } from '../merge/stamping.js';
import { type Cell, SOURCE_FILE } from '../merge/returned-file.js';
import { printsOf } from '../merge/stamp.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { type Counterpart, ReqifCells } from './cells.js';
import type { Reqif, Typed } from './model.js';
import { stampExtension } from './stamps.js';

/** The objects and specifications of an export, and the items that they stand for. */
export interface Outgoing {
  parts: Reqif[];
  items: Map<Typed, Item>;
  /** From their names in the export to their paths in the project. */
  attachments: Map<string, string>;
}

export function counterpartsOf(
  { parts, items }: Outgoing,
  { project }: Selection,
  markup?: Map<string, Cell>,
): Map<Item, Counterpart> {
  const counterparts = new Map<Item, Counterpart>();
  for (const part of parts) {
    const view = new ReqifCells(part, markup);
    for (const owner of [...part.objects, ...part.specifications]) {
      const item = items.get(owner);
      if (item)
        counterparts.set(item, { owner, view, isAttribute: (name) => project.allowedAttributes(item).has(name) });
    }
  }
  return counterparts;
}

/** The tool extension that says what an export held. */
export function stampsOf(outgoing: Outgoing, selection: Selection): string {
  const counterparts = [...counterpartsOf(outgoing, selection)];
  const prints = counterparts.map(([item, ours]) => {
    const cells = ours.view.cellsOf(ours.owner, ours).set(SOURCE_FILE, { text: item.file.path });
    noteOffers(selection, item, () => cells);
    return [item, printsOf(cells)] as const;
  });
  // Where two deliveries use one identifier, the writer gives the later a suffix.
  const written = new UniqueNames();
  return stampExtension(
    counterparts.map(([, { owner }]) => written.claim(owner.id)),
    stampAll(new Map(prints), selection),
  );
}
