/** A value within a text. */
export interface Placed {
  before: string;
  value: string;
  after: string;
}

const NUMBER = String.raw`\d+(?:[.,]\d+)*`;
/** The unit or noun after a number, beyond any marks of emphasis. It is empty at a comma or the end of a sentence. */
const MEASURE = String.raw`(?:[^\S\n]|[*_])*([\p{L}\p{M}%°\p{Sc}]*)`;
const FIGURE = new RegExp(String.raw`(?<![\p{L}\p{N}])(${NUMBER})${MEASURE}`, 'gu');

/**
 * Whether a figure in an edited text is surely the one that the original had, and not another that happens to be equal.
 * It must count the same thing, and no rival may have come or gone: in "5 washers and 6 screws", 5 is no longer the
 * number of screws.
 */
export function isSameFigure(original: Placed, edited: Placed): boolean {
  if (!/^[-−]?\d/.test(original.value)) return true;
  const [was, now] = [original, edited].map(({ before, value, after }) => {
    const all = [...(before + value + after).matchAll(FIGURE)];
    const own = all.find(({ index }) => index >= before.length && index < before.length + value.length);
    const alike = all.filter((figure) => figure[2] === own?.[2]);
    return { measure: own?.[2], number: own?.[1], place: alike.indexOf(own!), numbers: alike.map((each) => each[1]) };
  });
  if (was.measure !== now.measure) return false;
  const count = ({ numbers }: typeof was, number?: string): number => numbers.filter((each) => each === number).length;
  const hasNew = now.numbers.some((number) => count(now, number) > count(was, number));
  const isInPlace = was.numbers.length === now.numbers.length && was.place === now.place;
  return isInPlace || (!hasNew && count(now, was.number) === count(was, was.number));
}
