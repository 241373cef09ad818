import { posix } from 'node:path';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import type { Folder } from '../folder/folder.js';
import { newNode, type Node, type NodeField, type Tree, type TreeDocument, UPWARD } from '../folder/tree.js';
import { withVisibleBreaks } from '../markdown/hard-breaks.js';
import { fromRst } from '../rst/from-rst.js';
import { remarkingOn } from '../rst/remarks.js';
import type { Remarks } from '../wording.js';
import { type Heading, mayHaveItems, parseMarkup, type SpecItem } from './parse-markup.js';

const PASSED_OVER = 'Lines that look like a part of an item, but that OpenFastTrace takes for prose, as Weft then does';
export const LOST = 'Items that are lost, since OpenFastTrace takes them for prose, as Weft then does';
const OUTDATED = 'Links to another revision than their target has stay external, and cover nothing';
const DEFINITION = /^ {0,3}\[([^\]\n]+)\]:[ \t]*\S.*$/gm;

const typeIn = (id: string): string => id.slice(0, id.indexOf('~'));
const nameIn = (id: string): string => id.replace(/~\d+$/, '');

interface Parsed {
  path: string;
  headings: Heading[];
  /** Makes a text of some of its lines. */
  markdownOf(lines: string[]): string;
}

export function openfasttraceTree(folder: Folder, remarks: Remarks): Tree {
  const files = folder.paths
    .filter((path) => /\.(md|markdown|rst)$/i.test(path))
    .flatMap((path) => parseFile(path, folder, remarks));
  const items = files.flatMap(({ headings }) => headings.flatMap((heading) => heading.items));
  const revisions = groupBy(items, ({ id }) => nameIn(id));
  // An item stays the same when its revision rises, unless the documents have both.
  const keyOf = (id: string): string => (revisions.get(nameIn(id))?.[0].id === id ? nameIn(id) : id);
  const targetOf = (source: SpecItem, written: string): string => {
    const id = written.replace(/~0+(?=\d+$)/, '~');
    const known = revisions.get(nameIn(id))?.map((item) => item.id);
    if (known && !known.includes(id)) remarks.addInFull(OUTDATED, `${source.id} to ${id} (now ${known.join(' and ')})`);
    return keyOf(id);
  };
  const nodeOf = (item: SpecItem, { markdownOf }: Parsed): Node => {
    const fields: NodeField[] = [
      { name: 'status', form: 'plain', values: item.status ? [item.status] : [] },
      ...(['rationale', 'comment'] as const).map((name): NodeField => ({
        name,
        form: 'markdown',
        values: [markdownOf(item[name])].filter(Boolean),
      })),
      { name: 'tags', form: 'list', values: item.tags },
    ];
    return newNode(typeIn(item.id), {
      key: keyOf(item.id),
      id: nameIn(item.id)
        .replace(/[~.-]+/g, '-')
        .replace(/-$/, ''),
      uid: item.id,
      title: item.heading?.title,
      text: markdownOf(item.description),
      needs: item.needs,
      links: (['covers', 'depends'] as const).flatMap((name) =>
        item[name].map((id): [string, string] => [name, targetOf(item, id)]),
      ),
      fields: fields.filter(({ values }) => values.length > 0),
    });
  };
  const levels = [...new Set(items.flatMap(({ id, needs }) => [typeIn(id), ...needs]))];
  const has = (name: 'covers' | 'depends'): boolean => items.some((item) => item[name].length > 0);
  return {
    format: 'openfasttrace',
    documents: files.map((file) => arrange(file, (item) => nodeOf(item, file))),
    levels,
    meanings: {
      kinds: kindsOf(levels, items),
      links: { ...(has('covers') && { covers: UPWARD }), ...(has('depends') && { depends: 'link' }) },
      statuses: items.some(({ status }) => status === 'rejected') ? { rejected: 'dropped' } : {},
    },
    found: `OpenFastTrace: ${counted(files.length, 'document')} with ${counted(items.length, 'item')}`,
  };
}

function parseFile(path: string, folder: Folder, remarks: Remarks): Parsed[] {
  if (!mayHaveItems(folder.peek(path))) return [];
  const [text, isRst] = [folder.text(path), /\.rst$/i.test(path)];
  const headings = parseMarkup(text, isRst, {
    passOver: (line) => remarks.addInFull(PASSED_OVER, `${path}:${line}`),
    lose: (id, line, why) => remarks.addInFull(`${LOST} (in ${path}, ${why})`, `${id} in line ${line}`),
  });
  if (headings.every(({ items }) => items.length === 0)) return [];
  const definitions = [...text.matchAll(DEFINITION)];
  const markdownOf = (lines: string[]): string => {
    const joined = lines
      .join('\n')
      .replace(/^\s*\n/, '')
      .trimEnd();
    if (isRst) return fromRst(joined, remarkingOn(path, remarks));
    // Each text stands alone in Weft, so it needs the addresses that the document lists at its end.
    const needed = definitions.filter(([line, name]) => joined.includes(`[${name}]`) && !joined.includes(line));
    return [withVisibleBreaks(joined), needed.map(([line]) => line).join('\n')].filter(Boolean).join('\n\n');
  };
  return [{ path, headings, markdownOf }];
}

/** Only a requirement can be covered, so a type whose items are is one, whatever its name. */
function kindsOf(types: string[], items: SpecItem[]): Record<string, string> {
  const covered = new Set(
    items.flatMap(({ id, needs, covers }) => [...(needs.length > 0 ? [id] : []), ...covers]).map(typeIn),
  );
  const kindOf = (type: string): string =>
    covered.has(type)
      ? 'requirement'
      : /tests?$/i.test(type)
        ? 'test'
        : /^(impl|src|code)/i.test(type)
          ? 'component'
          : 'requirement';
  return Object.fromEntries(types.map((type) => [type, kindOf(type)]));
}

/** A heading becomes a section, or the title of the item right below it if nothing else stands there. */
function arrange({ path, headings, markdownOf }: Parsed, nodeOf: (item: SpecItem) => Node): TreeDocument {
  const nodesOf = (item: SpecItem): Node[] => [
    nodeOf(item),
    ...item.asides.map(markdownOf).flatMap((text) => (text ? newNode('note', { text }) : [])),
  ];
  const [start, ...rest] = headings;
  const isTitle =
    rest.length > 0 &&
    start.items.length === 0 &&
    rest.slice(1).every(({ level }) => level > rest[0].level) &&
    rest[0].items[0]?.heading === undefined;
  const top = isTitle ? rest.shift()! : start;
  const document = newNode('document', {
    title: isTitle ? top.title : posix.parse(path).name,
    text: markdownOf(isTitle ? [...start.lines, ...top.lines] : start.lines),
    children: top.items.flatMap(nodesOf),
  });
  const open = [{ node: document, level: -1 }];
  rest.forEach((heading, index) => {
    const { title, level, lines, items } = heading;
    while (open.at(-1)!.level >= level) open.pop();
    const section = newNode('section', { title, text: markdownOf(lines), children: items.flatMap(nodesOf) });
    const isItem = items[0]?.heading === heading && !section.text && !(rest[index + 1]?.level > level);
    open.at(-1)!.node.children.push(...(isItem ? section.children : [section]));
    if (!isItem) open.push({ node: section, level });
  });
  return { ...document, path: path.replace(/\.\w+$/, '') };
}
