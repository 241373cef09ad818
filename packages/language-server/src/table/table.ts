import { bodyOf, type Diagnostic, type Item, type Project, type ProjectFile } from '@weft-lang/model';
import { countBefore } from '../assist/ordered.js';
import type { Document } from '../feature.js';
import { positionOf } from '../positions.js';
import { cellsOf, columnOfMember } from './cells.js';
import { columnsOf, inputsOf } from './columns.js';
import { holderOf, kindsFor } from './places.js';
import type { Table, TableRow } from './protocol.js';
import { RowKeys } from './row-keys.js';

export function tableOf({ project, file }: Document, diagnostics: readonly Diagnostic[]): Table {
  const keys = new RowKeys(project, file).all;
  const rows = file.items.map((item, index) => rowOf(project, item, keys[index]));
  const oneOfEachKind = new Map(file.items.map((item) => [item.fact.kind.text, item]));
  const inputs = Object.fromEntries([...oneOfEachKind].map(([kind, item]) => [kind, inputsOf(project, item)]));
  for (const diagnostic of diagnostics) {
    const index = indexAround(file, diagnostic.start);
    if (index < 0) continue;
    const { severity, message, hint } = diagnostic;
    const cell = (rows[index].cells[columnOf(file.items[index], diagnostic)] ??= { text: '' });
    (cell.problems ??= []).push({ severity, message: hint ? `${message}\n${hint}` : message });
  }
  const kinds = kindsFor(project, file).map(({ name }) => name);
  return { columns: columnsOf(project, rows, inputs), rows, inputs, kinds, locked: whyLocked(file) };
}

/** After a mistake, nobody knows where a value ends, so an edit could overwrite other words. */
export function whyLocked({ library, facts, lines }: ProjectFile): string | undefined {
  if (library) return 'This file is imported, so it cannot be changed here.';
  const fault = facts.problems.find(({ code }) => ['syntax', 'encoding', 'limit-exceeded'].includes(code));
  if (!fault) return undefined;
  return `The table cannot be changed until line ${lines.positionAt(fault.start).line} is mended in the text. ${fault.message}`;
}

function rowOf(project: Project, item: Item, key: string): TableRow {
  let depth = 0;
  for (let holder = holderOf(item); holder; holder = holderOf(holder)) depth++;
  return {
    key,
    kind: item.fact.kind.text,
    depth,
    role: (['section', 'document'] as const).find((kind) => project.isA(item, kind)),
    isDropped: project.isDropped(item) || undefined,
    position: positionOf(item.file, item.nameSpan.start),
    cells: cellsOf(project, item),
  };
}

/** Of the innermost item, or -1. */
function indexAround({ items }: ProjectFile, offset: number): number {
  const indexAt = (start: number): number => countBefore(items, start + 1, ({ fact }) => fact.start) - 1;
  let item: Item | undefined = items[indexAt(offset)];
  while (item && item.fact.end < offset) item = holderOf(item);
  return item ? indexAt(item.fact.start) : -1;
}

function columnOf(item: Item, { code, start, data }: Diagnostic): string {
  if (code === 'missing-attribute' && data?.attribute) return `attribute:${data.attribute}`;
  const { title, attributes = [], links = [], presence = [] } = item.fact;
  const starts: [number, string][] = [
    [title?.start ?? Infinity, 'title'],
    ...attributes.map(({ name }): [number, string] => [name.start, `attribute:${name.text}`]),
    ...links.map((link): [number, string] => [link.start, `link:${link.type}`]),
    ...presence.map((when): [number, string] => [when.start, 'member:when']),
    ...bodyOf(item.fact).flatMap((member): [number, string][] =>
      member.form === 'item' ? [] : [[member.start, columnOfMember(member)]],
    ),
  ];
  return starts.sort((a, b) => a[0] - b[0]).findLast(([at]) => at <= start)?.[1] ?? 'id';
}
