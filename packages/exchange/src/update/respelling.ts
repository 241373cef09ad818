import type { FileInput, ItemFact, Name } from '@weft-lang/model';
import { WeftError } from '@weft-lang/workspace';
import { fullName, type LocalItem, packageOf } from '../delivery/surroundings.js';
import type { Citations } from './citations.js';
import { isQualified, type Meanings } from './meanings.js';
import { referencesIn } from './references.js';

/** The IDs that a delivery is about to give: to new items, and to those that it renumbers. */
export interface NewNames {
  scope: string;
  arriving: Set<string>;
  renumbered: Map<ItemFact, string>;
  /** Whether the delivery itself wrote this target, and so means its own item once it has one of that ID. */
  isDelivered(within: ItemFact | undefined, id: string): boolean;
}

/** Spells each reference so that it means the same item after a delivery as before. */
export class Respelling {
  /** The IDs whose references may have to change. */
  readonly concerned: Set<string>;

  constructor(
    private readonly meanings: Meanings,
    private readonly names: NewNames,
  ) {
    const clashing = [...names.arriving].filter((id) => meanings.withId(id).length > 0);
    this.concerned = new Set([...clashing, ...[...names.renumbered.keys()].map(({ name }) => name!.text)]);
  }

  /** The names in a Weft file that change, each with the segments that take its place. */
  placesIn(file: FileInput): [Name, string[]][] {
    return referencesIn(file).flatMap(({ name, within }): [Name, string[]][] => {
      const meant = this.concerned.has(name.text) ? this.meanings.of(file, name) : [];
      const moved = meant.find(({ fact }) => this.names.renumbered.has(fact));
      if (moved && meant.some((item) => fullName(item) !== fullName(moved)))
        throw new WeftError(
          `it gives ${fullName(moved)} another ID, and ${name.text} in ${file.path} could mean ${meant.length} items`,
          'Nothing was changed. Write the name there with its package, and import again.',
        );
      const item = moved ?? (meant.length === 1 ? meant[0] : undefined);
      if (!item || (!moved && this.names.isDelivered(within, name.text))) return [];
      const path = isQualified(file, name) ? [this.idOf(item)] : this.pathTo(item, file);
      return path.length === 1 && path[0] === name.text ? [] : [[name, path]];
    });
  }

  /** The syntax of a tag or a test's name may be another tool's, so Weft adds no package to it. */
  demandSameIn(file: FileInput, citations: Citations): void {
    for (const written of citations.namesIn(file)) {
      const item = citations.onlyItem(written);
      if (!item || written === fullName(item) || written !== item.fact.name!.text) continue;
      if (this.rivalsOf(item).includes(''))
        throw new WeftError(
          `${written} in ${file.path} means ${fullName(item)}, and would mean another item after this delivery`,
          `Nothing was changed. Write ${fullName(item)} there, and import again.`,
        );
    }
  }

  private pathTo(item: LocalItem, from: FileInput): string[] {
    const [id, rivals] = [this.idOf(item), this.rivalsOf(item)];
    if (rivals.length === 0 || packageOf(item.file) === packageOf(from)) return [id];
    if (packageOf(item.file) !== '') return [...item.file.facts.package!.map(({ text }) => text), id];
    // From a third package the name becomes ambiguous, which `weft check` reports.
    if (!rivals.includes(packageOf(from))) return [id];
    throw new WeftError(
      `${item.fact.name!.text} in ${from.path} means an item of ${item.file.path}, and would mean ${packageOf(from)}.${id} after this delivery`,
      `Nothing was changed. That item has no package to name it by. Write the link at its other end, or remove it, and import again.`,
    );
  }

  /** The other packages that will have an item with the ID of this one. */
  private rivalsOf(item: LocalItem): string[] {
    const id = this.idOf(item);
    const staying = this.meanings.withId(id).filter((other) => this.idOf(other) === id);
    const scopes = staying.map(({ file }) => packageOf(file));
    if (this.names.arriving.has(id)) scopes.push(this.names.scope);
    return scopes.filter((scope) => scope !== packageOf(item.file));
  }

  private idOf({ fact }: LocalItem): string {
    return this.names.renumbered.get(fact) ?? fact.name!.text;
  }
}
