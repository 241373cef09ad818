import type { FileInput, Name } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { renameVerified } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';
import { fullName, type LocalItem } from '../delivery/surroundings.js';
import { some } from '../wording.js';
import { referencesIn, withNames } from './references.js';

/** Carries new IDs into source files and test results, which name an item with or without its package. */
export class Citations {
  private readonly byName: Map<string, LocalItem[]>;

  constructor(
    named: LocalItem[],
    private readonly newIds: Map<LocalItem, string>,
  ) {
    const ways = named.flatMap((item) => {
      const segments = fullName(item).split('.');
      const names = segments.map((_, at) => segments.slice(at).join('.'));
      return names.filter((name) => name.length >= item.fact.name!.text.length).map((name) => ({ name, item }));
    });
    const grouped = groupBy(ways, ({ name }) => name);
    this.byName = new Map([...grouped].map(([name, found]) => [name, found.map(({ item }) => item)]));
  }

  /** Nothing, if the file cites none of the items. */
  renamedIn(file: FileInput): FileInput | undefined {
    return file.results ? this.inResults(file) : this.inTags(file);
  }

  /** As the tags or the test cases of a file have them. */
  namesIn({ facts, results }: FileInput): string[] {
    const targets = facts.declarations.flatMap((fact) => (fact.form === 'tag' ? fact.link.targets : []));
    return [
      ...targets.flatMap((target) => (Array.isArray(target) ? target.map(({ text }) => text).join('.') : [])),
      ...(results?.cases.flatMap(({ verifies }) => verifies.map((path) => path.join('.'))) ?? []),
    ];
  }

  onlyItem(written: string): LocalItem | undefined {
    const found = this.byName.get(written) ?? [];
    return found.length === 1 ? found[0] : undefined;
  }

  private inTags(file: FileInput): FileInput | undefined {
    const targets = file.facts.declarations.flatMap((fact) => (fact.form === 'tag' ? fact.link.targets : []));
    const places = targets.flatMap((target): [Name, string][] => {
      if (!Array.isArray(target)) return [];
      const path = this.renamed(target.map(({ text }) => text).join('.'), file);
      if (!path) return [];
      // An ID with points, or a name in another tool's tag, may be cut otherwise than into package and ID.
      const first = target.length === path.length ? target.at(-1)! : target[0];
      const id = target.length === path.length ? path.at(-1)! : path.join('.');
      return [[{ ...first, end: target.at(-1)!.end }, id]];
    });
    if (places.length === 0) return undefined;
    // The later steps ask only what the tags name, and not where.
    const renamed = { ...file, text: withNames(file.text, places), facts: structuredClone(file.facts) };
    const byEnd = new Map(places.map(([{ end }, id]) => [end, id]));
    for (const { name } of referencesIn(renamed)) name.text = byEnd.get(name.end) ?? name.text;
    return renamed;
  }

  private inResults(file: FileInput): FileInput | undefined {
    const missed = new Set(this.namesIn(file).filter((name) => this.renamed(name, file)));
    if (missed.size === 0) return undefined;
    let [text, position] = ['', 0];
    const edits = renameVerified(file.text, (written) => {
      missed.delete(written.normalize());
      return this.renamed(written.normalize(), file);
    });
    if (missed.size > 0)
      throw new WeftError(
        `it gives other IDs to ${some([...missed])}, and Weft cannot change them in ${file.path}`,
        'Nothing was changed. Delete that file, import, and run the tests again.',
      );
    for (const edit of edits) {
      text += file.text.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return { ...file, text: text + file.text.slice(position) };
  }

  /** The item that a name in a file means, if it gets a new ID. */
  renamedItem(written: string, file: FileInput): LocalItem | undefined {
    const found = this.byName.get(written) ?? [];
    const exact = found.filter((item) => fullName(item) === written);
    const meant = exact.length > 0 ? exact : found;
    const item = meant.find((each) => this.newIds.has(each));
    if (!item) return undefined;
    if (meant.length > 1)
      throw new WeftError(
        `it gives ${fullName(item)} another ID, and ${written} in ${file.path} could mean ${meant.length} items`,
        'Nothing was changed. Write the name there with its package, and import again.',
      );
    return item;
  }

  /** The segments that take the place of a name. */
  private renamed(written: string, file: FileInput): string[] | undefined {
    const item = this.renamedItem(written, file);
    if (!item) return undefined;
    const qualifier = written.slice(0, -item.fact.name!.text.length);
    return [...qualifier.split('.').filter(Boolean), this.newIds.get(item)!];
  }
}
