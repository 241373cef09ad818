import type { Source } from '../delivery/source.js';
import { asName } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import type { StampedOrigin } from '../merge/stamping.js';
import type { Remarks } from '../wording.js';
import { LISTS_SHEET } from './choice-lists.js';
import { withMarkdown } from './markdown-cells.js';
import { returnedTable } from './returned-table.js';
import { findReviewSheet, type ReviewSheet, stampedColumn } from './review-sheet.js';
import type { Sheet, TableOptions, TableOrigin } from './sheet.js';
import { tableSource } from './table-source.js';

/** Any table. Of one that Weft exported, the columns are known, and the stamps are kept apart for the answer. */
export function reviewOrTableSource(
  sheets: Sheet[],
  description: string,
  options: TableOptions,
  usual: TableOrigin,
  remarks: Remarks,
): Source {
  const review = findReviewSheet(sheets, usual.idHeaders);
  if (!review) return tableSource(sheets, description, options, usual, remarks);
  const { sheet, headerRow, idColumn, stampColumn } = review;
  const headers = sheet.rows[headerRow];
  const stamps = sheet.rows.map((cells, at) => (at > headerRow ? (cells[stampColumn] ?? '') : ''));
  const keys = new UniqueNames();
  const origin: StampedOrigin = {
    stamps: stamps.flatMap((text, at) =>
      text ? [[keys.claim(asName(sheet.rows[at][idColumn])), text] as [string, string]] : [],
    ),
  };
  const firstOf = (...names: (string | undefined)[]): string | undefined =>
    names.find((name) => name && headers.includes(name));
  const known = {
    ...options,
    idColumn: options.idColumn ?? firstOf(usual.idColumn, headers[idColumn]),
    textColumn: options.textColumn ?? firstOf(usual.textColumn, headers[stampedColumn(review, 'text')], 'Text'),
    sheets:
      options.sheets ?? (sheet.name === undefined || usual.sheets?.includes(sheet.name) ? undefined : [sheet.name]),
  };
  const sourceOf = (shown: Sheet): Source => {
    const all = sheets.flatMap((each) =>
      each === sheet ? withMarkdown(shown, stamps) : each.isHidden && each.name === LISTS_SHEET ? [] : each,
    );
    const source = tableSource(all, description, options.sheets ? options : known, usual, remarks);
    return {
      ...source,
      byWeft: true,
      deliver(setting) {
        const delivery = source.deliver(setting);
        // Another Weft project knows its columns by Weft's own headers.
        return { ...delivery, origin: { ...(delivery.origin as TableOrigin), headers: [], ...origin } };
      },
    };
  };
  const unstamped = blanked(review, new Set([stampColumn]), new Set());
  const source = sourceOf(unstamped);
  return {
    ...source,
    mayBeOurs: true,
    returned: async () => returnedTable({ ...review, sheet: unstamped }, stamps),
    without({ names, rows }) {
      const columns = headers.flatMap((header, column) => (names.has(header) ? column : []));
      if (columns.length + rows.size === 0) return source;
      return sourceOf(blanked(review, new Set([stampColumn, ...columns]), new Set([...rows].map(({ id }) => id))));
    },
  };
}

/** The other cells keep their addresses. */
function blanked({ sheet, idColumn }: ReviewSheet, columns: Set<number>, ids: Set<string>): Sheet {
  const rows = sheet.rows.map((cells) =>
    cells.map((cell, column) => (columns.has(column) || ids.has(cells[idColumn]) ? '' : cell)),
  );
  return {
    ...sheet,
    rows,
    findings: sheet.findings?.filter(({ column }) => column === undefined || !columns.has(column)),
  };
}
