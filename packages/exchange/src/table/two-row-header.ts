import { isKnownHeader } from './headers.js';
import type { Row } from './layout.js';
import { mergesIn } from './merged-cells.js';
import type { Sheet } from './sheet.js';

/** In brackets, or a common symbol, or a dash for none. */
const UNIT =
  /^(\[.+\]|\(.+\)|[-–%]|°[CF]?|([kMGmµμcn]?(m|g|s|h|A|V|W|Wh|Ah|N|Nm|Pa|Hz|J|K|l|Ω|bar|min)[²³]?\/?){1,2})$/u;

/**
 * The names of the columns, if two rows are one header: the upper one names a group, such as `Verification`, above
 * `Method` and `Level`. Without merged cells, as in a CSV file, a group reaches over the empty cells to its right.
 */
export function joinedHeader(sheet: Sheet, upper: Row | undefined, lower: Row | undefined): string[] | undefined {
  if (!upper || !lower || lower.number !== upper.number + 1) return undefined;
  if (!lower.cells.every((cell) => cell.length <= 80 && !/(\S+ ){4}\S+\.$/.test(cell))) return undefined;
  const merges = mergesIn(sheet, upper.number - 1);
  const width = Math.max(upper.cells.length, lower.cells.length);
  const [above, below] = [upper, lower].map(({ cells }) => Array.from({ length: width }, (_, at) => cells[at] ?? ''));
  const groups = [...above];
  for (let column = 1; column < width; column++) {
    const isReached =
      merges.length > 0
        ? merges.some(({ left, right }) => left < column && column <= right)
        : below[column] !== '' && below[column - 1] !== '';
    if (above[column] === '' && isReached) groups[column] = groups[column - 1];
  }
  const hasGroup = groups.some((group, column) => group !== above[column] && below[column] !== '');
  // Data would have an ID or a text under the header that asks for one.
  const known = above.flatMap((label, column) => (isKnownHeader(label) ? column : []));
  const leavesKnownOpen = known.length > 0 && known.every((column) => below[column] === '');
  const reachesDown = merges.some(({ bottom, left }) => bottom === lower.number - 1 && above[left] !== '');
  const labels = below.filter(Boolean);
  const areUnits = labels.every((label) => UNIT.test(label));
  const joined = below.map((label, column) =>
    [...new Set([groups[column], label.replace(/^[-–]$/, '')])].join(' ').trim(),
  );
  const areDistinct = (names: string[]): boolean => new Set(names).size === names.length;
  // A first row of data may say "Requirement" twice, under a header that needs no second line.
  const isComplete =
    known.length >= 2 &&
    areDistinct(above.filter(Boolean)) &&
    above.every((label, at) => label !== '' || below[at] === '');
  const tellsApart =
    !isComplete &&
    labels.filter(isKnownHeader).length >= 2 &&
    !areDistinct(labels) &&
    areDistinct(joined.filter(Boolean));
  if (!reachesDown && !tellsApart && !((hasGroup || areUnits) && leavesKnownOpen)) return undefined;
  const isOnce = (label: string): boolean => labels.indexOf(label) === labels.lastIndexOf(label);
  const namesRolesAbove = known.some((column) => below[column] === '');
  const isGroup = (column: number): boolean => above[column] === '' || groups[column + 1] !== above[column + 1];
  return below.map((label, column) => {
    if (known.includes(column) && !isGroup(column) && !tellsApart && !isKnownHeader(joined[column]))
      return above[column];
    return isKnownHeader(label) && isOnce(label) && !namesRolesAbove ? label : joined[column];
  });
}
