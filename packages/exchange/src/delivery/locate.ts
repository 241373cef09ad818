import { posix } from 'node:path';
import type { FileInput } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { allOf } from '../tree.js';
import { type Document, type Entry, valueOf } from './delivery.js';
import { entriesOf, type ImportRecord } from './record.js';
import { itemsIn, type LocalItem, packageOf } from './surroundings.js';
import { readValue } from './value.js';

export function uidOf({ fact, file }: LocalItem): string | undefined {
  const written = fact.attributes?.find(({ name }) => name.text === 'uid');
  const uid = written && readValue(written.value, file.text);
  return typeof uid === 'string' ? uid : undefined;
}

/** The items of a project, and where those of an import stand now, after any move or renaming. */
export class Whereabouts {
  readonly named: LocalItem[];
  readonly items = new Map<Entry, LocalItem>();
  readonly files = new Map<Document, FileInput>();
  private readonly topLevel: Map<FileInput, LocalItem[]>;

  /** `folder` is that of the import, spelled as the files' paths are. */
  constructor(files: FileInput[], record: ImportRecord | undefined, folder: string) {
    this.topLevel = new Map(files.map((file) => [file, itemsIn(file)]));
    this.named = [...this.topLevel.values()].flatMap((items) => allOf(items)).filter(({ fact }) => fact.name);
    if (!record) return;
    this.findNamed(record, folder);
    const byPath = new Map(files.map((file) => [file.path, file]));
    for (const document of record.documents) {
      const first = allOf(document.children).find((entry) => this.items.has(entry));
      const file = byPath.get(posix.join(folder, document.path)) ?? (first && this.items.get(first)!.file);
      if (!file) continue;
      const items = this.topLevel.get(file)!;
      const heading = items.find(({ fact }) => fact.kind.text === 'document');
      this.files.set(document, file);
      if (heading) this.items.set(document, heading);
      this.findSections(document, items);
    }
  }

  /** Carries what was found over to new versions of files, which have the same items in the same order. */
  follow(versions: Map<FileInput, FileInput>): void {
    const successors = new Map<LocalItem, LocalItem>();
    for (const [before, after] of versions) {
      const items = allOf(itemsIn(after));
      allOf(this.topLevel.get(before)!).forEach((item, index) => successors.set(item, items[index]));
    }
    for (const [entry, item] of this.items) this.items.set(entry, successors.get(item) ?? item);
    for (const [document, file] of this.files) this.files.set(document, versions.get(file) ?? file);
  }

  private findNamed(record: ImportRecord, folder: string): void {
    // A copy of an item elsewhere in the project must not be taken for the one in the import's folder.
    const isInside = ({ file }: LocalItem): boolean => folder === '.' || file.path.startsWith(`${folder}/`);
    const candidates = [...this.named.filter(isInside), ...this.named.filter((item) => !isInside(item))];
    const inPackage = candidates.filter(({ file }) => packageOf(file) === (record.package ?? ''));
    const byName = groupBy(inPackage, ({ fact }) => fact.name!.text);
    const byUid = groupBy(candidates, uidOf);
    const entries = [...entriesOf(record.documents), ...record.retired].filter(({ id }) => id !== undefined);
    // The ID of an item that was removed and deleted is free for anybody.
    const gone = new Set(record.retired.filter(({ values }) => values.length === 0));
    const claimed = new Set<LocalItem>();
    const ways: ((entry: Entry, uid: unknown) => LocalItem | undefined)[] = [
      (entry, uid) => byName.get(entry.id!)?.find((item) => uid !== undefined && uidOf(item) === uid),
      (_, uid) => (record.format === 'reqif' ? byUid.get(String(uid))?.find((item) => !claimed.has(item)) : undefined),
      (entry) =>
        byName
          .get(entry.id!)
          ?.find((item) => isInside(item) || (item.fact.kind.text === entry.kind && !gone.has(entry))),
    ];
    for (const find of ways) {
      for (const entry of entries) {
        const item = this.items.has(entry) ? undefined : find(entry, valueOf(entry, 'uid'));
        if (!item || claimed.has(item)) continue;
        claimed.add(item);
        this.items.set(entry, item);
      }
    }
  }

  /** A section without an ID is known by its title, or else by an item in it. */
  private findSections(parent: Entry, items: LocalItem[]): void {
    const unnamed = items.filter(({ fact }) => !fact.name && fact.kind.text === 'section');
    const byTitle = groupBy(unnamed.toReversed(), ({ fact, file }) => fact.title && readValue(fact.title, file.text));
    const around = new Map(unnamed.flatMap((section) => section.children.map((child) => [child, section] as const)));
    const claimed = new Set<LocalItem>();
    for (const entry of parent.children) {
      if (entry.id === undefined) {
        const inner = entry.children.map((child) => this.items.get(child)).find((item) => item && around.has(item));
        const section = byTitle.get(entry.title)?.pop() ?? (inner && around.get(inner));
        if (section && !claimed.has(section)) this.items.set(entry, section);
        if (section) claimed.add(section);
      }
      this.findSections(entry, this.items.get(entry)?.children ?? []);
    }
  }
}
