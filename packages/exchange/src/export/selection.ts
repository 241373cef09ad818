import { basename, join, posix } from 'node:path';
import type { Item, Project, ProjectFile } from '@weft-lang/model';

import type { Document, Entry } from '../delivery/delivery.js';
import { Whereabouts } from '../delivery/locate.js';
import { type ImportRecord, readRecords } from '../delivery/record.js';
import { inputsOf } from '../delivery/surroundings.js';
import { readValue, readValues, sameValue } from '../delivery/value.js';

export interface ExportRequest {
  project: Project;
  /** The absolute path of the project's folder. */
  root: string;
  /** All of the project's, or those that a query has chosen. */
  items: readonly Item[];
}

export interface Import {
  record: ImportRecord;
  /** From the root. */
  folder: string;
  entries: Map<Item, Entry>;
  documents: Map<ProjectFile, Document>;
}

/** An item with those that stand under it. */
export interface Branch {
  item: Item;
  children: Branch[];
}

/** Deeper `part_of` chains are cut, since other tools' readers give up on them. */
const MAX_LEVELS = 100;

/** The items to export, and the imports that they came from. */
export class Selection {
  readonly project: Project;
  readonly root: string;
  readonly files: ProjectFile[];
  readonly items: Set<Item>;
  readonly isNarrowed: boolean;
  readonly imports: Import[] = [];
  private readonly documents = new Map<ProjectFile, Item | undefined>();
  private readonly sources = new Map<Item, Import>();

  constructor({ project, root, items }: ExportRequest) {
    this.project = project;
    this.root = root;
    this.files = project.files.filter((file) => !file.library && file.items.length > 0);
    this.items = new Set(items);
    this.isNarrowed = this.items.size < project.items.length;
    const folders = new Set(['.']);
    for (const { path } of inputsOf(project.files)) {
      for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
    }
    // The innermost folder comes first, so that an item counts for the import nearest to it.
    for (const folder of [...folders].sort().reverse()) {
      for (const record of readRecords(join(root, folder))) this.addImport(record, folder);
    }
  }

  /** That of the only document, or else the name of the project's folder. */
  get title(): string {
    const titled = this.files.filter((file) => this.documentOf(file));
    return titled.length === 1 ? this.titleOf(titled[0]) : basename(this.root);
  }

  importOf(item: Item): Import | undefined {
    return this.sources.get(item);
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
    return new Set(
      [...ours.keys(), ...delivered.keys()].filter((name) => !sameValue(ours.get(name), delivered.get(name))),
    );
  }

  documentOf(file: ProjectFile): Item | undefined {
    if (!this.documents.has(file))
      this.documents.set(
        file,
        file.items.find((item) => !item.name && this.project.isA(item, 'document')),
      );
    return this.documents.get(file);
  }

  titleOf(file: ProjectFile): string {
    const document = this.documentOf(file);
    return (document && this.project.title(document)) ?? file.path;
  }

  /** The chosen items of a file, under the sections that lead to them. */
  outlineOf(file: ProjectFile, admits: (item: Item) => boolean = () => true): Branch[] {
    const top: Branch[] = [];
    const places = new Map<unknown, { children: Branch[]; level: number }>();
    const document = this.documentOf(file);
    for (const item of file.items) {
      if (item === document) continue;
      const { children, level } = places.get(this.wholeOf(item)) ??
        places.get(item.parent) ?? { children: top, level: 0 };
      const branch = { item, children: [] };
      children.push(branch);
      places.set(item, level < MAX_LEVELS ? { children: branch.children, level: level + 1 } : { children, level });
    }
    const prune = (branches: Branch[]): Branch[] =>
      branches.flatMap(({ item, children: all }) => {
        const children = prune(all);
        const isWanted =
          this.items.has(item) || (this.project.isA(item, 'section') && (children.length > 0 || !this.isNarrowed));
        return isWanted && admits(item) ? { item, children } : children;
      });
    return prune(top);
  }

  private addImport(record: ImportRecord, folder: string): void {
    const files = new Map(this.files.map((file) => [file.path, file]));
    const items = new Map(this.files.flatMap((file) => file.items.map((item) => [item.fact, item] as const)));
    const whereabouts = new Whereabouts(inputsOf(this.files), record, folder);
    const found: Import = { record, folder, entries: new Map(), documents: new Map() };
    for (const [entry, { fact }] of whereabouts.items) {
      const item = items.get(fact);
      if (!item || this.sources.has(item)) continue;
      found.entries.set(item, entry);
      this.sources.set(item, found);
    }
    for (const [document, { path }] of whereabouts.files) {
      const file = files.get(path);
      if (file && ![found, ...this.imports].some(({ documents }) => documents.has(file)))
        found.documents.set(file, document);
    }
    this.imports.push(found);
  }
}
