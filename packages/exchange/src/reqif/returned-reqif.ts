import { posix } from 'node:path';
import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Selection } from '../export/selection.js';
import { innerPath, unescapedPath } from '../files/paths.js';
import { type Cell, type Cells, type Comparison, type ReturnedFile, type Row } from '../merge/returned-file.js';
import { allOf } from '../tree.js';
import type { Companions } from './attachments.js';
import { type Counterpart, ReqifCells } from './cells.js';
import { outgoingReqif } from './export-reqif.js';
import { isOwnIdentifier } from './identifiers.js';
import { byId, type Reqif, type Typed } from './model.js';
import { counterpartsOf } from './outgoing.js';
import { baseKindOf, nameOfType } from './roles.js';
import { stampsIn } from './stamps.js';
import { unshownIn } from './unshown.js';

export function returnedReqif(reqif: Reqif, companions: Companions): ReturnedFile {
  const stamps = stampsIn(reqif.extensions);
  const owners = [...reqif.objects, ...reqif.specifications];
  const markup = new Map<string, Cell>();
  const view = new ReqifCells(reqif, markup);
  const objects = byId(reqif.objects);
  const placed = reqif.specifications.flatMap((specification) => [
    specification,
    ...allOf(specification.children).flatMap(({ object }) => objects.get(object) ?? []),
  ]);
  const rows = new Map(
    [...new Set([...placed, ...owners])].map((owner): [Row, Typed] => [
      {
        id: view.idOf(owner),
        identifier: owner.id,
        isDocument: !objects.has(owner.id),
        stamps: stamps.get(owner.id) ?? [],
        remarks: owner.values.flatMap(unshownIn),
      },
      owner,
    ]),
  );
  return { rows: [...rows.keys()], compareWith: (whole) => new ReqifComparison(view, rows, whole, companions, markup) };
}

class ReqifComparison implements Comparison {
  private readonly counterparts: Map<Item, Counterpart>;
  private readonly items: Map<string, Item[]>;
  private readonly attachments: Map<string, string>;
  private readonly views: Set<ReqifCells>;
  private readonly origins = new Map<unknown, { view: ReqifCells; owners: Map<string, Typed> }>();

  constructor(
    private readonly view: ReqifCells,
    private readonly rows: Map<Row, Typed>,
    private readonly whole: Selection,
    private readonly companions: Companions,
    markup: Map<string, Cell>,
  ) {
    const outgoing = outgoingReqif(whole);
    this.attachments = outgoing.attachments;
    this.counterparts = counterpartsOf(outgoing, whole, markup);
    this.views = new Set([...this.counterparts.values()].map((ours) => ours.view));
    this.items = groupBy([...this.counterparts.keys()], (item) => this.nameOf(item));
  }

  get hasAttachments(): boolean {
    return this.attachments.size > 0;
  }

  itemBehind({ identifier }: Row): Item | undefined {
    const items = this.items.get(identifier!);
    return items?.find((item) => this.whole.partner?.holds(item)) ?? items?.[0];
  }

  kindOf(row: Row): string {
    const type = this.view.types.get(this.rows.get(row)!.type)!;
    const delivered = [...this.views].flatMap((view) => view.types.get(type.id)?.shownAs ?? []);
    const base = baseKindOf(nameOfType(type, 'requirement'));
    // Some tools have one type for headings and requirements.
    const usual = delivered.find((kind) => kind !== 'section') ?? delivered[0];
    return usual ?? (isOwnIdentifier(type.id) && base !== 'section' ? (type.name ?? base) : base);
  }

  theirs(row: Row, item: Item | undefined): Cells {
    return this.view.cellsOf(this.rows.get(row)!, item && this.counterparts.get(item));
  }

  ours(item: Item): Cells {
    const ours = this.counterparts.get(item);
    return ours?.view.cellsOf(ours.owner, ours) ?? new Map();
  }

  delivered(item: Item): Cells | undefined {
    const { format, origin } = this.whole.importOf(item)?.record ?? {};
    if (format !== 'reqif') return undefined;
    const reqif = origin as Reqif;
    if (!this.origins.has(reqif))
      this.origins.set(reqif, {
        view: new ReqifCells(reqif),
        owners: byId([...reqif.objects, ...reqif.specifications]),
      });
    const { view, owners } = this.origins.get(reqif)!;
    const owner = owners.get(this.nameOf(item));
    return owner && view.cellsOf(owner, this.counterparts.get(item));
  }

  linkValues(row: Row, item: Item): { target: string; text: string }[] {
    const theirs = this.view.linkValuesOf(this.rows.get(row)!);
    const counterpart = theirs.length > 0 ? this.counterparts.get(item) : undefined;
    const ours = counterpart?.view.linkValuesOf(counterpart.owner) ?? [];
    return theirs.filter(({ target, text }) => !ours.some((each) => each.target === target && each.text === text));
  }

  attachment(reference: string, row: Row): { content?: Uint8Array; path?: string } {
    const name = unescapedPath(reference);
    const places = [posix.join(this.rows.get(row)!.folder ?? '.', name), name].flatMap((path) => innerPath(path) ?? []);
    return { content: places.map(this.companions.read).find(Boolean), path: this.attachments.get(name) };
  }

  nameOf(item: Item): string {
    return this.counterparts.get(item)?.owner.id ?? '';
  }

  targetOf(identifier: string): Item | string {
    const { partner } = this.whole;
    const item = this.items
      .get(identifier)
      ?.find((each) => !partner || partner.holds(each) || !this.whole.senderOf(each));
    return item?.name ? item : identifier;
  }
}
