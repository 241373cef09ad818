/** The candidate that `written` most likely is a slip for, if any is near enough. Ties go to the first in code-point order. */
export function closestName(written: string, candidates: Iterable<string>): string | undefined {
  const wanted = written.toLowerCase();
  let best: string | undefined;
  let bound = wanted.length <= 2 ? 0 : wanted.length <= 5 ? 1 : 2;
  for (const candidate of candidates) {
    if (candidate === written || Math.abs(candidate.length - wanted.length) > bound) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), bound);
    if (distance < bound || (distance === bound && (best === undefined || candidate < best))) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
}

/** Counts a swap of neighbours as one edit, and gives up with a larger number once past `bound`. */
function editDistance(a: string, b: string, bound: number, from = 0, to = 0): number {
  let [i, j] = [from, to];
  while (i < a.length && j < b.length && a[i] === b[j]) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return a.length - i + (b.length - j);
  if (bound === 0) return 1;
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      editDistance(a, b, bound - 1, i + 1, j + 1),
      editDistance(a, b, bound - 1, i + 1, j),
      editDistance(a, b, bound - 1, i, j + 1),
      swapped ? editDistance(a, b, bound - 1, i + 2, j + 2) : bound,
    )
  );
}
