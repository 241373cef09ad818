import { stringify } from 'csv-stringify/sync';
import type { Exported } from '../export/exported.js';
import type { Selection } from '../export/selection.js';
import { FIRST_HEADERS, type ReviewCell, reviewTable, STAMP_HEADER } from './review-table.js';

export function exportCsv(selection: Selection): Exported {
  const { headers, rows } = reviewTable(selection);
  const written = (cell: ReviewCell): string =>
    cell.type === 'integer' || cell.type === 'number' ? cell.text : guarded(cell.text);
  const csv = stringify([headers.map(guarded), ...rows.map((row) => row.map(written))], { quoted_match: /[\r;\t]/ });
  return {
    // Without a byte-order mark, Excel reads UTF-8 as Windows-1252.
    content: /[^\0-\x7F]/.test(csv) ? `\uFEFF${csv}` : csv,
    isOwn(existing) {
      const header = existing
        .toString('utf8', 0, 100_000)
        .replace(/^\uFEFF/, '')
        .split('\n', 1)[0];
      return (
        header.endsWith(`,${STAMP_HEADER}`) ||
        (header.startsWith(FIRST_HEADERS.join()) && header.endsWith('Verdict,Section,Source file'))
      );
    },
  };
}

/** A spreadsheet would work out a cell that starts like a formula. The import takes the apostrophe off again. */
function guarded(text: string): string {
  return /^'*[=+\-@]/.test(text) ? `'${text}` : text;
}
