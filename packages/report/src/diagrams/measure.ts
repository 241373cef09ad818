const FONT_SIZE = 12;
export const LINE_HEIGHT = 15;

/** The reader's font is unknown, so this errs on the wide side. */
export function widthOf(text: string): number {
  let ems = 0;
  for (const character of text) {
    if (character >= '\u2E80') ems += 1.05;
    else if (/[ijlft.,:;'|!() ]/.test(character)) ems += 0.34;
    else if (/[mwMW@%]/.test(character)) ems += 0.92;
    else ems += /\p{Lu}/u.test(character) ? 0.72 : 0.59;
  }
  return ems * FONT_SIZE;
}

/** Breaks at spaces where it can, and ends in an ellipsis if the text needs more lines than it may have. */
export function wrap(text: string, width: number, most: number): string[] {
  const lines: string[] = [];
  let rest = [...text.slice(0, 400).replace(/\s+/g, ' ').trim()];
  while (rest.length > 0) {
    let [count, used] = [0, 0];
    while (count < rest.length && (used += widthOf(rest[count])) <= width) count++;
    if (count === rest.length) return [...lines, rest.join('')];
    if (lines.length === most - 1) return [...lines, `${rest.slice(0, count - 1).join('')}…`];
    const space = rest.lastIndexOf(' ', count);
    lines.push(rest.slice(0, space > 0 ? space : count).join(''));
    rest = rest.slice(space > 0 ? space + 1 : count);
  }
  return lines;
}
