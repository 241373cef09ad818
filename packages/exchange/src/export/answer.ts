import { posix, relative, sep } from 'node:path';
import { closestName, coreVocabulary, type Item, type Link, type Project, type ProjectFile } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { WeftError, writeFiles } from '@weft-lang/workspace';
import { type Entry, valueOf } from '../delivery/delivery.js';
import { elementsOf } from '../delivery/value.js';
import { allOf } from '../tree.js';
import { withOmitted } from '../update/omitted.js';
import { some } from '../wording.js';
import { leadsTo } from './as-delivered.js';
import { asWrittenNames } from './as-written.js';
import { fieldsOf } from './fields.js';
import { addressOf, type Import, importsOf } from './imports.js';
import { misplacedValues } from './misplaced.js';
import { ADDITIONS, bareIds, bareKind, neutralPaths } from './neutral-names.js';
import type { Offers } from './offers.js';
import { attributesOf, partnersNames, unwordedIn, WORDING } from './ownership.js';
import { deliveredId, NOT_YOURS } from './partner-words.js';
import {
  listOfOffers,
  readOffers,
  readEditedVersions,
  readSharedNames,
  writeEditedVersions,
  writeSentPrints,
  writeSharedNames,
} from './shared.js';
import { clashingIds, openConflicts } from './unsettled.js';

export interface AnswerRequest {
  project: Project;
  /** The absolute path of the project's folder. */
  root: string;
  /** The absolute path of an import's folder or, where that holds several deliveries, of the `.defs` file of one. */
  delivery: string;
  /** The attributes, links, items and kinds of item to share. Without it, those that were remembered. */
  share?: readonly string[];
}

/** What the partner who sent a delivery may see of a project. */
export interface DeliveryAnswer {
  /** Also tells of documents, and of sections without an ID. */
  holds(item: Item): boolean;
  /** Whether the partner sees an attribute of an item, or its `verdict`. */
  shows(item: Item, name: string): boolean;
  linksFrom(item: Item): readonly Link[];
  /** The ID that the partner knows an item by, or one that they cannot take for their own. */
  idOf(item: Item): string;
  /** The same for a mention in a text, where the item is called `name`. */
  mentionOf(name: string, item: Item | undefined): string;
  /** The partner's name for an attribute of an item. Nothing for one that an import has added for its own use. */
  attributeOf(item: Item, name: string): string | undefined;
  /** The kind of an item, without the folder's prefix. */
  kindOf(item: Item): string;
  /** What stands for the path of a file. It gives away no name of ours. */
  pathOf(file: ProjectFile): string;
  /** Tells of values that were probably meant for this partner, and do not reach them, and of what is not settled. */
  warnings(): string[];
  /** What is shared and what is kept back, in sentences. */
  remarks(): string[];
  /** @internal Takes the prints that an export has made of an item with values of ours. */
  noteSent(item: Item, prints: string): void;
  /** @internal Takes a value of a delivered item that is not as it was delivered. */
  noteOffered(item: Item, name: string, text: string): void;
  /** @internal Takes a version of a delivered object that this answer changes. */
  noteEdited(version: string): void;
  /** @internal Whether this answer or an earlier one has changed it. */
  wasEdited(version: string): boolean;
  /** Stores what was shared, for the next answer and the next delivery. Call it once the export has been written. */
  remember(): void;
}

/** What an export can show of an item, though no project declares it. */
const COMPUTED = ['verdict', 'requires', 'steps', 'members'];

export function answerTo(request: AnswerRequest): DeliveryAnswer {
  return new Answer(request);
}

class Answer implements DeliveryAnswer {
  private readonly project: Project;
  private readonly deliveries: Import[];
  private readonly imports: Import[];
  private readonly shared: Set<string>;
  /** The items that the partner sent, and still has. */
  private readonly theirs = new Set<Item>();
  /** Those of other partners, and those that this one has removed. They cannot be shared. */
  private readonly foreign = new Set<Item>();
  /** What stands in another partner's files may be theirs, so only its own ID shares it. */
  private readonly othersFiles: Set<ProjectFile>;
  private readonly theirNames = new Set<string>();
  /** Of the partner's items, those that they have given no title or no text. What stands there is ours. */
  private readonly ownWording = new Map<Item, string[]>();
  private readonly ids = new Map<Item, string>();
  private readonly theirIds = new Set<string>();
  private readonly sharedItems: Set<Item>;
  private readonly sent = new Map<string, string>();
  private readonly edited: Set<string>;
  private readonly offers: Map<Import, Offers>;
  private paths?: Map<ProjectFile, string>;
  private aliases?: Map<string, string>;

  constructor(private readonly request: AnswerRequest) {
    const { project, root, share } = request;
    const imports = importsOf(project, root);
    this.project = project;
    this.imports = imports;
    this.deliveries = deliveriesAt(request, imports);
    this.offers = new Map(this.deliveries.map((delivery) => [delivery, readOffers(root, delivery)]));
    this.edited = new Set(this.deliveries.flatMap((delivery) => readEditedVersions(root, delivery)));
    for (const delivery of this.deliveries) {
      const { record, entries, added } = delivery;
      for (const item of added) this.theirs.add(item);
      for (const name of attributesOf(root, delivery)) this.theirNames.add(name);
      const current = new Set(allOf<Entry>(record.documents));
      for (const [item, entry] of entries) if (current.has(entry)) this.theirs.add(item);
      for (const [item, names] of unwordedIn(root, delivery)) this.ownWording.set(item, names);
    }
    for (const from of imports)
      for (const item of [...from.entries.keys(), ...from.added]) this.ids.set(item, deliveredId(item, from));
    for (const [item, id] of bareIds(project.items.filter((item) => !this.ids.has(item)))) this.ids.set(item, id);
    for (const item of this.theirs) this.theirIds.add(this.ids.get(item)!);
    const elsewhere = imports.filter((each) => !this.deliveries.includes(each));
    this.othersFiles = new Set(elsewhere.flatMap(({ documents }) => [...documents.keys()]));
    for (const { entries, added } of imports)
      for (const item of [...entries.keys(), ...added]) if (!this.theirs.has(item)) this.foreign.add(item);
    // In a folder of several deliveries, what only some of the partners may see is not shared.
    const [first, ...others] = this.deliveries.map((delivery) => readSharedNames(root, delivery));
    this.shared = new Set(share ?? first.filter((name) => others.every((names) => names.includes(name))));
    this.sharedItems = new Set([...this.shared].flatMap((name) => this.itemsCalled(name)));
    const known = share?.length ? this.shareableNames() : new Set<string>();
    for (const name of share ?? []) if (!known.has(name)) this.demandItem(name, known);
  }

  holds(item: Item): boolean {
    return this.theirs.has(item) || this.sharedItems.has(item);
  }

  shows(item: Item, name: string): boolean {
    if (this.shared.has(name)) return true;
    if (WORDING.includes(name)) return !this.ownWording.get(item)?.includes(name) || this.isNamed(item);
    const standsWithTheirs = this.theirs.has(item) || this.deliveries.some(({ documents }) => documents.has(item.file));
    return standsWithTheirs && this.theirNames.has(name);
  }

  /** A link of the partner's own sort may lead to an item that they must not learn of. */
  linksFrom(item: Item): readonly Link[] {
    return this.project.linksFrom(item).filter((link) => {
      const { type, target, targetId } = link;
      if (!target) return this.shared.has(type) || this.wasDeliveredAs(item, type, targetId);
      if (this.holds(target))
        return this.shows(item, type) && (!this.wasPrivate(item, type) || this.wasDelivered(item, link));
      return this.shared.has(type) ? !this.foreign.has(target) : this.wasDelivered(item, link);
    });
  }

  idOf(item: Item): string {
    return this.mentionOf(this.ids.get(item) ?? item.id, item);
  }

  mentionOf(name: string, item: Item | undefined): string {
    if (!item) return name;
    const isTheirs = this.deliveries.some(({ entries, added }) => entries.has(item) || added.has(item));
    const id = (isTheirs || name === item.id ? this.ids.get(item) : undefined) ?? name;
    return !isTheirs && this.theirIds.has(id) ? id + NOT_YOURS : id;
  }

  attributeOf(item: Item, name: string): string | undefined {
    const record = this.deliveries.find(({ entries }) => entries.has(item))?.record;
    if (record?.nesting.includes(name) || (name === 'uid' && record?.format === 'table')) return undefined;
    const column = record && asWrittenNames(record).get(name);
    if (column && item.fact.attributes?.some((each) => each.name.text === column)) return undefined;
    const alias = (this.aliases ??= partnersNames(this.request.root, this.deliveries)).get(column ?? name);
    return alias && !this.shows(item, alias) ? alias : (column ?? name);
  }

  kindOf(item: Item): string {
    return bareKind(item.fact.kind.text, this.imports);
  }

  pathOf(file: ProjectFile): string {
    this.paths ??= neutralPaths(
      this.deliveries,
      this.project.items.filter((item) => this.holds(item)),
    );
    return this.paths.get(file) ?? ADDITIONS;
  }

  warnings(): string[] {
    const withheld = new Map<string, Item[]>();
    for (const item of this.imports.length > this.deliveries.length ? this.theirs : [])
      for (const { name } of item.fact.attributes ?? [])
        if (!this.shows(item, name.text)) append(withheld, name.text, item);
    const held = this.project.items.filter((item) => this.holds(item));
    const added = new Set(this.deliveries.flatMap((from) => [...from.added]));
    return [
      ...misplacedValues(withheld, this.deliveries, this.imports, this.request.root),
      ...clashingIds(held, added, (item) => this.idOf(item)),
      ...openConflicts(held),
    ];
  }

  remarks(): string[] {
    const withheld = new Set<string>();
    const held = this.project.items.filter((item) => this.holds(item));
    for (const item of held) {
      for (const { name, written } of fieldsOf(this.project, item))
        if (written && name !== 'uid' && !this.shows(item, name)) withheld.add(name);
      if (item.fact.title && !this.shows(item, 'title')) withheld.add('title');
      const shown = new Set(this.linksFrom(item));
      for (const link of this.project.linksFrom(item)) if (!shown.has(link)) withheld.add(link.type);
    }
    const own = this.project.items.filter((item) => !this.holds(item) && !this.foreign.has(item));
    const kept = [...withheld, ...(own.length > 0 ? [`${counted(own.length, 'item')} of your own`] : [])];
    return [
      ...(this.shared.size > 0 ? [`Shared with this partner: ${some([...this.shared], 30)}`] : []),
      ...(kept.length > 0 ? [`Kept back (choose with --share): ${some(kept, 30)}`] : []),
    ];
  }

  noteSent(item: Item, prints: string): void {
    if (item.name && prints) this.sent.set(item.id, prints);
  }

  noteOffered(item: Item, name: string, text: string): void {
    for (const [{ entries }, offers] of this.offers) if (entries.has(item)) offers.add(entries.get(item)!, name, text);
  }

  noteEdited(version: string): void {
    this.edited.add(version);
  }

  wasEdited(version: string): boolean {
    return this.edited.has(version);
  }

  remember(): void {
    const { root, share } = this.request;
    if (share) writeSharedNames(root, this.deliveries, [...this.shared]);
    if (this.edited.size > 0) writeEditedVersions(root, this.deliveries, [...this.edited]);
    if (this.sent.size > 0) writeSentPrints(root, this.deliveries, this.sent);
    writeFiles(
      [...this.offers].flatMap(([delivery, offers]) => listOfOffers(root, delivery, offers)),
      { force: true },
    );
  }

  /** To share a kind says nothing of the partner's own items. */
  private isNamed(item: Item): boolean {
    return this.sharedItems.has(item) && (this.shared.has(item.id) || this.shared.has(item.name));
  }

  private wasPrivate(item: Item, type: string): boolean {
    if (this.shared.has(type)) return false;
    return this.deliveries.some(({ entries, documents }) =>
      (entries.get(item) ?? documents.get(item.file))?.privateLinks?.includes(type),
    );
  }

  private wasDelivered(item: Item, link: Link): boolean {
    const entry = this.deliveries.map(({ entries }) => entries.get(item)).find(Boolean);
    const value = entry?.values.find(([name]) => name === link.type)?.[1];
    return elementsOf(value).some((each) => leadsTo(link, each, this.project));
  }

  /** For a link that leads out of the project, or to nothing. */
  private wasDeliveredAs(item: Item, type: string, id: string): boolean {
    const entry = this.deliveries.map(({ entries }) => entries.get(item)).find(Boolean);
    if (!entry) return this.theirs.has(item) && this.shows(item, type) && !this.wasPrivate(item, type);
    const targets = elementsOf(valueOf(withOmitted(entry), type));
    return targets.some((target) => Object.values(target).includes(id));
  }

  private itemsCalled(name: string): Item[] {
    const ofKind = this.project.items.filter(
      (item) => item.fact.kind.text === name && !this.othersFiles.has(item.file),
    );
    const exact = this.project.items.filter(({ id }) => id === name);
    const named = exact.length > 0 ? exact : this.project.findItems(name);
    // A namesake that turns up later must not be shared unasked.
    return [...ofKind, ...(named.length === 1 ? named : [])].filter((item) => !this.foreign.has(item));
  }

  private shareableNames(): Set<string> {
    const { project } = this;
    const names = new Set([...COMPUTED, ...WORDING]);
    for (const { vocabulary } of [{ vocabulary: coreVocabulary }, ...project.languages])
      for (const { name } of [...(vocabulary.links ?? []), ...vocabulary.kinds]) names.add(name);
    for (const item of project.items) {
      names.add(item.fact.kind.text);
      for (const name of project.allowedAttributes(item).keys()) names.add(name);
    }
    return names;
  }

  private demandItem(name: string, known: Set<string>): void {
    if (this.itemsCalled(name).length > 0) return;
    const namesakes = this.project.findItems(name).map(({ id }) => id);
    if (namesakes.length > 1)
      throw new WeftError(`Several items are called ${name}`, `Name one in full: ${some(namesakes)}.`);
    if (namesakes.length === 1) throw new WeftError(`Cannot share ${name}: it came with another delivery`);
    const near = closestName(name, [...known, ...this.project.items.map(({ id }) => id)]);
    throw new WeftError(
      `Cannot share ${name}: the project has no attribute, link, item or kind of that name`,
      near && `Did you mean ${near}?`,
    );
  }
}

function deliveriesAt({ root, delivery }: AnswerRequest, imports: Import[]): Import[] {
  const path = relative(root, delivery).replaceAll(sep, '/') || '.';
  const found = imports.filter(
    ({ folder, record }) => path === folder || path === posix.join(folder, `${record.name}.defs`),
  );
  if (found.length > 0) return found;
  const addresses = imports.map((each) => addressOf(each, imports)).sort();
  throw new WeftError(
    `No delivery was imported into ${path}`,
    imports.length > 0 ? `--delivery takes one of ${some(addresses)}.` : 'This project has no import.',
  );
}
