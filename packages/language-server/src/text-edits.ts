import type { Span } from '@weft-lang/model';

export interface Replacement extends Span {
  text: string;
}

/** The replacements are in source order, and do not overlap. */
export function replaced(text: string, replacements: readonly Replacement[]): string {
  const pieces = replacements.map((one, index) => text.slice(replacements[index - 1]?.end ?? 0, one.start) + one.text);
  return pieces.join('') + text.slice(replacements.at(-1)?.end ?? 0);
}

/** Tells where an offset that is not inside a replacement ends up. */
export function shifter(replacements: readonly Replacement[]): (offset: number) => number {
  const shifts = [0];
  for (const { start, end, text } of replacements) shifts.push(shifts.at(-1)! + text.length - (end - start));
  return (offset) => {
    let [low, high] = [0, replacements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (replacements[middle].end <= offset) low = middle + 1;
      else high = middle;
    }
    return offset + shifts[low];
  };
}

/** Replaces the lines from the first that differs to the last, so that an editor keeps its marks on the others. */
export function difference(before: string, after: string): Replacement[] {
  if (before === after) return [];
  const [old, fresh] = [before, after].map((text) => text.split(/(?<=\n|\r(?!\n))/));
  const most = Math.min(old.length, fresh.length);
  let [head, tail, start, kept] = [0, 0, 0, 0];
  while (head < most && old[head] === fresh[head]) start += old[head++].length;
  while (head + tail < most && old.at(-1 - tail) === fresh.at(-1 - tail)) kept += old.at(-++tail)!.length;
  return [{ start, end: before.length - kept, text: after.slice(start, after.length - kept) }];
}
