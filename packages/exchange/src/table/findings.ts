import { groupBy } from '@weft-lang/model/multimap';
import type { Remarks } from '../wording.js';
import { columnLetter, type Finding, type Sheet } from './sheet.js';

/** Names every place that was found in a sheet. Neighbours in a column make one range, such as `D2:D40`. */
export function nameFindings({ name, findings = [] }: Sheet, isOneOfSeveral: boolean, remarks: Remarks): void {
  const prefix = isOneOfSeveral ? `${name}!` : '';
  for (const [remark, alike] of groupBy(findings, (finding) => finding.remark)) {
    for (const [column, inColumn] of groupBy(alike, (finding) => finding.column)) {
      for (const place of placesIn(column, inColumn)) remarks.addInFull(remark, prefix + place);
    }
  }
}

function placesIn(column: number | undefined, findings: Finding[]): string[] {
  const letter = column === undefined ? '' : columnLetter(column);
  const runs: [first: number, last: number][] = [];
  for (const number of findings.flatMap(({ row }) => (row === undefined ? [] : row + 1)).sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && number <= run[1] + 1) run[1] = number;
    else runs.push([number, number]);
  }
  if (runs.length === 0) return [`column ${letter}`];
  return runs.flatMap(([first, last]) => {
    if (last - first < 2) return [first, last].map((number) => (letter || 'row ') + number);
    return letter ? `${letter}${first}:${letter}${last}` : `rows ${first} to ${last}`;
  });
}
