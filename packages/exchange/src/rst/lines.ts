/** Lines without the indentation that they share, and without blank ones at either end. */
export function dedented(lines: string[]): string[] {
  const indent = lines.reduce((least, line) => (line === '' ? least : Math.min(least, line.search(/\S/))), Infinity);
  const [first, last] = [lines.findIndex(Boolean), lines.findLastIndex(Boolean)];
  return first < 0 ? [] : lines.slice(first, last + 1).map((line) => line.slice(indent));
}

/** Where the lines end that are blank or indented, from `start` on. */
export function endOfIndented(lines: string[], start: number): number {
  let end = start;
  while (end < lines.length && /^(\s|$)/.test(lines[end])) end++;
  return end;
}

/** Where the lines end that have no blank one between them. */
export function endOfRun(lines: string[], start: number): number {
  const blank = lines.indexOf('', start);
  return blank < 0 ? lines.length : blank;
}
