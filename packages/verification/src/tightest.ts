import type { Comparison, Constraint } from '@weft-lang/model';
import { subtract, toNumber } from '@weft-lang/model/arithmetic';

/** How far a value is inside its limit. A limit of zero has no margin as a share, so the difference stands in. */
function roomIn({ margin, operator, actual, limit }: Comparison): number {
  if (margin !== undefined) return margin;
  const [value, bound] = [actual, limit].map((side) =>
    typeof side === 'object' && side?.form === 'number' ? side.real : undefined,
  );
  if (!value || !bound || !/^[<>]/.test(operator)) return Infinity;
  return toNumber(operator.startsWith('<') ? subtract(bound, value) : subtract(value, bound));
}

const measuredIn = (constraints: Constraint[]): Comparison[] =>
  constraints.flatMap(({ measured, comparisons }) => (measured ? comparisons : []));

/** Orders two judgements of one test: first the one that comes closest to a limit, or is furthest beyond it. */
export function byMargin(a: Constraint[], b: Constraint[]): number {
  const [first, second] = [a, b].map((constraints) => Math.min(...measuredIn(constraints).map(roomIn)));
  return first === second ? 0 : first - second;
}

/** The constraints that are shown, each comparison with its worst value among all the judgements. */
export function tightestConstraints(shown: Constraint[], all: Constraint[][]): Constraint[] {
  if (all.length < 2) return shown;
  return shown.map((constraint, index) => {
    const alike = all.map((one) => one.at(index)).filter((one) => one?.holds === constraint.holds);
    const candidates = measuredIn(alike.filter((one) => one !== undefined));
    const tighter = (a: Comparison, b: Comparison): Comparison =>
      b.span.start === a.span.start && roomIn(b) < roomIn(a) ? b : a;
    return { ...constraint, comparisons: constraint.comparisons.map((own) => candidates.reduce(tighter, own)) };
  });
}
