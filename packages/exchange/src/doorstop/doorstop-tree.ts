import { posix } from 'node:path';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import { snakeCase } from '../delivery/spelling.js';
import { faultAt, type Folder } from '../folder/folder.js';
import { newNode, type Node, type NodeField, type Tree, type TreeDocument, UPWARD } from '../folder/tree.js';
import { isObject, type Json } from '../needs/read-needs.js';
import type { Remarks } from '../wording.js';
import { type DoorstopItem, identityOf, itemOf, readMarkdownItem, readYaml } from './read-item.js';
import { isSuspect } from './stamps.js';

const SETTINGS = '.doorstop.yml';
const PARENT = 'parent';
const REFERENCES = 'References to files are shown, and count in the trace only once the files have tags';

interface DoorstopDocument {
  folder: string;
  prefix: string;
  title?: string;
  hasReviewedAttributes: boolean;
  items: DoorstopItem[];
}

export function doorstopTree(folder: Folder, remarks: Remarks): Tree {
  const paths = new Set(folder.paths);
  const around = (path: string, name: string): string | undefined => {
    const parent = posix.dirname(path);
    return paths.has(posix.join(parent, name)) ? parent : parent === '.' ? undefined : around(parent, name);
  };
  const documents = [...groupBy(folder.paths, (path) => around(path, SETTINGS))].flatMap(([home, files]) => {
    if (home === undefined) return [];
    const isSkipped =
      paths.has(posix.join(home, '.doorstop.skip')) || around(posix.join(home, SETTINGS), '.doorstop.skip-all');
    if (isSkipped) remarks.add('Documents that Doorstop is told to skip are not imported', home);
    return isSkipped ? [] : readDocument(home, files, folder, remarks);
  });
  if (documents.every(({ items }) => items.length === 0))
    throw new WeftError('its Doorstop documents have no items, or are all marked with .doorstop.skip');
  const all = documents.flatMap((document) => document.items.map((item) => ({ item, document })));
  const byIdentity = new Map(all.map((each) => [identityOf(each.item.uid), each]));
  const byUid = new Map(all.map((each) => [each.item.uid, each]));
  const linksOf = (item: DoorstopItem): Node['links'] =>
    item.links.map(({ uid, stamp }) => {
      const parent = byUid.get(uid) ?? byIdentity.get(identityOf(uid));
      const state =
        parent && stamp && stamp !== 'true'
          ? isSuspect(stamp, parent.item, parent.document.hasReviewedAttributes)
          : false;
      if (state)
        remarks.addInFull(
          'Links that are suspect in Doorstop; look at them before "weft review"',
          `${item.uid} to ${uid}`,
        );
      if (state === undefined)
        remarks.add('Links of which only Doorstop can tell whether they are suspect', `${item.uid} to ${uid}`);
      return [PARENT, parent?.item.uid ?? uid];
    });
  for (const { item } of all) if (item.references.length > 0 || item.ref) remarks.add(REFERENCES, item.uid);
  return {
    format: 'doorstop',
    documents: documents.map((document) => arrange(document, linksOf)),
    meanings: { links: all.some(({ item }) => item.links.length > 0) ? { [PARENT]: UPWARD } : {}, hide: ['level'] },
    found: `Doorstop: ${counted(documents.length, 'document')} with ${counted(all.length, 'item')}`,
  };
}

function readDocument(home: string, files: string[], folder: Folder, remarks: Remarks): DoorstopDocument {
  const path = posix.join(home, SETTINGS);
  const config = readYaml(folder.text(path), path, 1, (tag, _, line) =>
    remarks.addInFull(`Settings that come from another file by ${tag} are not read`, `${path}:${line}`),
  );
  const part = (data: Json, name: string): Json => (isObject(data[name]) ? data[name] : {});
  const { prefix = 'REQ', itemformat = 'yaml' } = part(config, 'settings');
  if (typeof prefix !== 'string') throw faultAt(path, 1, '"prefix" must be a text');
  if (itemformat !== 'yaml' && itemformat !== 'markdown')
    throw faultAt(path, 1, '"itemformat" must be yaml or markdown');
  const items = files.flatMap((file) => {
    const { name: uid, ext } = posix.parse(file);
    if (uid.startsWith('.') || !/^\.(ya?ml|md)$/i.test(ext) || !identityOf(uid)) return [];
    if (/md/i.test(ext) !== (itemformat === 'markdown')) {
      if (uid.startsWith(prefix))
        remarks.addInFull('Files that are not in the format of their document are no items, as in Doorstop', file);
      return [];
    }
    const text = folder.text(file);
    if (text.trim() === '') throw faultAt(file, 1, 'the file is empty');
    return itemOf(uid, file, text, itemformat === 'markdown' ? readMarkdownItem(text, file) : readYaml(text, file));
  });
  const attributes = part(config, 'attributes');
  const { title } = part(part(attributes, 'defaults'), 'doc');
  return {
    folder: home,
    prefix,
    items,
    title: typeof title === 'string' ? title : undefined,
    hasReviewedAttributes: Boolean(attributes.reviewed),
  };
}

/** In the order of their levels, under the headings that these name. */
function arrange(
  { folder, prefix, title, items }: DoorstopDocument,
  linksOf: (item: DoorstopItem) => Node['links'],
): TreeDocument {
  const document = newNode('document', { title: title ?? prefix });
  const open: { node: Node; level: number[] }[] = [];
  for (const item of items.toSorted(byLevel)) {
    const isBelow = ({ level }: { level: number[] }): boolean =>
      level.length < item.level.length && level.every((part, at) => part === item.level[at]);
    while (open.length > 0 && !isBelow(open.at(-1)!)) open.pop();
    const node = { ...nodeOf(item, snakeCase(prefix, 'req')), links: linksOf(item) };
    (open.at(-1)?.node ?? document).children.push(node);
    if (node.type === 'section') open.push({ node, level: item.level });
  }
  return { ...document, path: posix.join(folder, prefix.replaceAll('/', '-')) };
}

function byLevel(a: DoorstopItem, b: DoorstopItem): number {
  const at = a.level.findIndex((part, index) => part !== b.level[index]);
  if (at >= 0) return a.level[at] - (b.level[at] ?? -1);
  return (
    a.level.length - b.level.length ||
    Number(b.isHeadingLevel) - Number(a.isHeadingLevel) ||
    a.uid.localeCompare(b.uid, 'en', { numeric: true })
  );
}

function nodeOf(item: DoorstopItem, type: string): Node {
  const { uid, header, markdown: text, isActive, isNormative, level } = item;
  // A dropped section would take the active items under it along.
  const isHeading = item.isHeadingLevel && !isNormative && isActive;
  const [first, ...rest] = text.split('\n');
  const references = item.references.map(({ path, keyword }) =>
    typeof keyword === 'string' ? `${path}: ${keyword}` : String(path),
  );
  const fields: NodeField[] = [
    { name: 'level', form: 'text', values: [level.join('.')] },
    { name: 'derived', form: 'plain', values: item.isDerived ? ['true'] : [] },
    { name: 'references', form: 'list', values: [...(item.ref ? [item.ref] : []), ...references] },
    ...item.others.flatMap(([name, value]) => fieldsOf(name, value)),
  ];
  return newNode(isHeading ? 'section' : isNormative ? type : 'note', {
    key: uid,
    id: uid,
    ...(isHeading && !header
      ? {
          title: first === item.text.split('\n')[0] ? first : first.slice(0, -1),
          text: rest.join('\n').replace(/^\n+/, ''),
        }
      : { title: header, text }),
    fields: fields.filter(({ values }) => values.length > 0),
    isWithdrawn: !isActive,
  });
}

function fieldsOf(name: string, value: unknown): NodeField[] {
  if (isObject(value)) return Object.entries(value).flatMap(([part, inner]) => fieldsOf(`${name} ${part}`, inner));
  if (Array.isArray(value))
    return [
      { name, form: 'list', values: value.map((each) => (typeof each === 'string' ? each : JSON.stringify(each))) },
    ];
  const text = typeof value === 'string' ? value.trimEnd() : '';
  return [{ name, form: text.includes('\n') ? 'markdown' : 'plain', values: text ? [text] : [] }];
}
