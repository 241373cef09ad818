import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { groupBy } from '@weft-lang/model/multimap';
import { type Field, literalFor } from '../delivery/declarations.js';
import { type Delivery, type Document, type Entry, LINK_TYPE, NEEDS } from '../delivery/delivery.js';
import { prefixFor } from '../delivery/item-ids.js';
import type { Setting, Source } from '../delivery/source.js';
import { asName, snakeCase } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import type { Value } from '../delivery/value.js';
import { withdraw } from '../delivery/withdrawn.js';
import { plainValueOf } from '../markdown/plain.js';
import { typeOf, valueIn } from '../table/columns.js';
import { allOf } from '../tree.js';
import { oneLine } from '../wording.js';
import type { Folder } from './folder.js';
import { Texts } from './texts.js';
import type { Node, NodeField, Tree } from './tree.js';

/** A node on its way into Weft. */
interface Placed {
  node: Node;
  entry: Entry;
  /** Gives one of its texts its mentions and pictures. */
  finish(markdown: string): Value;
}

const PROSE = /^(document|section|note)$/;

export function treeSource(tree: Tree, folder: Folder): Source {
  const keys = [
    ...tree.documents.map(({ path }) => documentKey(path)),
    ...allOf<Node>(tree.documents).flatMap(({ key }) => key ?? []),
  ];
  return { format: tree.format, keys, deliver: (setting) => deliver(tree, folder, setting) };
}

function documentKey(path: string): string {
  return ` document ${path}`;
}

function deliver(tree: Tree, folder: Folder, setting: Setting): Delivery {
  const { declarations, remarks } = setting;
  const isShared = (type: string): boolean => tree.levels !== undefined && declarations.isKindOfProject(type);
  const kindOf = (type: string): string =>
    PROSE.test(type) || isShared(type) ? type : declarations.kind(type, 'requirement', 'item');
  const byKey = new Map<string, Entry>();
  const texts = new Texts(folder, byKey, setting.attachmentFolder, remarks);
  const keys = new UniqueNames();
  const all: Placed[] = [];
  const documents = tree.documents.map((document): Document => {
    const path = setting.pathFor(documentKey(document.path), document.path.split('/'));
    const place = (node: Node, key: string): Entry => {
      const entry: Entry = {
        key: keys.claim(key),
        kind: kindOf(node.type),
        title: oneLine(node.title ?? '') || undefined,
        values: [],
        children: [],
      };
      if (node.key !== undefined && !byKey.has(node.key)) byKey.set(node.key, entry);
      all.push({ node, entry, finish: (text) => texts.valueOf(text, posix.dirname(document.path), path) });
      entry.children = node.children.map((child) => place(child, child.key ?? keyByPlace(child, entry)));
      return entry;
    };
    return Object.assign(place(document, documentKey(document.path)), { path });
  });
  // A section with a title needs no ID.
  const named = all.filter(
    ({ node, entry }) => node.type !== 'document' && (node.type !== 'section' || node.id || !entry.title),
  );
  setting.assignIds(named.map(({ node, entry }) => ({ entry, wanted: node.id, prefix: prefixFor(node.type) })));

  for (const type of tree.levels ?? []) kindOf(type);
  for (const { node, entry, finish } of all) if (node.text?.trim()) entry.values.push(['text', finish(node.text)]);
  for (const [kind, ofKind] of groupBy(all, ({ entry }) => entry.kind)) {
    const siblings = new UniqueNames();
    addLinks(ofKind, byKey, (name) => declarations.attribute({ name, type: LINK_TYPE }, kind, siblings));
    for (const { node, entry } of ofKind.filter((each) => each.node.needs?.length)) {
      entry.values.push([NEEDS, [...new Set(node.needs)].map((type) => ({ name: kindOf(type) }))]);
      entry.statements = [NEEDS];
    }
    addFields(ofKind, kind, siblings, setting);
  }
  for (const { node, entry } of all) {
    if (node.isWithdrawn && !withdraw(entry, declarations, remarks))
      remarks.addInFull('Inactive items that could not be given the status dropped', entry.id!);
    const uid = node.uid ?? (node.id && entry.id !== asName(node.id) ? node.id : undefined);
    if (uid) entry.values.push(['uid', uid]);
  }
  const kinds = Object.entries(tree.meanings.kinds ?? {}).filter(([type]) => !isShared(type));
  const meanings = { ...tree.meanings, kinds: Object.fromEntries(kinds) };
  const builtIn = new Map(all.flatMap(({ node, entry }) => (node.builtIn ? [[entry, node.builtIn] as const] : [])));
  return { documents, attachments: texts.attachments, origin: {}, meanings, builtIn, choices: [tree.found] };
}

function keyByPlace({ type, title = '', text = '' }: Node, parent: Entry): string {
  if (type === 'section') return `${parent.key}\n${title}`;
  return ` ${createHash('sha256').update(`${title}\n${text}`).digest('hex').slice(0, 16)}`;
}

function addLinks(ofKind: Placed[], byKey: Map<string, Entry>, declare: (name: string) => string): void {
  const wanted = new Set(ofKind.flatMap(({ node }) => node.links.map(([name]) => name)));
  const names = new Map([...wanted].map((name) => [name, declare(name)]));
  const target = (key: string): Value => {
    const id = byKey.get(key)?.id;
    return id === undefined ? { external: oneLine(key) } : { name: id };
  };
  for (const { node, entry } of ofKind) {
    for (const [name, links] of groupBy(node.links, ([each]) => each))
      entry.values.push([names.get(name)!, [...new Set(links.map(([, key]) => key))].map(target)]);
  }
}

/** An inactive item is dropped, and whoever brings it back needs the status that it had. */
function fieldsOf({ fields, isWithdrawn }: Node): NodeField[] {
  const status = isWithdrawn && fields.find(({ name }) => snakeCase(name, 'field') === 'status');
  return status ? [...fields, { ...status, name: 'former status', form: 'text' }] : fields;
}

function addFields(ofKind: Placed[], kind: string, siblings: UniqueNames, { declarations }: Setting): void {
  const uses = ofKind.flatMap((placed) => fieldsOf(placed.node).map((field) => ({ placed, field })));
  for (const [label, alike] of groupBy(uses, ({ field }) => field.name)) {
    const wanted = snakeCase(label, 'field');
    const type = typeFor(
      wanted,
      alike.map(({ field }) => field),
      declarations.earlierForm(wanted, kind),
    );
    const name = declarations.attribute({ name: wanted, type }, kind, siblings);
    const valueOf = ({ form, values }: NodeField, { finish }: Placed): Value => {
      if (type === 'Text[]') return values;
      if (type === 'Text')
        return form === 'markdown' ? finish(values.join('\n\n')) : plainValueOf(name, values.join(', '));
      if (typeof type !== 'string' && type.multiple) return values.map((each) => ({ name: literalFor(name, each) }));
      return valueIn(values[0], name, type);
    };
    for (const { placed, field } of alike)
      if (field.values.length > 0) placed.entry.values.push([name, valueOf(field, placed)]);
  }
}

function typeFor(name: string, fields: NodeField[], earlier: 'Text' | 'enum' | undefined): Field['type'] {
  const forms = new Set(fields.map(({ form }) => form));
  const values = fields.flatMap((field) => field.values);
  if (forms.has('markdown') || forms.has('text')) return 'Text';
  if (forms.has('list')) return 'Text[]';
  const labels = [...new Set([...fields.flatMap((field) => field.labels ?? []), ...values])];
  if (forms.has('choices') || forms.has('choice')) return { labels, multiple: forms.has('choices') };
  return typeOf(name, values, true, earlier);
}
