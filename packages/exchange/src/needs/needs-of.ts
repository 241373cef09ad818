import type { Item } from '@weft-lang/model';
import { append, groupBy } from '@weft-lang/model/multimap';
import { entriesOf } from '../delivery/record.js';
import { asName } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { type Field, plainTextOf } from '../export/fields.js';
import type { Import, Selection } from '../export/selection.js';
import { contentFrom } from './content.js';
import { isEmpty, legalNeedId, targetOf, textFieldOf } from './fields.js';
import { needBehind, type NeedsOrigin } from './needs-source.js';
import type { Json } from './read-needs.js';

/** The needs of an export. Those that were imported are as they came, but for what has changed here. */
export interface Needs {
  needs: Map<Item, Json>;
  /** The fields that are links. */
  links: Set<string>;
  /** The file that most of them came from. */
  origin?: NeedsOrigin;
}

interface Delivered {
  origin: NeedsOrigin;
  needs: Map<string, Json>;
  /** By the names of attributes and links. */
  fields: Map<string, string>;
}

/** The fields that sphinx-needs keeps for itself, and an attribute may be called. */
const RESERVED = new RegExp(
  `^(${`type(_(name|prefix|color|style))? (pre_|post_|jinja_)?content (pre_|post_)?template docname doctype lineno(_content)?
  sections section_name parts arch style layout hide collapse delete constraints(_(results|passed|error))? signature
  parent_needs? .*_back is_(import|external|modified|need|part) external_(url|css) modifications id_(parent|complete|prefix)
  has_(forbidden_)?dead_links full_title title_from_content duration completion`.replace(/\s+/g, '|')})$`,
  'i',
);

export function needsOf(selection: Selection): Needs {
  const deliveries = new Map<Import | undefined, Delivered>();
  const keys = new Map<Item, string>();
  for (const from of selection.imports.filter(({ record }) => record.format === 'needs')) {
    const origin = from.record.origin as NeedsOrigin;
    deliveries.set(from, { origin, needs: new Map(origin.needs), fields: new Map(origin.fields) });
    const current = new Set(entriesOf(from.record.documents));
    for (const [item, entry] of from.entries)
      if (current.has(entry) && entry.id !== undefined) keys.set(item, entry.key);
  }
  const [main] = [...deliveries.values()].sort((a, b) => b.needs.size - a.needs.size);
  const idOf = needIds(selection, keys);
  const links = new Set([...deliveries.values()].flatMap(({ origin }) => origin.links));
  const needs = new Map<Item, Json>();
  for (const item of selection.items) {
    const delivered = deliveries.get(selection.importOf(item)) ?? main;
    const original = keys.has(item) ? delivered.needs.get(keys.get(item)!) : undefined;
    needs.set(item, needFor(item, original, { selection, delivered, idOf, links }));
  }
  const originals = new Map(
    [...keys].map(([item, key]) => [item, deliveries.get(selection.importOf(item))!.needs.get(key)!]),
  );
  const delivered = new Set([...deliveries.values()].flatMap((delivery) => [...delivery.needs.keys()]));
  addBackLinks(needs, originals, links, delivered);
  return { needs, links, origin: main?.origin };
}

/** An imported need keeps its ID. That of any other item is made legal, and kept apart from the rest. */
function needIds(selection: Selection, keys: Map<Item, string>): (item: Item) => string {
  const ownId = (item: Item): string => {
    const { answer } = selection;
    if (!answer) return item.id;
    return selection.senderOf(item) && answer.holds(item) ? item.name : answer.idOf(item);
  };
  const wanted = (item: Item): string => {
    const entry = keys.has(item) ? selection.importOf(item)!.entries.get(item) : undefined;
    return entry ? (entry.id === item.name ? entry.key : item.name) : ownId(item);
  };
  const isKept = (item: Item): boolean => wanted(item) === keys.get(item) || wanted(item) === legalNeedId(wanted(item));
  // All of the project's count, so that an ID is the same whichever items are exported.
  const { items } = selection.project;
  const names = new UniqueNames(items.filter(isKept).map(wanted));
  const changed = new Map(
    items.filter((item) => !isKept(item)).map((item) => [item, names.claim(legalNeedId(wanted(item)))]),
  );
  return (item) => changed.get(item) ?? (isKept(item) ? wanted(item) : legalNeedId(wanted(item)));
}

function needFor(
  item: Item,
  original: Json | undefined,
  {
    selection,
    delivered,
    idOf,
    links,
  }: { selection: Selection; delivered?: Delivered; idOf(item: Item): string; links: Set<string> },
): Json {
  const { project } = selection;
  const need = new Map(Object.entries(original ?? placeOf(item, selection)));
  const changed = original && selection.changesIn(item);
  const fields = new Map(selection.fieldsOf(item).map((field) => [field.name, field]));
  const fieldFor = (name: string): string => {
    const plain = name.replace(/[^\p{L}\p{N}_]+/gu, '_');
    return (
      delivered?.fields.get(name) ??
      (RESERVED.test(plain) || isMistyped(plain, fields.get(name)) ? `${plain}_value` : plain)
    );
  };
  const kind = item.fact.kind.text;
  const shown = selection.kindOf(item);
  const type =
    delivered?.origin.types.find(([name]) => name === kind)?.[1] ?? (shown === 'requirement' ? 'req' : shown);
  const isRetyped = !original || selection.importOf(item)!.entries.get(item)!.kind !== kind;
  if (!original || 'id' in original) need.set('id', idOf(item));
  if (isRetyped) need.set('type', type).set('type_name', shown);
  for (const field of ['title', 'full_title']) {
    if (changed ? changed.has('title') && (field === 'title' || need.has(field)) : field === 'title')
      need.set(field, selection.shownTitle(item));
  }

  const targets = groupBy(selection.linksFrom(item), (link) => link.type);
  for (const name of new Set([...fields.keys(), ...targets.keys(), ...(changed ?? [])])) {
    const isUnchanged =
      changed && !changed.has(name) && (project.allowedAttributes(item).has(name) || targets.has(name));
    if (name === 'title' || isUnchanged) continue;
    const field = name === 'text' ? textFieldOf(original ?? {}) : fieldFor(name);
    const before = need.get(field);
    if (selection.isNesting(name)) {
      const whole = selection.wholeOf(item);
      need.set('parent_needs', whole ? [idOf(whole)] : []).set('parent_need', whole ? idOf(whole) : '');
    } else if (targets.has(name)) {
      // A link that is still there keeps its condition.
      const spellings = groupBy(Array.isArray(before) ? (before as string[]).toReversed() : [], (link) =>
        asName(String(needBehind(link, delivered!.needs)?.id ?? targetOf(link))),
      );
      const ids = targets.get(name)!.map(({ target, targetId }) => (target ? idOf(target) : targetId));
      need.set(
        field,
        ids.map((id) => spellings.get(id)?.pop() ?? id),
      );
      links.add(field);
    } else if (name === 'text') {
      need.set(field, contentFrom(fields.get(name)?.text ?? '', original, selection.importOf(item)));
    } else {
      const json = fields.has(name) ? jsonOf(fields.get(name)!) : undefined;
      need.set(field, json ?? (Array.isArray(before) ? [] : null));
    }
  }
  return Object.fromEntries(need);
}

/** `tags` must be a list of words, `status` a word, and `links` a link. */
function isMistyped(name: string, field: Field | undefined): boolean {
  if (!field || field.json === null) return false;
  return (
    name === 'links' ||
    (name === 'tags' && !Array.isArray(field.json)) ||
    (name === 'status' && typeof field.json !== 'string')
  );
}

function jsonOf(field: Field): unknown {
  const { json } = field;
  const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
  return field.type === 'prose' || [json].flat().some(isRecord) ? plainTextOf(field) : json;
}

function placeOf(item: Item, selection: Selection): Json {
  const { project } = selection;
  const sections: string[] = [];
  for (let around = item.parent; around?.form === 'item'; around = around.parent) {
    if (project.isA(around, 'section') && selection.holds(around))
      sections.push(selection.shownTitle(around) || around.name);
  }
  if (selection.documentOf(item.file)) sections.push(selection.titleOf(item.file));
  return {
    id: item.id,
    type: '',
    title: '',
    content: '',
    docname: selection.pathOf(item.file).replace(/\.\w+$/, ''),
    doctype: '.rst',
    tags: [],
    lineno: item.file.locate(item.nameSpan).line,
    sections,
  };
}

/** Brings each `_back` field up to date. What it says of needs in other projects stays. */
function addBackLinks(
  needs: Map<Item, Json>,
  originals: Map<Item, Json>,
  links: Set<string>,
  delivered: Set<string>,
): void {
  const linksOf = (need: Json | undefined, field: string): string[] =>
    Array.isArray(need?.[field]) ? (need[field] as string[]) : [];
  const incoming = (sources: Iterable<Json>, field: string): Map<string, string[]> => {
    const found = new Map<string, string[]>();
    for (const need of sources)
      for (const link of linksOf(need, field)) append(found, needBehind(String(link), known) ?? '', String(need.id));
    return found;
  };
  const known = new Map([...needs.values()].map(({ id }) => [String(id), String(id)]));
  for (const field of links) {
    const [before, now] = [incoming(originals.values(), field), incoming(needs.values(), field)];
    for (const need of needs.values()) {
      const [was, is] = [before, now].map((found) => new Set(found.get(String(need.id))));
      const listed = linksOf(need, `${field}_back`);
      const stays = (source: string): boolean =>
        is.has(source) || !(was.has(source) || (delivered.has(source) && !known.has(source)));
      const sources = [
        ...listed.filter((source) => stays(targetOf(String(source)))),
        ...[...is].filter((source) => !was.has(source)),
      ];
      if (!isEmpty(sources) || listed.length > 0) need[`${field}_back`] = sources;
    }
  }
}
