import type { Entry } from '../delivery/delivery.js';
import { valueOf } from '../delivery/delivery.js';
import { element } from '../files/xml.js';
import { fromPlain } from '../markdown/plain.js';
import { allOf } from '../tree.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import { toMarkdown } from '../xhtml/to-markdown.js';
import { isTrue } from './lexical.js';
import type { Hierarchy, Reqif } from './model.js';

// DOORS makes an object of a table, of each of its rows and of each cell, and marks their places as IS-TABLE-INTERNAL.

const isInTable = ({ facets }: Hierarchy): boolean => isTrue(facets?.['IS-TABLE-INTERNAL']);

/** The places of the tables, and the objects that are only their rows and cells. */
export function tablesOf({ specifications }: Reqif): { tables: Hierarchy[]; parts: Set<string> } {
  const [tables, outside]: Hierarchy[][] = [[], []];
  const visit = (nodes: Hierarchy[]): void => {
    for (const node of nodes) {
      outside.push(node);
      if (isInTable(node) && node.children.length > 0) tables.push(node);
      visit(isInTable(node) ? node.children.filter((child) => !isInTable(child)) : node.children);
    }
  };
  visit(specifications.flatMap(({ children }) => children));
  const standsAlone = new Set(outside.map(({ object }) => object));
  const inside = tables.flatMap(({ children }) => allOf(children).filter(isInTable));
  return { tables, parts: new Set(inside.map(({ object }) => object).filter((object) => !standsAlone.has(object))) };
}

/** The cells as one table, for reading. Nothing, if the text of the table's own object has it already. */
export function composeTable(table: Hierarchy, entryOf: (object: string) => Entry | undefined): string | undefined {
  const textOf = ({ object }: Hierarchy): string => {
    const entry = entryOf(object);
    return [fromPlain(entry?.title ?? ''), valueOf(entry, 'text') ?? ''].join('\n\n');
  };
  if (/<table|^\| ---/m.test(textOf(table))) return undefined;
  const same = (address: string): string => address;
  const rows = table.children.filter(isInTable).map((row) => {
    const cells = row.children.length > 0 ? row.children : [row];
    return element(
      'tr',
      {},
      cells.map((cell) => element('td', {}, [fromMarkdown(textOf(cell), same)])),
    );
  });
  return rows.length > 0 ? toMarkdown(element('table', {}, rows), same) : undefined;
}
