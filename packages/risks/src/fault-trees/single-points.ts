import type { FaultTree } from '@weft-lang/model';
import { type Circuit, circuitOf, isAnd, nodeOf, type Signal } from './circuit.js';

const ALL = -1;

/**
 * The events that bring the top event about alone, in order of first appearance: none, if it needs no event at all.
 * This takes no decision diagram, so it has an answer for every tree.
 */
export function singlePointsOfFailure<E>(tree: FaultTree<E>): E[] {
  const { circuit, events } = circuitOf(tree);
  if (tryAlone(circuit, events.length) !== 0) return [];
  const found: E[] = [];
  for (let first = 0; first < events.length; first += 32) {
    const outcomes = tryAlone(circuit, first);
    found.push(...events.slice(first, first + 32).filter((_, bit) => (outcomes >>> bit) & 1));
  }
  return found;
}

/** Tries 32 events at once. Each bit tells whether the top occurs when only that event does. */
function tryAlone({ gates, eventCount, top }: Circuit, first: number): number {
  const values = new Int32Array(gates.length);
  const valueOf = (signal: Signal): number => values[nodeOf(signal)] ^ -(signal & 1);
  values[0] = ALL;
  for (let bit = 0; bit < 32 && first + bit < eventCount; bit++) values[first + bit + 1] = 1 << bit;
  for (let node = eventCount + 1; node < gates.length; node++) {
    const { least, inputs } = gates[node];
    values[node] = isAnd(gates[node])
      ? inputs.reduce((all, input) => all & valueOf(input), ALL)
      : atLeast(least, inputs.map(valueOf));
  }
  return valueOf(top);
}

function atLeast(least: number, inputs: number[]): number {
  const reached = new Int32Array(least + 1).fill(ALL, 0, 1);
  for (const input of inputs)
    for (let count = least; input !== 0 && count > 0; count--) reached[count] |= reached[count - 1] & input;
  return reached[least];
}
