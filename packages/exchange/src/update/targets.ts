import type { FileInput } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { writeName } from '@weft-lang/services';
import type { Entry } from '../delivery/delivery.js';
import { uidOf, Whereabouts } from '../delivery/locate.js';
import { entriesOf, type ImportRecord, type Placed } from '../delivery/record.js';
import { type LocalItem, packageOf } from '../delivery/surroundings.js';
import { elementsOf, externalIn, readValues, sameValue, type Value } from '../delivery/value.js';

/** The items of a project, by the IDs that other tools know them by. */
export class Targets {
  readonly located: Map<Placed, Map<Entry, LocalItem>>;
  private readonly byId = new Map<string, LocalItem[]>();
  private readonly byUid = new Map<string, LocalItem[]>();
  private readonly origins = new Map<LocalItem['fact'], Placed>();
  private readonly rivals = new Map<Placed, Set<Placed>>();

  constructor(files: FileInput[], imports: Placed[]) {
    this.located = new Map(imports.map((each) => [each, new Whereabouts(files, each.record, each.folder).items]));
    const entries = new Map<LocalItem['fact'], Entry>();
    for (const [from, items] of this.located) {
      for (const [entry, { fact }] of items) {
        entries.set(fact, entry);
        this.origins.set(fact, from);
      }
    }
    for (const item of new Whereabouts(files, undefined, '.').named) {
      const [entry, uid] = [entries.get(item.fact), uidOf(item)];
      if (uid !== undefined) append(this.byUid, uid, item);
      // No other tool can mean an ID that Weft made up.
      const ids = entry?.generated ? [uid] : [uid, entry?.id, item.fact.name!.text];
      for (const id of new Set(ids)) if (id !== undefined) append(this.byId, id, item);
    }
  }

  /** The items outside a delivery that one of its external targets may mean. ReqIF links by identifiers alone. */
  find(id: string, from: Placed): LocalItem[] {
    const found = (from.record.format === 'reqif' ? this.byUid : this.byId).get(id) ?? [];
    return found.filter((item) => this.importOf(item) !== from);
  }

  /** Whether an item has a target's ID only because its delivery numbers its items as `from` does. */
  isNamesake(item: LocalItem, from: Placed): boolean {
    const other = this.importOf(item);
    return from.record.format !== 'reqif' && other !== undefined && this.numberAlike(from, other);
  }

  /** Deliveries that use the same IDs for different items each count for themselves, and do not cite each other. */
  private numberAlike(from: Placed, other: Placed): boolean {
    const idsOf = ({ record }: Placed): string[] =>
      entriesOf(record.documents).flatMap(({ id, generated }) => (generated ? [] : (id ?? [])));
    if (!this.rivals.has(from)) {
      const ids = new Set(idsOf(from));
      this.rivals.set(from, new Set([...this.located.keys()].filter((each) => idsOf(each).some((id) => ids.has(id)))));
    }
    return this.rivals.get(from)!.has(other);
  }

  importOf({ fact }: LocalItem): Placed | undefined {
    return this.origins.get(fact);
  }
}

/** The ways in which a file may name an item, the surest first. */
export function spellingsOf({ file, fact }: LocalItem, from: FileInput): Value[] {
  const bare = { name: fact.name!.text };
  if (packageOf(file) === '') return [bare];
  const full = { source: [...file.facts.package!, fact.name!].map(({ text }) => writeName(text)).join('.') };
  return packageOf(file) === packageOf(from) ? [bare, full] : [full, bare];
}

/**
 * A record has a link as it was delivered, though the files may have joined it to an item since, by an import or by
 * hand. Gives a function that spells such links of an entry as its item has them, so that they count as unchanged.
 */
export function asJoinedHere(
  files: FileInput[],
  imports: Placed[],
  earlier: ImportRecord | undefined,
): (entry: Entry, local: LocalItem | undefined) => Entry {
  const from = imports.find(({ record }) => record === earlier);
  let targets: Targets | undefined;
  return (entry, local) => {
    const hasExternal = ([, value]: Entry['values'][number]): boolean =>
      elementsOf(value).some((each) => externalIn(each) !== undefined);
    if (!from || !local || !entry.values.some(hasExternal)) return entry;
    const written = readValues(local.fact, local.file.text);
    const spell = (name: string, target: Value): Value => {
      const isWritten = (value: Value): boolean => elementsOf(written.get(name)).some((each) => sameValue(each, value));
      const id = externalIn(target);
      if (id === undefined || isWritten(target)) return target;
      targets ??= new Targets(files, imports);
      return (
        targets
          .find(id, from)
          .flatMap((item) => spellingsOf(item, local.file))
          .find(isWritten) ?? target
      );
    };
    const values = entry.values.map((pair): typeof pair =>
      hasExternal(pair) ? [pair[0], elementsOf(pair[1]).map((target) => spell(pair[0], target))] : pair,
    );
    return { ...entry, values };
  };
}
