import type { Item, Kind, Project, ProjectFile } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import { nextIds } from '../assist/next-id.js';
import type { Document } from '../feature.js';
import { Refusal } from '../rename/refusal.js';
import { replaced, type Replacement } from '../text-edits.js';
import { blockOf, cut, type Gap, put, textOf } from './blocks.js';
import { holderOf, kindsFor, mayStandIn, scopeOf } from './places.js';
import type { TablePlace } from './protocol.js';
import { rowName } from './row-keys.js';

/** A file's new text, and the index of the first row that came or moved. */
export interface Rearranged {
  text: string;
  row?: number;
}

export function gapAt(project: Project, file: ProjectFile, item: Item | undefined, where: TablePlace['where']): Gap {
  if (!item) return { holder: undefined, beside: file.items.findLast((one) => !one.parent), where: 'after' };
  if (where === 'into') return { holder: item, beside: file.items.find((one) => one.parent === item), where: 'before' };
  return { holder: holderOf(item), beside: item, where: project.isA(item, 'document') ? 'after' : where };
}

/** A row to add. Without an ID, it gets the next free one. */
export interface NewRow {
  kind: string;
  id?: string;
}

export function withAdded(document: Document, gap: Gap, rows: NewRow[]): Required<Rearranged> {
  const { project, file, workspace } = document;
  const offset = offsetOf(file, gap);
  const given = new Set<string>();
  for (const { id } of rows) {
    if (id === undefined) continue;
    if (/\p{C}/u.test(id)) throw new Refusal(`${JSON.stringify(id)} cannot be an ID, so nothing was added.`);
    if (given.has(id) || project.findItems(id).some((item) => item.file.package === file.package))
      throw new Refusal(`The ID ${id} is taken, so nothing was added.`);
    given.add(id);
  }
  const supplies = new Map<string, string[]>();
  const freeId = (kind: Kind): string => {
    if (!supplies.has(kind.name))
      supplies.set(kind.name, nextIds(workspace, kind, { file, offset, within: gap.holder }, rows.length));
    const id = supplies.get(kind.name)!.find((one) => !given.has(one))!;
    given.add(id);
    return id;
  };
  const kinds = kindsFor(project, file);
  const heads = rows.map(({ kind: name, id }) => {
    const kind = kinds.find((one) => one.name === name);
    if (!kind || !mayStandIn(project, kind, gap.holder))
      throw new Refusal(`An item of the kind ${name} cannot stand there.`);
    return name === 'section' && !id ? 'section ""' : `${writeName(name)} ${writeName(id ?? freeId(kind))}`;
  });
  return { text: replaced(file.text, [put(file, gap, () => heads)]), row: rowsBefore(file.items, offset) };
}

export function withMoved({ project, file }: Document, rows: Item[], gap: Gap): Rearranged {
  const items = outermost(rows);
  const isMoved = isAmong(items);
  if ([gap.holder, gap.beside].some((item) => item && isMoved(item))) throw new Refusal('The rows are there already.');
  for (const item of items) {
    const [name, kind] = [rowName(project, item), project.kindOf(item)];
    if (project.isA(item, 'document')) throw new Refusal('The title of the document stays at the top.');
    if (holderOf(item) === gap.holder) continue;
    if (!kind || !mayStandIn(project, kind, gap.holder)) throw new Refusal(`${name} cannot stand there.`);
    if (scopeOf(project, holderOf(item)) !== scopeOf(project, gap.holder))
      throw new Refusal(`${name} would get another full name there, and its links would break. Move it in the text.`);
  }
  const insertion = put(file, gap, (indent) => items.map((item) => textOf(item, indent)));
  const staying = file.items.filter((item) => !isMoved(item));
  return {
    text: replaced(file.text, inOrder([...cuts(items), insertion])),
    row: rowsBefore(staying, offsetOf(file, gap)),
  };
}

export function withRemoved({ project, file }: Document, rows: Item[]): Rearranged {
  const chosen = new Set(rows);
  const unseen = file.items.find((item) => !chosen.has(item) && chosen.has(holderOf(item)!));
  if (unseen) {
    const [inner, outer] = [unseen, holderOf(unseen)!].map((item) => rowName(project, item));
    throw new Refusal(
      `${outer} holds ${inner}, so nothing was deleted. Select all that it holds too, or move that out.`,
    );
  }
  return { text: replaced(file.text, inOrder(cuts(outermost(rows)))) };
}

/** One for each run of items with nothing between them, so that a run leaves the blank lines as one item would. */
function cuts(items: Item[]): Replacement[] {
  const runs: Item[][] = [];
  for (const item of items) {
    const last = runs.at(-1)?.at(-1);
    if (last && /^[\s;]*$/.test(item.file.text.slice(blockOf(last).end, blockOf(item).start))) runs.at(-1)!.push(item);
    else runs.push([item]);
  }
  return runs.map((run) => cut(run[0], run.at(-1)!));
}

/** Two of them may claim the same white space. */
function inOrder(replacements: Replacement[]): Replacement[] {
  let reached = 0;
  return replacements
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text }) => ({
      start: Math.max(start, reached),
      end: (reached = Math.max(end, reached)),
      text,
    }));
}

/** In the order of the text, without those that another of them holds. */
function outermost(items: Item[]): Item[] {
  const isChosen = isAmong(items);
  return [...new Set(items)].filter((item) => !isChosen(holderOf(item))).sort((a, b) => a.fact.start - b.fact.start);
}

/** Tells whether an item is one of these, or stands in one. */
function isAmong(items: Item[]): (item: Item | undefined) => boolean {
  const all = new Set(items);
  const test = (item: Item | undefined): boolean => item !== undefined && (all.has(item) || test(holderOf(item)));
  return test;
}

function offsetOf(file: ProjectFile, { holder, beside, where }: Gap): number {
  if (beside) return where === 'before' ? beside.fact.start : beside.fact.end;
  return holder?.fact.end ?? file.text.length;
}

function rowsBefore(items: readonly Item[], offset: number): number {
  return items.filter(({ fact }) => fact.start < offset).length;
}
