import { diffArrays } from 'diff';

/** Beyond so many changed words, a text has been rewritten, and comparing it would take long. */
const MOST_CHANGES = 3000;

const WORD = String.raw`\d+(?:[.,]\d+)*|[\p{L}\p{M}]+|\s+|\\?[^]`;

/** Cuts a text into words, gaps and marks. What one of `wholes` matches stays in one piece. */
export function wordsOf(text: string, wholes: string[] = []): string[] {
  return text.match(new RegExp([...wholes, WORD].join('|'), 'gu')) ?? [];
}

/** For each word of `before` that is still there, its index in `after`. */
export function keptWords(before: string[], after: string[]): Map<number, number> {
  const kept = new Map<number, number>();
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after, { maxEditLength: MOST_CHANGES }) ?? []) {
    if (!added && !removed) for (let step = 0; step < count; step++) kept.set(from + step, to + step);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return kept;
}

/**
 * Makes in `original` the edit that turned `shown` into `edited`. `shown` is the original as another tool had it,
 * perhaps with other line ends and marks. The original's stay wherever the edit did not reach.
 */
export function carryEdit(original: string, shown: string, edited: string): string {
  if (original === shown) return edited;
  const [ours, base, theirs] = [original, shown, edited].map((text) => wordsOf(text));
  const [inOurs, inTheirs] = [keptWords(base, ours), keptWords(base, theirs)];
  const anchors = base.flatMap((_, at) =>
    inOurs.has(at) && inTheirs.has(at) ? [[at, inOurs.get(at)!, inTheirs.get(at)!]] : [],
  );
  let from = [0, 0, 0];
  let result = '';
  for (const to of [...anchors, [base.length, ours.length, theirs.length]]) {
    const [was, mine, edit] = [base, ours, theirs].map((words, side) => words.slice(from[side], to[side]).join(''));
    result += (edit === was ? mine : edit) + (base[to[0]] ?? '');
    from = to.map((at) => at + 1);
  }
  return result;
}
