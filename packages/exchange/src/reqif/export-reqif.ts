import { existsSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Item, ProjectFile } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { zipSync } from 'fflate';
import { readWithin } from '@weft-lang/workspace';
import { entriesOf } from '../delivery/record.js';
import { UniqueNames } from '../delivery/unique-names.js';
import type { Exported } from '../export/exported.js';
import { neutralAttachment } from '../export/neutral-names.js';
import type { Branch, Import, Selection } from '../export/selection.js';
import { isSigned, signed } from '../export/zip.js';
import { innerPath, isAddress, unescapedPath } from '../files/paths.js';
import { allOf } from '../tree.js';
import { Remarks, some } from '../wording.js';
import { advanceTimes } from './change-times.js';
import { type Arrangement, arrange, hiddenNodes } from './export-hierarchy.js';
import { writeRelations } from './export-relations.js';
import { writeValues } from './export-values.js';
import { ownIdentifier } from './identifiers.js';
import { legalId } from './lexical.js';
import { byId, emptyReqif, type Hierarchy, type Specification, type Typed } from './model.js';
import { type Outgoing, stampsOf } from './outgoing.js';
import { Part } from './part.js';
import { type ReqifOrigin, UNPLACED } from './reqif-source.js';
import { nameBreaches } from './restrictions.js';
import { writeReqif } from './write-reqif.js';

export function exportReqif(selection: Selection): Exported {
  const { xml, attachments, remarks } = new ReqifExport(selection).run();
  const present = [...attachments.values()].filter((path) => readWithin(selection.root, path));
  return {
    content: xml,
    isOwn: (existing) =>
      /<REQ-IF-HEADER IDENTIFIER="weft-[^]*<REQ-IF-TOOL-ID>Weft</.test(existing.toString('utf8', 0, 600)),
    remarks: remarks.concat(
      present.length > 0
        ? [`A .reqif file cannot hold the ${counted(present.length, 'attachment')}. Export reqifz to send them.`]
        : [],
    ),
  };
}

export function exportReqifz(selection: Selection): Exported {
  const { xml, attachments, time, remarks } = new ReqifExport(selection).run();
  const members = new Map<string, Uint8Array>([['requirements.reqif', Buffer.from(xml)]]);
  const missing: string[] = [];
  for (const [name, path] of attachments) {
    const content = readWithin(selection.root, path);
    if (!content) missing.push(path);
    else if (!members.has(name) && name !== '__proto__') members.set(name, content);
  }
  // Zip's calendar starts in 1980.
  const archive = zipSync(Object.fromEntries(members), { mtime: time < '1981' ? '1981-01-01' : time });
  return {
    content: signed(archive),
    isOwn: isSigned,
    remarks: remarks.concat(
      missing.length > 0 ? [`Files that the text names but the project lacks: ${some(missing)}`] : [],
    ),
  };
}

/** What an export would hold now. */
export function outgoingReqif(selection: Selection): Outgoing {
  return new ReqifExport(selection).build(new Remarks());
}

/** A delivery that goes back, or the project's own items. */
interface Shipment {
  part: Part;
  from?: Import;
  objects: Map<string, Typed>;
  specifications: Map<string, Specification>;
  hidden: Set<Hierarchy>;
}

class ReqifExport {
  /** From their names in the export to their paths in the project. */
  private readonly attachments = new Map<string, string>();
  private readonly attachmentNames = new Map<string, string>();
  private readonly shipments: Shipment[];
  private readonly identifiers = new Map<Item, string>();
  private readonly delivered = new Map<Item, Shipment>();
  private readonly owners = new Map<Typed, Item>();
  private readonly taken = new UniqueNames();

  constructor(private readonly selection: Selection) {
    const imports = selection.imports.filter(({ record }) => record.format === 'reqif');
    this.shipments = [...imports, undefined].map((from) => {
      const reqif = from ? (structuredClone(from.record.origin) as ReqifOrigin) : { ...emptyReqif(), files: [] };
      const shipment = {
        part: new Part(reqif),
        from,
        objects: byId(reqif.objects),
        specifications: byId(reqif.specifications),
        hidden: hiddenNodes(reqif),
      };
      for (const [name, path] of reqif.files) this.attachmentNames.set(posix.join(from!.folder, path), name);
      const current = new Set(from && entriesOf(from.record.documents));
      for (const [item, entry] of from?.entries ?? []) {
        if (!current.has(entry)) continue;
        this.delivered.set(item, shipment);
        this.identifiers.set(item, entry.key);
      }
      for (const id of shipment.objects.keys()) this.taken.reserve(id);
      return shipment;
    });
  }

  run(): { xml: string; attachments: Map<string, string>; time: string; remarks: string[] } {
    const { selection, attachments } = this;
    const remarks = new Remarks();
    const outgoing = this.build(remarks);
    const time = lastChange(selection);
    for (const { part, from } of this.shipments)
      if (from) advanceTimes(part.reqif, from.record.origin as ReqifOrigin, time, selection.answer);
    const title = outgoing.parts[0]?.title || selection.title;
    const stamps = { ...emptyReqif(), extensions: [stampsOf(outgoing, selection)] };
    const xml = writeReqif([...outgoing.parts, stamps], { id: ownIdentifier('export', title), title, time });
    return { xml, attachments, time, remarks: remarks.lines() };
  }

  build(remarks: Remarks): Outgoing {
    const { selection, shipments } = this;
    const { project, files, isNarrowed } = selection;
    const items = new Map<Shipment, Item[]>();
    const objects = new Map<Shipment, Typed[]>();
    // What the other side has removed, and only lingers here as dropped, must not come back to it.
    const admits = (item: Item): boolean =>
      this.delivered.has(item) || selection.importOf(item)?.record.format !== 'reqif' || !project.isDropped(item);
    const outlines = new Map(files.map((file) => [file, selection.outlineOf(file, admits)]));
    for (const [file, outline] of outlines) {
      for (const { item } of allOf(outline)) {
        const shipment = this.delivered.get(item) ?? this.shipmentOf(file);
        append(items, shipment, item);
        append(objects, shipment, this.objectFor(item, shipment));
      }
    }
    const exported = new Set([...objects.values()].flat().map(({ id }) => id));
    const specifications = new Map<Shipment, Specification[]>();
    for (const [file, outline] of outlines) {
      const shipment = this.shipmentOf(file);
      const isUnplaced = shipment.from?.documents.get(file)?.key === UNPLACED;
      if (isUnplaced || (outline.length === 0 && isNarrowed)) continue;
      const specification = this.specificationFor(file, shipment);
      const keeps = (object: string): boolean => exported.has(object) || (!isNarrowed && !shipment.objects.has(object));
      specification.children = arrange(specification, this.arrangementOf(outline), shipment.hidden, keeps);
      append(specifications, shipment, specification);
    }
    // A delivery of nothing but relations has no item to be chosen by.
    const isBare = ({ from, objects }: Shipment): boolean => from !== undefined && objects.size === 0 && !isNarrowed;
    const parts = shipments.filter(
      (shipment) => items.has(shipment) || specifications.has(shipment) || isBare(shipment),
    );
    const names = new Map([...this.identifiers].map(([item, id]) => [id, item.name]));
    for (const shipment of parts) {
      const { part, from } = shipment;
      part.reqif.objects = inEarlierOrder(part.reqif.objects, objects.get(shipment) ?? []);
      part.reqif.specifications = inEarlierOrder(part.reqif.specifications, specifications.get(shipment) ?? []);
      writeRelations(part, items.get(shipment) ?? [], selection, (item) => this.identifierOf(item));
      if (!from) continue;
      this.addDeliveredFiles(from, part.reqif.objects);
      nameBreaches(part.reqif, from.record.origin as ReqifOrigin, (id) => names.get(id) || id, remarks);
    }
    return { parts: parts.map(({ part }) => part.reqif), items: this.owners, attachments: this.attachments };
  }

  private shipmentOf(file: ProjectFile): Shipment {
    return this.shipments.find(({ from }) => !from || from.documents.has(file))!;
  }

  /** An item's `uid` if it has one to itself. Else it follows from the ID, wherever the item moves. */
  private identifierOf(item: Item): string {
    if (!this.identifiers.has(item)) {
      const { project } = this.selection;
      const uid = this.selection.importOf(item)?.record.format === 'table' ? undefined : project.text(item, 'uid');
      const headings = (entity: Item | undefined): string[] =>
        entity ? [...headings(entity.parent as Item), project.title(entity) ?? entity.name] : [];
      const own = (): string =>
        item.name ? ownIdentifier('item', item.id) : ownIdentifier('section', item.file.path, ...headings(item));
      this.identifiers.set(item, uid && this.taken.reserve(legalId(uid)) ? legalId(uid) : this.taken.claim(own()));
    }
    return this.identifiers.get(item)!;
  }

  private objectFor(item: Item, { part, from, objects }: Shipment): Typed {
    const id = this.identifierOf(item);
    const entry = this.delivered.has(item) ? from!.entries.get(item) : undefined;
    const owner = entry
      ? objects.get(id)!
      : { id, type: part.typeFor('SPEC-OBJECT-TYPE', item.fact.kind.text).id, values: [] };
    writeValues(item, this.selection, { part, owner, entry, locate: (reference) => this.attach(reference, item.file) });
    this.owners.set(owner, item);
    return owner;
  }

  private specificationFor(file: ProjectFile, { part, from, specifications }: Shipment): Specification {
    const entry = from?.documents.get(file);
    const owner = (entry && specifications.get(entry.key)) ?? {
      id: ownIdentifier('document', file.path),
      name: this.selection.pathOf(file),
      type: part.typeFor('SPECIFICATION-TYPE', 'document').id,
      values: [],
      children: [],
    };
    const document = this.selection.documentOf(file);
    if (document) this.owners.set(owner, document);
    if (document)
      writeValues(document, this.selection, {
        part,
        owner,
        entry,
        locate: (reference) => this.attach(reference, file),
      });
    return owner;
  }

  private arrangementOf(branches: Branch[]): Arrangement[] {
    return branches.map(({ item, children }) => ({
      object: this.identifierOf(item),
      children: this.arrangementOf(children),
    }));
  }

  /** Notes the file that an image or a link names, and gives its name in the export. */
  private attach(reference: string, file: ProjectFile): string {
    const path = isAddress(reference)
      ? undefined
      : innerPath(posix.join(posix.dirname(file.path), unescapedPath(reference)));
    if (path === undefined || reference.startsWith('/') || (!/\.\w+$/.test(path) && !this.attachmentNames.has(path)))
      return reference;
    // A file that did not come with a delivery keeps the partner's name for it.
    const isUndelivered = this.shipmentOf(file).from && !existsSync(join(this.selection.root, path));
    const theirName = isUndelivered ? innerPath(unescapedPath(reference)) : undefined;
    const name =
      this.attachmentNames.get(path) ?? theirName ?? (this.selection.partner ? neutralAttachment(path) : path);
    this.attachments.set(name, path);
    return encodeURI(name.replace(/\p{Cs}/gu, '_'));
  }

  /** A narrowed export takes only those that its objects name. */
  private addDeliveredFiles({ record, folder }: Import, objects: Typed[]): void {
    const markup = objects.flatMap(({ values }) =>
      values.flatMap(({ type, value }) => (type === 'XHTML' ? value : [])),
    );
    const references = markup.flatMap((text) => [...text.matchAll(/ (?:data|href)="([^"]*)"/g)]);
    const named = new Set(
      references.map(([, reference]) => innerPath(unescapedPath(reference.replaceAll('&amp;', '&')))),
    );
    for (const [name, path] of (record.origin as ReqifOrigin).files) {
      if (innerPath(name) === name && (!this.selection.isNarrowed || named.has(name)))
        this.attachments.set(name, posix.join(folder, path));
    }
  }
}

function inEarlierOrder<T>(earlier: T[], now: T[]): T[] {
  const present = new Set(now);
  return [...new Set([...earlier.filter((thing) => present.has(thing)), ...now])];
}

/** When a file last changed, so that exports of an unchanged project are equal. */
function lastChange({ project, root }: Selection): string {
  const times = project.files.map(({ path, library }) =>
    library ? 0 : (statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0),
  );
  return new Date(times.reduce((latest, time) => Math.max(latest, time), 0)).toISOString();
}
