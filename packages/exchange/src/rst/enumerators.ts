import { numberIn } from '../xhtml/numbering.js';

const STYLES = ['decimal', 'lower-alpha', 'upper-alpha', 'lower-roman', 'upper-roman'];
const HIGHEST = 999;

/** Counts the items of reStructuredText's lists. `#` goes on from the item before, in its letters or figures. */
export class Enumerators {
  private last?: { style: string; number: number; form: string };

  /** The label that a marker such as `a.` or `(#)` shows. */
  labelOf(marker: string): string {
    const [sign] = /[^().]+/.exec(marker)!;
    const form = marker.replace(sign, '#');
    // Other brackets start another list.
    const last = this.last?.form === form ? this.last : { style: 'decimal', number: 0, form };
    const next = numberIn(last.style, last.number + 1);
    this.last = sign === '#' || sign === next ? { ...last, number: last.number + 1 } : { ...firstOf(sign), form };
    return marker.replace('#', next);
  }
}

/** At the start of a list, `i` is a Roman one, and any other single letter is a letter. */
function firstOf(sign: string): { style: string; number: number } {
  if (/^\d/.test(sign)) return { style: 'decimal', number: Number(sign) };
  for (const style of STYLES.slice(/^(i|..+)$/i.test(sign) ? 3 : 1))
    for (let number = 1; number <= HIGHEST; number++) if (numberIn(style, number) === sign) return { style, number };
  return { style: 'decimal', number: 0 };
}
