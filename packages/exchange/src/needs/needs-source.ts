import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { literalFor } from '../delivery/declarations.js';
import { type Delivery, type Document, type Entry, LINK_TYPE, REFINES } from '../delivery/delivery.js';
import { hasCycle } from '../delivery/refinement.js';
import type { Setting, Source } from '../delivery/source.js';
import { asName } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import type { Value } from '../delivery/value.js';
import { oneLine, quoted, type Remarks } from '../wording.js';
import { textFrom } from './content.js';
import { charactersOf, fieldsOf, isEmpty, isOwnField, plainValue, targetOf, textFieldOf } from './fields.js';
import { isObject, type Json, type NeedsFile, readNeeds } from './read-needs.js';

export interface NeedsOrigin extends NeedsFile {
  /** The type of need for each kind. */
  types: [kind: string, type: string][];
  /** The field for each attribute and link. */
  fields: [name: string, field: string][];
  /** The fields that are links. */
  links: string[];
}

export function needsSource(text: string, remarks: Remarks): Source {
  const file = readNeeds(text, remarks);
  const made = words(file.version.created ?? file.top.created) || undefined;
  return { format: 'needs', keys: file.needs.map(([id]) => id), made, deliver: (setting) => deliver(file, setting) };
}

/** The need that a link leads to, which for `REQ_1.part` is `REQ_1`. */
export function needBehind<T>(link: string, needs: Map<string, T>): T | undefined {
  const target = targetOf(link);
  return needs.get(link) ?? needs.get(target) ?? needs.get(target.replace(/\.[^.]*$/, ''));
}

function words(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

function deliver(file: NeedsFile, setting: Setting): Delivery {
  const { declarations, remarks, rereading } = setting;
  const types = new Map<string, string>();
  const entries = new Map<string, Entry>();
  // Every type of need may have every field, so the fields are declared on one kind that the others extend.
  const hasPlainRequirements = file.needs.some(([, need]) => asName(words(need.type)) === 'requirement');
  const common = hasPlainRequirements ? 'requirement' : declarations.kind('need', 'requirement', 'need');
  for (const [key, need] of file.needs) {
    const type = asName(words(need.type)) || common;
    const kind = declarations.kind(type, common, 'need');
    if (kind !== type) remarks.add('Types with a name that is taken were renamed', `${type} to ${kind}`);
    types.set(kind, words(need.type) || type);
    const content = words(need[textFieldOf(need)]);
    const text = textFrom(content, need, key, remarks);
    const title = oneLine(words(need.full_title) || words(need.title)) || undefined;
    entries.set(key, { key, kind, title, values: text ? [['text', text]] : [], children: [] });
    rereading?.formerly(entries.get(key)!, 'text', content || undefined);
  }
  setting.assignIds([...entries].map(([wanted, entry]) => ({ entry, wanted, prefix: 'REQ' })));

  const [fields, needs] = [fieldsOf(file, setting.isMappedLink), new Map(file.needs)];
  const linksIn = (need: Json, field: string): string[] =>
    fields.get(field)?.type === LINK_TYPE && !isEmpty(need[field]) ? (need[field] as string[]) : [];
  const refines = !hasCycle<unknown>(
    file.needs.flatMap(([id, need]) =>
      linksIn(need, REFINES).map((link): [unknown, unknown] => [entries.get(id), needBehind(link, entries)]),
    ),
  );
  const target = (link: string): Value => {
    const id = needBehind(link, entries)?.id;
    if (targetOf(link) !== link.trim())
      remarks.add('Conditions on links, such as [version==1], are kept for export but not shown');
    return id === undefined ? { external: oneLine(targetOf(link)) } : { name: id };
  };
  const names = new Map<string, string>();
  const siblings = new UniqueNames();
  const linksFirst = [...fields].sort(([, a], [, b]) => Number(b.type === LINK_TYPE) - Number(a.type === LINK_TYPE));
  const holders = groupBy(
    file.needs.flatMap(([id, need]) => Object.entries(need).map(([field, value]) => ({ id, field, value }))),
    ({ field, value }) => (isEmpty(value) ? undefined : field),
  );
  for (const [fieldName, field] of linksFirst) {
    const { type } = field;
    const isBuiltIn = type === LINK_TYPE && fieldName === REFINES && refines && !setting.isMappedLink(REFINES);
    const name = isBuiltIn ? REFINES : declarations.attribute(field, common, siblings);
    const shown = (value: unknown): Value => {
      if (typeof type !== 'string') return { name: literalFor(name, value as string) };
      return type === LINK_TYPE ? (value as string[]).map(target) : plainValue(name, value, type);
    };
    names.set(name, fieldName);
    for (const { id, value } of holders.get(fieldName) ?? []) {
      if (!isOwnField(fieldName, needs.get(id)!)) continue;
      entries.get(id)!.values.push([name, shown(value)]);
      if (type === 'Text') rereading?.formerly(entries.get(id)!, name, charactersOf(value));
    }
  }
  for (const field of ['parts', 'arch']) {
    if (file.needs.some(([, need]) => !isEmpty(need[field])))
      remarks.add('Fields that repeat part of the text are kept for export but not shown', field);
  }
  const links = [...fields].filter(([, { type }]) => type === LINK_TYPE).map(([name]) => name);
  const project = words(file.top.project);
  return {
    documents: arrange(file, entries, setting),
    attachments: new Map(),
    origin: { ...file, types: [...types], fields: [...names], links } satisfies NeedsOrigin,
    defines: definedIn(file, setting.earlierOrigin as NeedsOrigin | undefined),
    partsBehind(entry, name, other) {
      const spellings = linksIn(needs.get(entry.key)!, names.get(name) ?? name)
        .filter((link) => needBehind(link, entries) === other)
        .map((link) => (link === other.key ? link : targetOf(link)));
      if (spellings.length === 0 || spellings.includes(other.key)) return undefined;
      const { parts } = needs.get(other.key)!;
      const linked = spellings.map((link) => link.slice(other.key.length + 1));
      return { linked, all: isObject(parts) ? Object.keys(parts) : [] };
    },
    choices: [
      `sphinx-needs${project && ` project ${quoted(project)}`}, version ${quoted(file.versionName)}: ${counted(file.needs.length, 'need')}`,
    ],
  };
}

/** One file for each page, with the needs in their order, under their headings and within their parents. */
function arrange({ needs, top }: NeedsFile, entries: Map<string, Entry>, setting: Setting): Document[] {
  return [...groupBy(needs, ([, need]) => words(need.docname))].map(([page, onPage]) => {
    const key = ` page ${page}`;
    const headings = (need: Json): string[] =>
      Array.isArray(need.sections) ? need.sections.map((title) => oneLine(words(title))).reverse() : [];
    const [pageTitle] = headings(onPage[0][1]);
    const hasOneTitle = pageTitle !== undefined && onPage.every(([, need]) => headings(need)[0] === pageTitle);
    const title = hasOneTitle ? pageTitle : oneLine(page || words(top.project)) || setting.name;
    const path = setting.pathFor(key, page ? page.split('/') : [setting.name]);
    const document: Document = { key, kind: 'document', title, path, values: [], children: [] };

    const here = new Set(onPage.map(([id]) => id));
    const parentOf = (need: Json): string =>
      words(Array.isArray(need.parent_needs) ? need.parent_needs[0] : need.parent_need);
    const nests = !hasCycle(
      onPage.filter(([, need]) => here.has(parentOf(need))).map(([id, need]): [string, string] => [id, parentOf(need)]),
    );
    const sections = new Map<string, Entry>();
    const line = ([, need]: [string, Json]): number => Number(words(need.lineno)) || 0;
    for (const [id, need] of onPage.toSorted((a, b) => line(a) - line(b))) {
      let parent: Entry = document;
      if (nests && here.has(parentOf(need))) parent = entries.get(parentOf(need))!;
      else {
        for (const heading of headings(need).slice(hasOneTitle ? 1 : 0)) {
          const sectionKey = `${parent.key}\n${heading}`;
          if (!sections.has(sectionKey)) {
            sections.set(sectionKey, { key: sectionKey, kind: 'section', title: heading, values: [], children: [] });
            parent.children.push(sections.get(sectionKey)!);
          }
          parent = sections.get(sectionKey)!;
        }
      }
      parent.children.push(entries.get(id)!);
    }
    return document;
  });
}

/** A need leaves out its empty fields, so only the schema can tell that a field is gone. */
function definedIn({ version }: NeedsFile, earlier: NeedsOrigin | undefined): Delivery['defines'] {
  const properties = isObject(version.needs_schema) ? version.needs_schema.properties : undefined;
  const fields = new Map(earlier?.fields);
  if (!isObject(properties)) return undefined;
  return (_, name) => name === 'text' || name === 'title' || (fields.get(name) ?? name) in properties;
}
