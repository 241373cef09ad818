import type { Item, Project, ProjectFile } from '@weft-lang/model';
import type { Document } from '../feature.js';
import { Refusal } from '../rename/refusal.js';
import type { Projects } from '../session/projects.js';
import type { Gap } from './blocks.js';
import type { CellChange, TableChange, TablePlace } from './protocol.js';
import { gapAt, type NewRow, type Rearranged, withAdded, withMoved, withRemoved } from './rearrange.js';
import { RowKeys } from './row-keys.js';
import { CellSetter } from './set-cells.js';
import { whyLocked } from './table.js';

export interface Changed extends Rearranged {
  remarks?: string[];
}

/** The text of a file after a change to its table. Throws a `Refusal` unless all of the change can be made. */
export async function changedText(projects: Projects, document: Document, change: TableChange): Promise<Changed> {
  const { project, file, workspace } = document;
  const locked = document.language ? whyLocked(file) : 'This file has no table.';
  if (locked) throw new Refusal(locked);
  const keys = new RowKeys(project, file);
  const itemOf = (key: string): Item => keys.itemOf(key);
  const gapOf = ({ row, where }: TablePlace): Gap => gapAt(project, file, row === undefined ? row : itemOf(row), where);
  if ('remove' in change) return withRemoved(document, change.remove.map(itemOf));
  if ('move' in change) return withMoved(document, change.move.map(itemOf), gapOf(change.to));

  const { add, isPasted = false } = change;
  const isHead = ({ row, column }: CellChange): boolean => typeof row === 'number' && ['id', 'kind'].includes(column);
  const cells = change.cells.filter((cell) => !isHead(cell));
  const added = add && withAdded(document, gapOf(add), newRows(add, change.cells.filter(isHead)));
  const indexes = new Map(file.items.map((item, index) => [item, index]));
  const rows = cells.map(({ row }) => {
    if (typeof row === 'number') {
      if (!added || !Number.isInteger(row) || row < 0 || row >= add.count) throw new Refusal(`No row ${row} is added.`);
      return added.row + row;
    }
    const index = indexes.get(itemOf(row))!;
    return added && index >= added.row ? index + add.count : index;
  });
  const withCells = (current: Project, target: ProjectFile): Changed => {
    const setter = new CellSetter(current, target, isPasted);
    cells.forEach((cell, index) => setter.set({ ...cell, item: target.items[rows[index]] }));
    return { text: setter.edits.toString(), remarks: setter.remarks };
  };
  if (!added) return withCells(project, file);
  if (cells.length === 0) return added;
  const filled = await projects.supposing(workspace, new Map([[workspace.diskPath(file)!, added.text]]), () =>
    withCells(workspace.project, workspace.project.file(file.path)!),
  );
  return { ...filled, row: added.row };
}

function newRows({ kind, count }: { kind: string; count: number }, heads: CellChange[]): NewRow[] {
  const rows = Array.from({ length: count }, (): NewRow => ({ kind }));
  for (const { row, column, value } of heads) {
    const word = String(value).trim().normalize();
    if (word) rows[row as number][column as keyof NewRow] = word;
  }
  return rows;
}
