import { WeftError } from '@weft-lang/workspace';
import { type Element, isElement, select, textIn } from '../../files/xml.js';
import type { Detail, Finding, Sheet } from '../sheet.js';
import { areasOf, positionOf } from './addresses.js';
import { type Shared, showCell } from './cells.js';
import { damaged, isTrue, type Parts, relationIdOf } from './parts.js';

/** Rows times columns. One stray cell in the far corner would otherwise fill the memory with empty ones. */
const MAX_CELLS = 50_000_000;

const HIDDEN = 'Hidden rows and columns are imported like the others';
const COMMENTS = 'Comments on cells are not imported';
const DRAWINGS = 'Pictures, charts and text boxes are not imported';
const LINKS = 'Cells with a hyperlink are imported without its address';
const CONDITIONS = 'Conditional formatting that strikes out cells or changes their numbers is not applied, from';

export function readWorksheet(path: string, parts: Parts, shared: Shared): Sheet {
  const [rows, details, findings]: [string[][], Detail[][], Finding[]] = [[], [], []];
  let [row, width] = [-1, 0];
  const readRow = (source: Element): void => {
    row = /^[1-9]\d*$/.test(source.attributes.r ?? '') ? Number(source.attributes.r) - 1 : row + 1;
    let column = -1;
    for (const cell of select(source, 'c')) {
      column = positionOf(cell.attributes.r)?.column ?? column + 1;
      if (cell.children.length === 0) continue;
      const { text, remark, markdown, stored = text, isStruck, isSum } = showCell(cell, shared);
      if (remark) findings.push({ remark, row, column });
      if (text === '' && stored === '') continue;
      width = Math.max(width, column + 1);
      demandRoom(Math.max(rows.length, row + 1), width);
      (rows[row] ??= [])[column] = text;
      if (markdown !== undefined || stored !== text || isSum)
        (details[row] ??= [])[column] = { markdown, stored: stored === text ? undefined : stored, isStruck, isSum };
    }
    if (rows[row] && isHidden(source, 'ht')) findings.push({ remark: HIDDEN, row });
  };
  const rest = parts.read(path, { name: 'row', take: readRow });
  if (!rest) throw damaged(`it lacks ${path}`);

  const hiddenRanges = select(rest, 'cols', 'col').filter((range) => isHidden(range, 'width'));
  const hiddenColumns = Array.from({ length: width }, (_, column) => column).filter(
    (column) =>
      hiddenRanges.some(({ attributes }) => column >= Number(attributes.min) - 1 && column < Number(attributes.max)) &&
      rows.some((cells) => cells[column]),
  );
  return {
    rows: Array.from(rows, (cells = []) => Array.from({ length: width }, (_, column) => cells[column] ?? '')),
    typed: true,
    details,
    merges: select(rest, 'mergeCells', 'mergeCell').flatMap(({ attributes }) => areasOf(attributes.ref)),
    hiddenColumns: new Set(hiddenColumns),
    findings: findings.concat(
      hiddenColumns.map((column) => ({ remark: HIDDEN, column })),
      besideCells(path, rest, parts, shared),
    ),
  };
}

function isHidden({ attributes }: Element, size: string): boolean {
  return isTrue(attributes.hidden) || Number(attributes[size] ?? 1) === 0;
}

function demandRoom(rows: number, columns: number): void {
  if (rows * Math.max(columns, 20) <= MAX_CELLS) return;
  throw new WeftError(
    `a sheet spans ${rows} rows and ${columns} columns, past the limit of 50 million cells`,
    'Delete the stray cells far below or beside the table.',
  );
}

/** What a person sees on a sheet, and no cell holds. */
function besideCells(path: string, sheet: Element, parts: Parts, { styles }: Shared): Finding[] {
  const related = (type: string): Element[] =>
    parts.relationsOf(path).flatMap((relation) => (relation.type === type ? (parts.read(relation.path) ?? []) : []));
  const at = (remark: string, references: string | undefined): Finding[] =>
    areasOf(references).map(({ top, left }) => ({ remark, row: top, column: left }));
  const anchorsIn = (node: Element): Element[] =>
    node.name === 'from' ? [node] : node.children.filter(isElement).flatMap(anchorsIn);
  const isTelling = (rule: Element): boolean => styles.tellingConditions[Number(rule.attributes.dxfId)];
  return [
    related('comments')
      .flatMap((comments) => select(comments, 'commentList', 'comment'))
      .flatMap(({ attributes }) => at(COMMENTS, attributes.ref)),
    [...related('drawing'), ...select(sheet, 'oleObjects')].flatMap(anchorsIn).map((anchor) => ({
      remark: DRAWINGS,
      row: Number(textIn(select(anchor, 'row')[0])) || 0,
      column: Number(textIn(select(anchor, 'col')[0])) || 0,
    })),
    select(sheet, 'hyperlinks', 'hyperlink')
      .filter(relationIdOf)
      .flatMap(({ attributes }) => at(LINKS, attributes.ref)),
    select(sheet, 'conditionalFormatting')
      .filter((formatting) => select(formatting, 'cfRule').some(isTelling))
      .flatMap(({ attributes }) => at(CONDITIONS, attributes.sqref)),
  ].flat();
}
