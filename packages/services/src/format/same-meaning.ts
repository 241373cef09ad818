import type { Facts } from '@weft-lang/model';

type Data = Record<string, unknown>;

/** Whether two texts have the same facts and comments, wherever these stand. */
export function sameMeaning(before: string, factsBefore: Facts, after: string, factsAfter: Facts): boolean {
  const pending: [unknown, unknown][] = [[meaningOf(before, factsBefore), meaningOf(after, factsAfter)]];
  for (let pair; (pair = pending.pop());) {
    const [left, right] = pair;
    if (left === right) continue;
    if (!isData(left) || !isData(right)) return false;
    const keys = Object.keys(left);
    if (keys.length !== Object.keys(right).length) return false;
    for (const key of keys) if (key !== 'start' && key !== 'end') pending.push([left[key], right[key]]);
  }
  return true;
}

/** Problems are left out, since a new layout mends some, such as mixed indentation. */
function meaningOf(text: string, facts: Facts): Data {
  const comments = facts.comments.map(({ start, end }) =>
    text
      .slice(start, end)
      .split(/\r\n?|\n/)
      .map((line) => line.trim()),
  );
  return { ...facts, comments, problems: undefined };
}

function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}
