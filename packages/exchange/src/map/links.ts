import { closestName } from '@weft-lang/model';
import { append, groupBy } from '@weft-lang/model/multimap';
import { listed } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import { type Entry, LINK_TYPE, REFINES, valueOf } from '../delivery/delivery.js';
import { edgesInCycles } from '../delivery/refinement.js';
import { fullName } from '../delivery/surroundings.js';
import { elementsOf, nameIn, type Value, valueKey } from '../delivery/value.js';
import { quoted } from '../wording.js';
import { type LinkMeaning, type Lookup, type Meaning, meaningsIn, PLAIN_LINK } from './import-map.js';
import type { Delivered, Mapping } from './mapping.js';
import { PARTIAL, partialLinks, partsOf } from './parts.js';

interface Added {
  as: string;
  target: Value;
  isBuiltIn: boolean;
}

export function linksIn(mapping: Mapping): Delivered[] {
  const { entries, definitions, reading } = mapping;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const names = new Set(definitions.attributes.flatMap(({ name, type }) => (type === LINK_TYPE ? name : [])));
  const bases = new Map([...new Set(entries.map(({ kind }) => kind))].map((kind) => [kind, mapping.baseOf(kind)]));
  const own = new Map(reading.surroundings.items.map((item) => [fullName(item), item.fact.kind.text]));
  return entries.flatMap((entry) =>
    entry.values.flatMap(([name, value]) =>
      elementsOf(names.has(name) || name === REFINES ? value : []).map((target) => {
        const other = nameIn(target) === undefined ? undefined : byId.get(nameIn(target));
        const elsewhere =
          typeof target === 'object' && 'source' in target ? own.get(target.source) : own.get(nameIn(target) ?? '');
        const to = other ? bases.get(other.kind) : elsewhere && mapping.baseOf(elsewhere);
        return { entry, name, target, other, from: bases.get(entry.kind)!, to };
      }),
    ),
  );
}

export function fits({ entry, other, from, to }: Delivered, { link, reverse }: Meaning, mapping: Mapping): boolean {
  const { vocabulary } = mapping.reading;
  if (entry === other || entry.id === undefined) return false;
  return reverse ? other !== undefined && vocabulary.allows(link, to, from) : vocabulary.allows(link, from, to);
}

/** Writes each link as the built-in one that the map gives it, where that fits its ends. Gives the meanings by name. */
export function mapLinks(mapping: Mapping, lookup: Lookup<LinkMeaning | LinkMeaning[]>): [string, Meaning[]][] {
  const all = linksIn(mapping);
  const meanings = meaningsOf(mapping, all, lookup);
  const links = all.filter(({ name }) => meanings.has(name));
  const chosen = new Map(
    links.map((link) => [link, meanings.get(link.name)!.find((each) => fits(link, each, mapping))]),
  );
  const partial = partialLinks(chosen, mapping);
  for (const link of partial.keys()) chosen.set(link, undefined);
  const edges = new Map<[Entry, Entry], Delivered>();
  for (const [link, meaning] of chosen)
    if (meaning?.link === REFINES && link.other)
      edges.set(meaning.reverse ? [link.other, link.entry] : [link.entry, link.other], link);
  const circular = new Set(edgesInCycles([...edges.keys()]).map((edge) => edges.get(edge)!));

  mapping.undeclare(({ name }) => meanings.has(name));
  for (const entry of new Set(links.map((link) => link.entry)))
    entry.values = entry.values.filter(([name]) => !meanings.has(name));
  const added = new Map<Entry, Added[]>();
  for (const link of links) {
    const { entry, name, target, other } = link;
    const meaning = circular.has(link) ? undefined : chosen.get(link);
    // An attribute with the name of a built-in link would count as one.
    const as = meaning?.link ?? (mapping.reading.vocabulary.isLink(name) ? `${name}_link` : name);
    if (meaning || as !== name) (entry.mapped ??= []).push({ name, as, target, reverse: meaning?.reverse });
    if (meaning?.reverse) append(added, other!, { as, target: { name: entry.id! }, isBuiltIn: true });
    else append(added, entry, { as, target, isBuiltIn: meaning !== undefined });
    if (meaning) continue;
    mapping.declare({ name: as, type: LINK_TYPE, on: entry.kind }, entry.kind);
    if (partial.has(link)) mapping.reading.remarks.addInFull(PARTIAL, partial.get(link)!);
    else explain(link, meanings.get(name)!, circular.has(link), mapping);
  }
  for (const [entry, ofEntry] of added) writeLinks(entry, ofEntry);
  return [...meanings];
}

function meaningsOf(
  mapping: Mapping,
  links: Delivered[],
  lookup: Lookup<LinkMeaning | LinkMeaning[]>,
): Map<string, Meaning[]> {
  const { vocabulary } = mapping.reading;
  const meanings = new Map<string, Meaning[]>();
  for (const { name, type } of mapping.definitions.attributes) {
    const said = type === LINK_TYPE ? saidOf(mapping.labelOf(name), lookup) : undefined;
    if (said)
      meanings.set(
        name,
        said.filter(({ link }) => link !== PLAIN_LINK),
      );
  }
  const all = [...meanings.values()].flat();
  for (const { link } of all.filter((each) => !vocabulary.isLink(each.link))) {
    const known = [...new Set(vocabulary.links.map(({ name }) => name)), PLAIN_LINK];
    const near = closestName(link, known);
    throw new WeftError(
      `its map names the link ${quoted(link)}, which Weft does not have`,
      near ? `Did you mean "${near}"?` : `The links are ${listed(known, 'and')}.`,
    );
  }
  // A link with a built-in name joins those that the map gives that name, and must still fit once the kinds are mapped.
  const made = new Set(all.map(({ link }) => link));
  for (const link of links) {
    const { name } = link;
    const isMisfit = name === REFINES && (!fits(link, { link: name }, mapping) || partsOf(link, mapping));
    if (!meanings.has(name) && (made.has(name) || isMisfit)) meanings.set(name, [{ link: name }]);
  }
  return meanings;
}

/** A ReqIF relation that comes from outside the file stands on its target as `TYPE_from`, and so means the reverse. */
function saidOf(label: string, lookup: Lookup<LinkMeaning | LinkMeaning[]>): Meaning[] | undefined {
  const said = lookup.get(label);
  if (said) return meaningsIn(said);
  const ofType = label.endsWith('_from') ? lookup.get(label.slice(0, -'_from'.length)) : undefined;
  return ofType
    ? meaningsIn(ofType).map(({ link, reverse }) => (reverse ? { link } : { link, reverse: true }))
    : undefined;
}

/** Links stand after the text. A tool may state one at both of its ends, and it is written once. */
function writeLinks(entry: Entry, added: Added[]): void {
  const place = entry.values.findLastIndex(([name]) => name === 'text') + 1;
  const byName = [
    ...groupBy(
      added.toSorted((a, b) => Number(b.isBuiltIn) - Number(a.isBuiltIn)),
      ({ as }) => as,
    ),
  ];
  const members = byName.map(([name, alike]): Entry['values'][number] => {
    const targets = [...elementsOf(valueOf(entry, name)), ...alike.map(({ target }) => target)];
    if (alike[0].isBuiltIn) (entry.statements ??= []).push(name);
    return [name, [...new Map(targets.map((target) => [valueKey(target), target])).values()]];
  });
  entry.values = entry.values.filter(([name]) => !added.some(({ as }) => as === name)).toSpliced(place, 0, ...members);
}

function explain(link: Delivered, meanings: Meaning[], isCircular: boolean, mapping: Mapping): void {
  const { entry, name, other, from, to } = link;
  if (meanings.length === 0) return;
  const wanted = listed([...new Set(meanings.map((meaning) => meaning.link))], 'or');
  const isOutside =
    !other && meanings.some((each) => each.reverse && mapping.reading.vocabulary.allows(each.link, to, from));
  const start = `${quoted(mapping.labelOf(name))} does not count as ${wanted}`;
  const remark = isOutside
    ? `${start} until the project has its other end, in`
    : isCircular || entry === other
      ? `${start} where it forms a cycle, in`
      : `${start} from a ${from}${to ? ` to a ${to}` : ''}, in`;
  mapping.reading.remarks.add(remark, entry.id ?? quoted(entry.title ?? ''));
}
