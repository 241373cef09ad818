import { groupBy } from '@weft-lang/model/multimap';
import { STATUSES } from '../delivery/declarations.js';
import { REFINES } from '../delivery/delivery.js';
import { snakeCase } from '../delivery/spelling.js';
import { type ImportMap, type LinkMeaning, Lookup, meaningsIn } from './import-map.js';
import { classOf, mapKinds } from './kinds.js';
import { fits, linksIn } from './links.js';
import { Mapping, type Reading } from './mapping.js';
import { statusOf } from './statuses.js';

// Only names that leave no doubt. "Test" in a column of types may be a requirement on testing, and so is not among them.
const CLASSES: [RegExp, string][] = [[/^test_?(case|procedure)s?$/, 'test']];
const TYPES: [RegExp, string][] = [
  [/^((unit|integration|system|acceptance|hl|ll)_)?(tst|test(_?(case|spec|specification|procedure))?)s?$/, 'test'],
  [/^components?$/, 'component'],
  [/^hazards?$/, 'hazard'],
  [/^(document|note|information|comment)$/, 'note'],
];
const LINKS: [RegExp, LinkMeaning][] = [
  [/^(refines?|derive[ds]_from|derive_requirement)$/, 'refines'],
  [/^(refined_by)$/, { reverse: 'refines' }],
  [/^(verifies|tests)$/, 'verifies'],
  [/^(verified|tested)_by$/, { reverse: 'verifies' }],
  [/^(satisfies|implements|fulfill?s)$/, 'satisfies'],
  [/^(satisfied_by|implemented_by|fulfilled_by|allocated_to)$/, { reverse: 'satisfies' }],
  [/^mitigates$/, 'mitigates'],
  [/^mitigated_by$/, { reverse: 'mitigates' }],
];
const DROPPED = /^(rejected|obsolete|deleted|withdrawn|cancell?ed)$/i;

/** More values than this are no types or statuses, but free text. */
const MOST_LISTED = 30;

/** A first map, with a place for every name of the delivery. `stated` is what its format itself says. */
export function guessMap(reading: Reading, stated: ImportMap, isGuessing: boolean): ImportMap {
  const mapping = new Mapping({
    ...reading,
    delivery: { ...reading.delivery, documents: structuredClone(reading.delivery.documents) },
  });
  const guess = <T>(table: [RegExp, T][], name: string): T | null =>
    table.find(([pattern]) => isGuessing && pattern.test(snakeCase(name, 'name')))?.[1] ?? null;
  const few = (names: (string | undefined)[]): string[] => {
    const distinct = [...new Set(names.flatMap((name) => name ?? []))];
    return distinct.length <= MOST_LISTED ? distinct : [];
  };
  const items = mapping.entries.filter(({ kind }) => kind !== 'section');
  const kinds = Object.fromEntries([
    ...few(items.map((entry) => classOf(entry, reading.declarations))).map((name) => [name, guess(CLASSES, name)]),
    ...[...new Set(items.map(({ kind }) => kind))].map((kind) => {
      const type = mapping.typeOf(kind);
      return [type, mapping.baseOf(kind) === 'requirement' ? guess(TYPES, type) : null];
    }),
    ...Object.entries(stated.kinds ?? {}),
  ]) as Record<string, string | null>;
  const labels = few(items.map((entry) => statusOf(entry, mapping)?.[1])).filter(
    (label) => !STATUSES.includes(label.toLowerCase()),
  );
  const statuses = Object.fromEntries(
    labels.map((label) => [label, isGuessing && DROPPED.test(label) ? 'dropped' : null]),
  );

  // Which links fit depends on the kinds.
  mapKinds(mapping, new Lookup(kinds));
  const named = linksIn(mapping).filter(({ name }) => name !== REFINES);
  const links = [...groupBy(named, ({ name }) => mapping.labelOf(name))].map(([label, alike]) => {
    const meaning = guess(LINKS, label);
    const judged = alike.some(({ to }) => to) ? alike.filter(({ to }) => to) : alike;
    return [label, meaning && judged.every((link) => fits(link, meaningsIn(meaning)[0], mapping)) ? meaning : null];
  });
  return {
    kinds,
    links: { ...Object.fromEntries(links), ...stated.links },
    statuses: { ...statuses, ...stated.statuses },
    hide: isGuessing ? (stated.hide ?? []) : [],
  };
}

/** What a map says, and what it leaves to the user. Nothing if there is nothing to say or to decide. */
export function describeMap({ kinds = {}, links = {}, statuses = {}, hide = [] }: ImportMap, file: string): string[] {
  const lineOf = (label: string, part: ImportMap['links'] & object): string[] => {
    const said = Object.entries(part).flatMap(([name, meaning]) => {
      const words = meaningsIn(meaning ?? []).map(({ link, reverse }) => (reverse ? `reverse ${link}` : link));
      return meaning ? `${name} = ${words.join(' or ')}` : [];
    });
    const open = Object.keys(part).filter((name) => !part[name] && !/^(requirement|note)$/.test(name));
    const parts = [said.join(', '), open.length > 0 ? `not said: ${open.join(', ')}` : ''].filter(Boolean);
    return parts.length > 0 ? [`  ${label}: ${parts.join('; ')}`] : [];
  };
  const lines = [
    ...lineOf('kinds', kinds),
    ...lineOf('links', links),
    ...lineOf('statuses', statuses),
    ...(hide.length > 0 ? [`  hidden: ${hide.join(', ')}`] : []),
  ];
  return lines.length > 0
    ? [`The map ${file} says what the names mean. To change that, edit it and import again.`, ...lines]
    : [];
}
