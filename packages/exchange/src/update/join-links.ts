import type { FileInput } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { type Entry, isStatement, valueOf } from '../delivery/delivery.js';
import { entriesOf, type Placed } from '../delivery/record.js';
import { fullName, type LocalItem, Surroundings } from '../delivery/surroundings.js';
import { elementsOf, externalIn, sameValue, type Value } from '../delivery/value.js';
import { mapFileOf, type Meaning } from '../map/import-map.js';
import { Vocabulary } from '../map/vocabulary.js';
import { Remarks } from '../wording.js';
import type { Destination } from './deliver.js';
import { Drafts, withTexts } from './drafts.js';
import { Members } from './members.js';
import type { Plan } from './plan-import.js';
import { spellingsOf, Targets } from './targets.js';

const FOLDERS = /^(strictdoc|doorstop|openfasttrace)$/;

export interface Joined {
  /** The new text of each file that changes. */
  texts: Map<string, string>;
  /** How many of the delivery's external links lead to an item of the project. */
  count: number;
  remarks: string[];
}

/** The external links of an entry, by name. */
function externalsOf({ values }: Entry): [name: string, id: string][] {
  return values.flatMap(([name, value]) =>
    elementsOf(value).flatMap((target): [string, string][] => {
      const id = externalIn(target);
      return id === undefined ? [] : [[name, id]];
    }),
  );
}

/** A link to another revision of an OpenFastTrace item has a remark of its own. */
function isOutdated(id: string, { record }: Placed): boolean {
  const name = id.replace(/~\d+$/, '');
  return record.format === 'openfasttrace' && entriesOf(record.documents).some(({ key }) => key === name);
}

/**
 * Leads the external links of a delivery to the items that the project has, and those of other imports to the items of
 * this one. The records keep the links as they were delivered. `texts` are those that the import is about to write.
 */
export function joinLinks(
  delivery: Placed,
  { earlier, pairs, texts }: Plan,
  { files, imports, languages }: Destination,
): Joined {
  const others = imports.filter(({ record }) => record !== earlier);
  const hasExternals = ({ record }: Placed): boolean =>
    entriesOf(record.documents).some((entry) => externalsOf(entry).length > 0);
  if (![delivery, ...imports].some(hasExternals)) return { texts: new Map(), count: 0, remarks: [] };
  const joiner = new Joiner(withTexts(files, texts, languages), delivery, others, languages);
  for (const [from, items] of joiner.targets.located) {
    for (const entry of entriesOf(from.record.documents)) {
      const source = items.get(entry);
      if (!source) continue;
      for (const [name, id] of externalsOf(entry)) joiner.join(from, entry, source, name, id);
      const base = from === delivery ? pairs.get(entry) : undefined;
      for (const [name, id] of base ? externalsOf(base) : []) {
        const stays =
          entry.omitted?.some(([each]) => each === name) ||
          elementsOf(valueOf(entry, name)).some((each) => externalIn(each) === id);
        if (!stays) joiner.part(source, name, id);
      }
    }
  }
  return joiner.finish();
}

class Joiner {
  readonly targets: Targets;
  private readonly vocabulary: Vocabulary;
  private readonly surroundings: Surroundings;
  private readonly drafts = new Drafts(undefined);
  private readonly remarks = new Remarks();
  private readonly members = new Members(this.drafts);
  private count = 0;

  constructor(
    files: FileInput[],
    private readonly delivery: Placed,
    others: Placed[],
    languages: readonly Language[],
  ) {
    this.targets = new Targets(files, [...others, delivery]);
    this.vocabulary = new Vocabulary(languages);
    this.surroundings = new Surroundings(files, [], languages);
  }

  join(from: Placed, entry: Entry, source: LocalItem, name: string, id: string): void {
    const { mapped } = from.record;
    const found = mapped?.map.external?.includes(id) ? [] : this.targets.find(id, from);
    // A folder has all of its documents, so a target that is missing there is more likely a mistake.
    if (
      found.length === 0 &&
      from === this.delivery &&
      FOLDERS.test(from.record.format) &&
      !mapped?.map.external?.includes(id) &&
      !isOutdated(id, from)
    )
      this.remarks.add(
        'Links whose targets are neither in the folder nor in the project are external',
        `${fullName(source)} to ${id}`,
      );
    if (!found.some((item) => from === this.delivery || this.targets.importOf(item) === this.delivery)) return;
    const written = this.members.targetsOf(source, name);
    const isBuiltIn = isStatement(entry, name);
    const [target] = found;
    const subject = `${fullName(source)} to ${id}`;
    if (written.some((each) => externalIn(each) === id)) {
      const obstacle = !mapped
        ? `${from.folder} was imported without a map. To join them, write {} into ${mapFileOf(from.record.name)} there and import again`
        : found.length > 1
          ? 'several items have that ID. Write the one that is meant in the place of each'
          : this.targets.isNamesake(target, from)
            ? 'the item with that ID is in another delivery that uses the same IDs. If it is meant, write it in their place'
            : isBuiltIn && !this.allows(name, source, target) && `${name} cannot lead to a ${this.baseOf(target)}`;
      if (obstacle) return this.remarks.add(`Links stay external, since ${obstacle}`, subject);
      const [spelling] = spellingsOf(target, source.file);
      this.members.set(
        source,
        name,
        written.flatMap((each) => (sameValue(each, spelling) ? [] : externalIn(each) === id ? spelling : each)),
        isBuiltIn,
      );
      this.remarks.add('Links that now lead to an item elsewhere in the project', subject);
      const turned = this.turned(from, name, source, target);
      if (turned)
        this.members.set(
          target,
          turned.link,
          [...this.without(target, turned.link, source), spellingsOf(source, target.file)[0]],
          true,
        );
    }
    if (from === this.delivery) this.count++;
  }

  /** A link that the map turns round stands on its target too, and must go from there when the delivery removes it. */
  part(source: LocalItem, name: string, id: string): void {
    for (const target of this.targets.find(id, this.delivery)) {
      const turned = this.turned(this.delivery, name, source, target);
      const rest = turned ? this.without(target, turned.link, source) : [];
      if (!turned || rest.length === this.members.targetsOf(target, turned.link).length) continue;
      this.members.set(target, turned.link, rest, true);
      this.remarks.add(
        'Links that the delivery removed are gone from their other ends too',
        `${fullName(target)} ${turned.link} ${fullName(source)}`,
      );
    }
  }

  finish(): Joined {
    return { texts: this.drafts.texts(), count: this.count, remarks: this.remarks.lines() };
  }

  private turned({ record }: Placed, name: string, source: LocalItem, target: LocalItem): Meaning | undefined {
    const meanings = record.mapped?.links.find(([each]) => name === each || name === `${each}_link`)?.[1];
    return meanings?.find(({ link, reverse }) => reverse && this.allows(link, target, source));
  }

  private allows(link: string, source: LocalItem, target: LocalItem): boolean {
    return this.vocabulary.allows(link, this.baseOf(source), this.baseOf(target));
  }

  private baseOf({ fact }: LocalItem): string {
    return this.surroundings.baseOf(fact.kind.text);
  }

  private without(item: LocalItem, name: string, target: LocalItem): Value[] {
    const spellings = spellingsOf(target, item.file);
    return this.members
      .targetsOf(item, name)
      .filter((each) => !spellings.some((spelling) => sameValue(each, spelling)));
  }
}
