import type { CompiledTree } from './compile-tree.js';
import { floatProbabilities } from './probability.js';

/**
 * For each event, the share of the top's probability that goes away if the event never occurs, largest first. This is
 * its Fussell-Vesely importance. It is negative for an event that makes the top less likely.
 */
export function contributions<E>(
  { events, modules }: CompiledTree<E>,
  probabilityOf: (event: E) => number,
): { event: E; share: number }[] {
  const known = events.map(probabilityOf);
  const values = modules.map((module) => {
    const own = floatProbabilities(
      module,
      module.variables.map((variable) => [known[variable]]),
    );
    known.push(own[module.root]);
    return own;
  });
  const top = known.at(-1)!;
  if (top === 0) return [];
  // The top's probability is linear in that of each variable, and one pass from the top finds all the slopes.
  const slopes = new Float64Array(known.length);
  slopes[known.length - 1] = 1;
  for (let index = modules.length - 1; index >= 0; index--) {
    const { variables, level, low, high, root } = modules[index];
    const reached = new Float64Array(level.length);
    reached[root] = slopes[events.length + index];
    for (let at = root; at >= 2; at--) {
      const variable = variables[level[at]];
      slopes[variable] += reached[at] * (values[index][high[at]] - values[index][low[at]]);
      reached[high[at]] += reached[at] * known[variable];
      reached[low[at]] += reached[at] * (1 - known[variable]);
    }
  }
  // Rounding keeps events that are alike in the order of their appearance.
  const shareOf = (index: number): number => Number(((known[index] * slopes[index]) / top).toPrecision(10));
  return events.map((event, index) => ({ event, share: shareOf(index) })).sort((a, b) => b.share - a.share);
}
