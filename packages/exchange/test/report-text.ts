// What a reader sees of each item in the report.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DomUtils, parseDocument } from 'htmlparser2';
import { read, succeed } from './project.js';

const { findAll, getAttributeValue } = DomUtils;
const isA = (node, name) => node.attribs?.class?.split(' ').includes(name);

/** With the numbers that a browser gives to the items of a list, and the description of an image. */
function textOf(node) {
  if (node.type === 'text') return node.data;
  if (node.name === 'br') return '\n';
  if (node.name === 'img') return node.attribs.alt ?? '';
  if (isA(node, 'absent')) return /“(.*)” not shown/s.exec(DomUtils.textContent(node))?.[1] ?? '';
  const inner = (node.children ?? []).map(textOf).join('');
  if (node.name !== 'li' || node.parent.name !== 'ol') return inner;
  const place = node.parent.children.filter(({ name }) => name === 'li').indexOf(node);
  return `${Number(node.parent.attribs.start ?? 1) + place}. ${inner}`;
}

/** The items of all documents, in their order. */
export async function reportedItems(root) {
  await succeed(root, 'report', '--out', 'site');
  const pages = readdirSync(join(root, 'site')).filter((name) => /^doc-.*-req(-\d+)?\.html$/.test(name));
  return pages.flatMap((page) =>
    findAll((node) => getAttributeValue(node, 'data-line'), parseDocument(read(root, `site/${page}`)).children).map(
      (item) => {
        const first = (test) => findAll(test, item.children)[0];
        const heading = first((node) => isA(node, 'head'))?.children[0].children ?? [];
        const text = item.children.find((node) => isA(node, 'prose'));
        const status = first((node) => isA(node, 'tag'));
        const foot = first((node) => isA(node, 'foot'));
        const id = first((node) => isA(node, 'id') && node.attribs.title);
        return {
          id: id && textOf(id),
          title: heading
            .filter((node) => !isA(node, 'number') && !isA(node, 'id'))
            .map(textOf)
            .join('')
            .trim(),
          text: text ? textOf(text).trim() : '',
          status: status && textOf(status),
          uid: foot && /UID (.*)/.exec(textOf(foot.children.find(({ name }) => name === 'span')))?.[1],
          values: findAll((node) => node.name === 'dd' && !isA(node.parent.parent, 'prose'), item.children).map(textOf),
          links: findAll((node) => node.name === 'a' && isA(node, 'id') && !node.attribs.title, item.children).map(
            textOf,
          ),
        };
      },
    ),
  );
}
