import { STATUSES } from '../delivery/declarations.js';
import { type Definitions, type Delivery, LINK_TYPE, NEEDS, valueOf } from '../delivery/delivery.js';
import { entriesOf, type ImportRecord, type Mapped } from '../delivery/record.js';
import { bareLabel } from '../delivery/spelling.js';
import { elementsOf, nameIn } from '../delivery/value.js';
import { quoted } from '../wording.js';
import { moveToTheirFiles } from './files.js';
import { type ImportMap, type LinkMeaning, Lookup, typeForms } from './import-map.js';
import { mapKinds } from './kinds.js';
import { mapLinks } from './links.js';
import { enumIn, Mapping, type Reading } from './mapping.js';
import { mapStatuses, type StatusWords } from './statuses.js';

/** The parts of a map, ready for look-ups. The readers ask it too, before there is anything to apply it to. */
export class MapInUse {
  readonly kinds: Lookup<string>;
  readonly links: Lookup<LinkMeaning | LinkMeaning[]>;
  readonly statuses: Lookup<string>;
  readonly hide: Lookup<true>;

  constructor(map: ImportMap) {
    this.kinds = new Lookup(map.kinds, typeForms);
    this.links = new Lookup(map.links, typeForms);
    this.statuses = new Lookup(map.statuses);
    this.hide = new Lookup(Object.fromEntries((map.hide ?? []).map((name) => [name, true as const])), (name) => [
      bareLabel(name),
    ]);
  }
}

/** Gives what a reader has made the meaning that the map says. */
export function applyMap(
  reading: Reading,
  map: ImportMap,
  earlier: ImportRecord | undefined,
): Pick<Delivery, 'documents' | 'defines'> & { definitions: Definitions; mapped: Mapped; statusWords: StatusWords } {
  const { delivery, remarks } = reading;
  const mapping = new Mapping(reading);
  const inUse = new MapInUse(over(delivery.meanings ?? {}, map));
  if (earlier) carryOmittedLinks(mapping, earlier);
  mapKinds(mapping, inUse.kinds);
  hide(mapping, inUse.hide);
  dropMisplacedNeeds(mapping);
  const statusWords = mapStatuses(mapping, inUse.statuses);
  const links = mapLinks(mapping, inUse.links);
  addBuiltIn(mapping);
  for (const part of ['kinds', 'links', 'statuses', 'hide'] as const)
    for (const name of inUse[part].unmatched().filter((each) => !namesIn(earlier?.mapped?.map[part]).includes(each)))
      remarks.add(`The map has names under "${part}" that this delivery lacks`, quoted(name));

  const made = new Set(
    [...links, ...(earlier?.mapped?.links ?? [])].flatMap(([name, meanings]) => [
      name,
      `${name}_link`,
      ...meanings.map(({ link }) => link),
    ]),
  );
  const { defines } = delivery;
  return {
    documents: moveToTheirFiles(mapping),
    definitions: withEarlier(mapping.definitions, earlier?.definitions, statusWords),
    defines: defines && ((entry, name, value) => made.has(name) || defines(entry, name, value)),
    mapped: { map, definitions: reading.definitions, links, statuses: statusWords.translated },
    statusWords,
  };
}

/** What the user's map leaves open, the format decides. */
function over(format: ImportMap, map: ImportMap): ImportMap {
  const merged = <T>(
    part: Record<string, T | null> = {},
    users: Record<string, T | null> = {},
  ): Record<string, T | null> => {
    const said = new Lookup(users, typeForms);
    return Object.fromEntries([
      ...Object.entries(users),
      ...Object.entries(part).filter(([name]) => said.get(name) === undefined),
    ]);
  };
  return {
    ...map,
    kinds: merged(format.kinds, map.kinds),
    links: merged(format.links, map.links),
    statuses: merged(format.statuses, map.statuses),
  };
}

function namesIn(part: object = {}): string[] {
  return Array.isArray(part) ? (part as string[]) : Object.entries(part).flatMap(([name, said]) => (said ? name : []));
}

function hide(mapping: Mapping, names: Lookup<true>): void {
  const all = [...mapping.reading.delivery.documents, ...mapping.entries];
  const links = new Set(mapping.definitions.attributes.flatMap(({ name, type }) => (type === LINK_TYPE ? name : [])));
  const offered = new Set([...mapping.definitions.attributes.map(({ name }) => name), 'rationale']);
  // An export takes a link that is not in the files for deleted, and a hidden status would bring dropped items back.
  const isHidden = (name: string): boolean =>
    !links.has(name) && mapping.labelOf(name) !== 'status' && names.get(mapping.labelOf(name)) !== undefined;
  const hidden = new Set([...offered].filter(isHidden));
  for (const entry of all.filter(({ values }) => values.some(([name]) => hidden.has(name)))) {
    (entry.hidden ??= []).push(...entry.values.filter(([name]) => hidden.has(name)));
    entry.values = entry.values.filter(([name]) => !hidden.has(name));
  }
  mapping.undeclare(({ name }) => hidden.has(name));
}

/** This comes after the links, since one of those may have the same name. */
function addBuiltIn(mapping: Mapping): void {
  const { delivery, vocabulary } = mapping.reading;
  for (const [entry, values] of delivery.builtIn ?? []) {
    const base = mapping.baseOf(entry.kind);
    entry.values.unshift(...Object.entries(values).filter(([name]) => vocabulary.hasAttribute(base, name)));
  }
}

function dropMisplacedNeeds(mapping: Mapping): void {
  for (const entry of mapping.entries.filter(({ statements }) => statements?.includes(NEEDS))) {
    if (/^(goal|requirement)$/.test(mapping.baseOf(entry.kind))) continue;
    entry.values = entry.values.filter(([name]) => name !== NEEDS);
    mapping.reading.remarks.addInFull('Only a goal or a requirement can have needs, so these have none', entry.id!);
  }
}

/** A delivery that lacks a column says nothing about its links. Once mapped, they cannot be told from those of another. */
function carryOmittedLinks(mapping: Mapping, earlier: ImportRecord): void {
  const before = new Map(entriesOf(earlier.documents).map((entry) => [entry.key, entry]));
  const ids = new Set(mapping.entries.map(({ id }) => id));
  const mapped = new Set(earlier.mapped?.links.map(([name]) => name));
  for (const entry of mapping.entries) {
    const base = before.get(entry.key);
    for (const name of base ? mapped : []) {
      const targets = [
        ...(base!.mapped ?? []).filter((link) => link.name === name).map(({ target }) => target),
        ...(base!.statements?.includes(name) ? [] : elementsOf(valueOf(base, name))),
      ];
      if (
        targets.length === 0 ||
        valueOf(entry, name) ||
        mapping.reading.delivery.defines?.(entry, name, targets) !== false
      )
        continue;
      const isGone = (id: string | undefined): boolean => id !== undefined && !ids.has(id);
      entry.values.push([
        name,
        targets.map((target) => (isGone(nameIn(target)) ? { external: nameIn(target)! } : target)),
      ]);
      mapping.reading.remarks.add('Links that this delivery does not define stay as they are', name);
    }
  }
}

/** What earlier deliveries declared stays, since items that were kept or added here may use it. */
function withEarlier(now: Definitions, earlier: Definitions | undefined, words: StatusWords): Definitions {
  if (!earlier) return now;
  const union = <T>(ours: T[], theirs: T[], keyOf: (each: T) => string): T[] => {
    const keys = new Set(ours.map(keyOf));
    return [...ours, ...theirs.filter((each) => !keys.has(keyOf(each)))];
  };
  // Not so a status that has another word now: it would look like that, and count for nothing.
  const isOutdated = (name: string, literal: string): boolean =>
    words.fields.some(({ type }) => enumIn(type) === name) &&
    !STATUSES.includes(literal) &&
    words.meaningOf(literal) !== literal;
  const literalsOf = (name: string): string[] =>
    earlier.enums.find((each) => each.name === name)?.literals.filter((each) => !isOutdated(name, each)) ?? [];
  return {
    kinds: union(now.kinds, earlier.kinds, ({ name }) => name),
    enums: union(now.enums, earlier.enums, ({ name }) => name).map(({ name, literals }) => ({
      name,
      literals: [...new Set([...literals, ...literalsOf(name)])],
    })),
    attributes: union(now.attributes, earlier.attributes, ({ name, on }) => `${name} ${on}`),
  };
}
