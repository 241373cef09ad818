import { basename } from 'node:path';
import type { Item, Link, Project, ProjectFile, Verdict } from '@weft-lang/model';
import { readValue, readValues, sameValue } from '../delivery/value.js';
import type { DeliveryAnswer } from './answer.js';
import { deliveredFields, DeliveredLinks, withStatusWord } from './as-delivered.js';
import { inTheirColumns } from './as-written.js';
import type { Mention } from '../editing/reword.js';
import { type Field, fieldsOf, titleOf } from './fields.js';
import { addressOf, type Import, importsOf } from './imports.js';
import { ADDITIONS } from './neutral-names.js';
import { partnersNames } from './ownership.js';
import { DeliveredPlaces } from './places.js';

export type { Import };

export interface ExportRequest {
  project: Project;
  /** The absolute path of the project's folder. */
  root: string;
  /** All of the project's, or those that a query has chosen. */
  items: readonly Item[];
  /** Leaves out all that the partner who sent a delivery must not see. */
  answer?: DeliveryAnswer;
}

/** An item with those that stand under it. */
export interface Branch {
  item: Item;
  children: Branch[];
}

/** Deeper `part_of` chains are cut, since other tools' readers give up on them. */
const MAX_LEVELS = 100;

/** The items to export, and the imports that they came from. A writer asks it, not the project, what an item says. */
export class Selection {
  readonly project: Project;
  readonly root: string;
  readonly files: ProjectFile[];
  readonly items: Set<Item>;
  readonly isNarrowed: boolean;
  readonly imports: Import[];
  readonly answer?: DeliveryAnswer;
  /** The answer that is being written, or that has come back. */
  readonly partner?: DeliveryAnswer;
  readonly allImports: Import[];
  private readonly links: DeliveredLinks;
  private readonly places: DeliveredPlaces;
  private readonly documents = new Map<ProjectFile, Item | undefined>();
  private readonly sources = new Map<Item, Import>();
  private aliases?: Map<string, string>;

  /** `linking` chooses the links, where that is not for the answer or the project to do. */
  constructor({ project, root, items, answer }: ExportRequest, linking?: DeliveryAnswer) {
    this.project = project;
    this.root = root;
    this.answer = answer;
    this.partner = linking ?? answer;
    const holds = (item: Item): boolean => this.holds(item);
    this.items = new Set(items.filter(holds));
    this.isNarrowed = this.items.size < project.items.filter(holds).length;
    this.allImports = importsOf(project, root);
    this.imports = this.allImports.filter(({ entries }) => !answer || [...entries.keys()].some(holds));
    for (const from of this.imports) for (const item of from.entries.keys()) this.sources.set(item, from);
    this.links = new DeliveredLinks(project, this.imports, (item) => (this.partner ?? project).linksFrom(item));
    this.places = new DeliveredPlaces(this.imports);
    this.files = project.files.filter((file) => !file.library && this.places.itemsIn(file).some(holds));
  }

  /** The deliveries that the chosen items came from, as `--delivery` takes them. */
  get deliveries(): string[] {
    const sources = new Set([...this.items].flatMap((item) => this.senderOf(item) ?? []));
    return [...sources].map((from) => addressOf(from, this.allImports)).sort();
  }

  /** Whether the reader of the export may learn of an item. */
  holds(item: Item): boolean {
    return this.answer?.holds(item) ?? true;
  }

  shows(item: Item, name: string): boolean {
    return this.answer?.shows(item, name) ?? true;
  }

  /** What a text calls an item that it mentions. */
  readonly mention: Mention = (name, item) => this.partner?.mentionOf(name, item) ?? name;

  fieldsOf(item: Item, mention: Mention = (name) => name): Field[] {
    const fields = fieldsOf(this.project, item, (name, target) => mention(this.mention(name, target), target)).filter(
      ({ name }) => this.shows(item, name),
    );
    const from = this.importOf(item);
    if (!from) return fields;
    const entry = from.entries.get(item)!;
    if (!this.partner) return deliveredFields(fields, entry, from);
    return withStatusWord(deliveredFields(inTheirColumns(fields, from.record), entry, from), entry);
  }

  shownTitle(item: Item): string {
    return this.shows(item, 'title') ? titleOf(this.project, item, this.mention) : '';
  }

  /** Only for an attribute that a partner calls otherwise: their word in an answer, unless that shows a namesake too. */
  labelOf(item: Item, name: string): string | undefined {
    const alias = (this.aliases ??= partnersNames(this.root, this.imports)).get(name);
    return alias && (this.answer && !this.shows(item, alias) ? alias : name);
  }

  linksFrom(item: Item): readonly Link[] {
    return this.links.from(item);
  }

  verdictOf(item: Item): Verdict | undefined {
    return this.shows(item, 'verdict') ? this.project.verdict(item) : undefined;
  }

  /** That of the only document, or else the name of the delivery or of the project's folder. */
  get title(): string {
    const titled = this.files.filter((file) => this.documentOf(file));
    if (titled.length === 1) return this.titleOf(titled[0]);
    return this.answer ? (this.imports[0]?.record.title ?? ADDITIONS) : basename(this.root);
  }

  importOf(item: Item): Import | undefined {
    return this.sources.get(item);
  }

  /** The delivery that has an item, or to whose answer the partner added it. */
  senderOf(item: Item): Import | undefined {
    return this.sources.get(item) ?? this.allImports.find(({ added }) => added.has(item));
  }

  /** Whether an attribute only says what an imported item stands under. */
  isNesting(name: string): boolean {
    return this.imports.some(({ record }) => record.nesting.includes(name));
  }

  /** The item that an imported one is `part_of`. */
  wholeOf(item: Item): Item | undefined {
    const name = item.fact.attributes?.find((attribute) => this.isNesting(attribute.name.text))?.name.text;
    const [part] = name ? this.project.textParts(item, name) : [];
    return part?.form === 'mention' ? part.item : part && item.file.items.find((other) => other.name === part.text);
  }

  /** The names of what differs from the delivery: attributes, links, and `title`. For an item of none, all that it has. */
  changesIn(item: Item): Set<string> {
    const { fact, file } = item;
    const entry = this.importOf(item)?.entries.get(item);
    const [ours, delivered] = [readValues(fact, file.text), new Map(entry?.values)];
    if (fact.title) ours.set('title', readValue(fact.title, file.text));
    if (entry?.title !== undefined) delivered.set('title', entry.title);
    const names = new Set(
      [...ours.keys(), ...delivered.keys()].filter(
        (name) => this.shows(item, name) && !sameValue(ours.get(name), delivered.get(name)),
      ),
    );
    this.links.translateChanges(item, this.importOf(item), names);
    return names;
  }

  documentOf(file: ProjectFile): Item | undefined {
    if (!this.documents.has(file))
      this.documents.set(
        file,
        file.items.find((item) => !item.name && this.project.isA(item, 'document') && this.holds(item)),
      );
    return this.documents.get(file);
  }

  titleOf(file: ProjectFile): string {
    const document = this.documentOf(file);
    if (!document) return this.pathOf(file);
    const delivered = this.importOf(document)?.entries.get(document)?.title;
    return (this.shows(document, 'title') ? this.project.title(document) : delivered) ?? this.pathOf(file);
  }

  kindOf(item: Item): string {
    return this.partner?.kindOf(item) ?? item.fact.kind.text;
  }

  pathOf(file: ProjectFile): string {
    return this.answer?.pathOf(file) ?? file.path;
  }

  /** The chosen items of a file, under the sections that lead to them. */
  outlineOf(file: ProjectFile, admits: (item: Item) => boolean = () => true): Branch[] {
    const top: Branch[] = [];
    const places = new Map<unknown, { children: Branch[]; level: number }>();
    const document = this.documentOf(file);
    for (const item of this.places.itemsIn(file)) {
      if (item === document) continue;
      const { children, level } = places.get(this.wholeOf(item)) ??
        places.get(this.places.parentOf(item)) ?? { children: top, level: 0 };
      const branch = { item, children: [] };
      children.push(branch);
      places.set(item, level < MAX_LEVELS ? { children: branch.children, level: level + 1 } : { children, level });
    }
    const prune = (branches: Branch[]): Branch[] =>
      branches.flatMap(({ item, children: all }) => {
        const children = prune(all);
        const isWanted =
          this.items.has(item) || (this.project.isA(item, 'section') && (children.length > 0 || !this.isNarrowed));
        return isWanted && this.holds(item) && admits(item) ? { item, children } : children;
      });
    return prune(top);
  }
}
