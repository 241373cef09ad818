import { groupBy } from '@weft-lang/model/multimap';
import { STATUSES } from '../delivery/declarations.js';
import { type Entry, isStatement, valueOf } from '../delivery/delivery.js';
import { Whereabouts } from '../delivery/locate.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import { fullName, type LocalItem, packageOf, Surroundings } from '../delivery/surroundings.js';
import { elementsOf, externalIn, nameIn, readValue, sameValue, type Value } from '../delivery/value.js';
import type { Meaning } from '../map/import-map.js';
import { labelIn } from '../map/statuses.js';
import { Vocabulary } from '../map/vocabulary.js';
import { Remarks } from '../wording.js';
import { markConflict } from './changes.js';
import type { Delivered, Destination } from './deliver.js';
import { Drafts, withTexts } from './drafts.js';
import { Members } from './members.js';
import type { Update } from './merge-documents.js';
import { spellingsOf } from './targets.js';

/**
 * Gives the links and statuses that were written here, in the other tool's words, the meaning that the map gives to
 * the delivered ones. `texts` are those of the merge. Gives the texts that change further.
 */
export function mapOwnValues(
  delivery: Delivered,
  earlier: ImportRecord,
  update: Update,
  to: Destination,
  texts: Map<string, string>,
): Map<string, string> {
  const files = withTexts(to.files, texts, to.languages);
  const { named } = new Whereabouts(files, undefined, '.');
  const entries = new Map(
    entriesOf(delivery.documents).map((entry) => {
      const local = update.whereabouts.items.get(update.pairs.get(entry) ?? entry);
      return [local?.fact.name ? fullName(local) : [delivery.package, entry.id].filter(Boolean).join('.'), entry];
    }),
  );
  // These obey the maps of their own imports.
  const foreign = new Set(
    to.imports
      .filter(({ record }) => record !== earlier)
      .flatMap(({ record, folder }) => [...new Whereabouts(files, record, folder).items.values()])
      .map(({ fact }) => fact),
  );
  const own = new OwnValues(delivery, earlier, update, new Surroundings(files, named, to.languages), to);
  for (const item of named) {
    const entry = entries.get(fullName(item));
    if (entry || !foreign.has(item.fact)) own.follow(item, entry && update.localised(entry));
  }
  delivery.remarks.push(...own.remarks.lines());
  return own.drafts.texts();
}

class OwnValues {
  readonly drafts = new Drafts(undefined);
  readonly remarks = new Remarks();
  private readonly vocabulary: Vocabulary;
  private readonly byName: Map<string, LocalItem[]>;
  private readonly members = new Members(this.drafts);
  /** The kinds that each attribute of the delivery is declared on. */
  private readonly holders: Map<string, { on: string }[]>;

  constructor(
    private readonly delivery: Delivered,
    private readonly earlier: ImportRecord,
    private readonly update: Update,
    private readonly project: Surroundings,
    { languages }: Destination,
  ) {
    this.vocabulary = new Vocabulary(languages);
    this.byName = groupBy(project.items, ({ fact }) => fact.name!.text);
    this.holders = groupBy(delivery.definitions.attributes, ({ name }) => name);
  }

  /** `entry` is what the delivery has of the item, if anything. */
  follow(item: LocalItem, entry: Entry | undefined): void {
    const line = this.project.lineOf(item.fact.kind.text);
    const isOfDelivery = entry !== undefined || this.delivery.definitions.kinds.some(({ name }) => line.includes(name));
    const written = (item.fact.attributes ?? []).map(({ name }) => name.text);
    const names = written.filter((name) => this.holders.get(name)?.some(({ on }) => isOfDelivery || line.includes(on)));
    for (const [name, meanings] of this.delivery.mapped!.links) {
      for (const each of [name, `${name}_link`, `${name}_value`])
        if (names.includes(each) && meanings.length > 0) this.followLinks(item, entry, each, meanings);
    }
    for (const name of new Set(this.delivery.statusWords!.fields.map((field) => field.name)))
      if (names.includes(name) && line.at(-1) !== 'section') this.followStatus(item, entry, name);
    for (const name of names.filter((each) => this.members.of(item).has(each) && !valueOf(entry, each))) {
      const isBuiltIn =
        name === 'status'
          ? STATUSES.includes(labelIn(this.members.of(item).get(name)) ?? '')
          : this.vocabulary.attributes.has(name) || this.vocabulary.isLink(name);
      if (!isBuiltIn && !this.project.declares(name, line))
        this.conflict(item, `${name} was written here, but the map makes this a ${line[0]}, which has no such values`);
    }
    if (isOfDelivery) this.questionLinks(item, entry);
    if (isOfDelivery && this.delivery.isMapNew) this.questionEnds(item);
  }

  private followLinks(item: LocalItem, entry: Entry | undefined, name: string, meanings: Meaning[]): void {
    const delivered = elementsOf(entry && !isStatement(entry, name) ? valueOf(entry, name) : undefined);
    const fact = item.fact.attributes!.find((each) => each.name.text === name)!;
    const targets = elementsOf(readValue(fact.value, item.file.text));
    const found = targets.flatMap((target) => {
      if (delivered.some((each) => sameValue(each, target))) return [];
      const other = this.find(target, item);
      const [from, to] = [item, other].map((end) => end && this.project.baseOf(end.fact.kind.text));
      const meaning = meanings.find(({ link, reverse }) =>
        reverse ? other && this.vocabulary.allows(link, to, from) : this.vocabulary.allows(link, from, to),
      );
      if (!other && externalIn(target) === undefined)
        this.conflict(item, `${name} was written here and names no item, but the map makes it a link`);
      else if (meaning && other !== item) return { target, other, meaning };
      else
        this.remarks.addInFull(
          `Your own "${name}" does not fit what the map makes of it, and stays plain, in`,
          fullName(item),
        );
      return [];
    });
    if (found.length === 0) return;
    const rest = this.members
      .targetsOf(item, name)
      .filter((each) => !found.some(({ target }) => sameValue(each, target)));
    this.set(item, name, rest, false);
    for (const { target, other, meaning } of found) {
      const spellings = meaning.reverse ? spellingsOf(item, other!.file) : [target];
      const holder = meaning.reverse ? other! : item;
      const present = this.members.targetsOf(holder, meaning.link);
      if (!present.some((each) => spellings.some((spelling) => sameValue(each, spelling))))
        this.set(holder, meaning.link, [...present, spellings[0]], true);
    }
  }

  private followStatus(item: LocalItem, entry: Entry | undefined, name: string): void {
    const members = this.members.of(item);
    const value = members.get(name);
    const label = labelIn(value);
    if (label === undefined || sameValue(value, valueOf(entry, name))) return;
    if (name !== 'status' && members.has('status'))
      return this.conflict(item, `${name} was written here, but only status counts now`);
    const status = this.delivery.statusWords!.meaningOf(label);
    if (status !== label && STATUSES.includes(label)) {
      // Both tools have this word. Only when the map first gives it another meaning is it in doubt which was meant.
      if (!this.earlier.mapped?.statuses.some(([each]) => each === label) && this.delivery.isMapNew)
        this.conflict(item, `the status ${label} was written here, and the map now reads that word as ${status}`);
    } else if (status !== label || name !== 'status') {
      if (name !== 'status') this.set(item, name, [], false);
      this.set(item, 'status', typeof value === 'string' ? status : { name: status }, false);
    }
  }

  /** A built-in link that was added here may have been meant in Weft's sense, or as the other tool's link. */
  private questionLinks(item: LocalItem, entry: Entry | undefined): void {
    const given = this.delivery.mapped!.links.flatMap(([, meanings]) => meanings.map(({ link }) => link));
    for (const [name, meanings] of this.earlier.mapped?.links ?? []) {
      for (const { link } of meanings.filter((each) => !given.includes(each.link))) {
        const delivered = elementsOf(valueOf(entry, link));
        const written = item.fact.links?.some(({ type }) => type === link) ? this.members.targetsOf(item, link) : [];
        if (this.delivery.isMapNew && written.some((target) => !delivered.some((each) => sameValue(each, target))))
          this.conflict(item, `${link} was written here and still counts, though the map no longer reads ${name} so`);
      }
    }
  }

  /** The delivered links fit the kinds that the map gives. Those that were added here may no longer. */
  private questionEnds(item: LocalItem): void {
    const from = this.project.baseOf(item.fact.kind.text);
    for (const type of new Set(item.fact.links?.map((link) => link.type))) {
      for (const target of this.vocabulary.isLink(type) ? this.members.targetsOf(item, type) : []) {
        const other = this.find(target, item);
        const to = other && this.project.baseOf(other.fact.kind.text);
        if (this.vocabulary.allows(type, from, to)) continue;
        const ends = `from a ${from}${to ? ` to a ${to}` : ''}`;
        this.conflict(item, `${type} was written here, but with this map it leads ${ends}, which it cannot`);
      }
    }
  }

  private find(target: Value, { file }: LocalItem): LocalItem | undefined {
    const path = typeof target === 'object' && 'source' in target ? target.source : undefined;
    const last = nameIn(target) ?? /(?:`([^`]*)`|[^.`]+)$/.exec(path ?? '')?.findLast(Boolean);
    const namesakes = this.byName.get(last ?? '') ?? [];
    if (path) return namesakes.find((item) => spellingsOf(item, file).some((each) => sameValue(each, target)));
    const inPackage = (name: string): LocalItem | undefined => namesakes.find((item) => packageOf(item.file) === name);
    return inPackage(packageOf(file)) ?? inPackage('') ?? (namesakes.length === 1 ? namesakes[0] : undefined);
  }

  private set(item: LocalItem, name: string, value: Value, isBuiltIn: boolean): void {
    this.members.set(item, name, value, isBuiltIn);
    const [id, { changed }] = [item.fact.name!.text, this.update.changes];
    const change = changed.find((each) => each.id === id);
    if (!change) changed.push({ id, what: [name] });
    else if (!change.what.includes(name)) change.what.push(name);
    this.remarks.add('Links and statuses that you wrote now follow the map too, in', fullName(item));
  }

  private conflict(item: LocalItem, message: string): void {
    const block = this.drafts.blockOf(item.file, item.fact);
    if (block.above.some((line) => line.includes(message))) return;
    markConflict(block, `${message}.`);
    this.update.changes.conflicts.push({ id: item.fact.name!.text, message });
  }
}
