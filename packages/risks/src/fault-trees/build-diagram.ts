import { FALSE, type Gate, isAnd, nodeOf, not, type Signal, TRUE } from './circuit.js';
import { DecisionDiagram, UNFINISHED } from './decision-diagram.js';
import { CONTENDERS } from './variable-orders.js';

/** A computation that pauses whenever its diagram has used the steps that it is allowed. */
type Pausing<T> = Generator<void, T>;

export interface Built {
  diagram: DecisionDiagram;
  root: Signal;
  /** The node that each level asks about. */
  variables: number[];
}

/** Beyond this many variables times edges, finding a costly order takes longer than trying a cheap one. */
const MOST_TO_ORDER = 20_000_000;
/** Most modules are finished within this, in the order in which they are written. */
const HEAD_START = 5000;
const STEPS_PER_EDGE = 20;

/**
 * Builds a module's diagram in several orders side by side, and takes the first to finish. Gives nothing if they use up
 * the allowance.
 * @param gates Each after its inputs, and the top last. Those without inputs are the variables.
 */
export function buildDiagram(gates: readonly Gate[], allowance: { steps: number }): Built | undefined {
  const inputs = gates.map((gate) => gate.inputs.map(nodeOf));
  const edges = inputs.reduce((sum, { length }) => sum + length, 0);
  const levels = inputs.filter(({ length }) => length === 0).length;
  const contenders = CONTENDERS.filter(({ isCostly }) => !isCostly || levels * edges <= MOST_TO_ORDER);
  const runs: { diagram: DecisionDiagram; variables: number[]; work: Pausing<Signal> }[] = [];
  // The allowance is for entanglement, and not for size alone.
  allowance.steps += STEPS_PER_EDGE * edges;
  const shares = contenders.reduce((sum, { share }) => sum + share, 0);
  for (let turn = HEAD_START + 2 * edges; allowance.steps > 0; turn += turn >> 5) {
    const steps = Math.min(turn, Math.ceil(allowance.steps / shares));
    for (const [index, { order, share }] of contenders.entries()) {
      if (!runs[index]) {
        const variables = order(inputs).filter((node) => inputs[node].length === 0);
        const diagram = new DecisionDiagram(levels);
        runs[index] = { diagram, variables, work: build(diagram, gates, variables) };
      }
      const { diagram, variables, work } = runs[index];
      const before = diagram.steps;
      diagram.limit += steps * share;
      const { done, value } = work.next();
      allowance.steps -= diagram.steps - before;
      if (done) return { diagram, variables, root: value };
    }
  }
  return undefined;
}

function* build(diagram: DecisionDiagram, gates: readonly Gate[], variables: number[]): Pausing<Signal> {
  const edges = new Int32Array(gates.length);
  variables.forEach((node, level) => (edges[node] = diagram.variable(level)));
  for (const [node, gate] of gates.entries()) {
    if (gate.inputs.length === 0) continue;
    const inputs = gate.inputs.map((input) => edges[nodeOf(input)] ^ (input & 1));
    // From the last level up, each input goes on top of what is there, which need not be rebuilt.
    inputs.sort((a, b) => diagram.level(b) - diagram.level(a));
    edges[node] = yield* isAnd(gate) ? all(diagram, inputs) : atLeast(diagram, gate.least, inputs);
  }
  return edges[gates.length - 1];
}

function* both(diagram: DecisionDiagram, a: Signal, b: Signal): Pausing<Signal> {
  for (;;) {
    const result = diagram.and(a, b);
    if (result !== UNFINISHED) return result;
    yield;
  }
}

/** Branches join in pairs, since adding one at a time can rebuild the whole diagram for each. */
function* all(diagram: DecisionDiagram, inputs: Signal[]): Pausing<Signal> {
  const isVariable = (edge: Signal): boolean => diagram.low(edge) <= FALSE && diagram.high(edge) <= FALSE;
  let chain = TRUE;
  for (const input of inputs) if (isVariable(input)) chain = yield* both(diagram, chain, input);
  const parts = inputs.filter((input) => !isVariable(input));
  for (let i = 0; i + 1 < parts.length; i += 2) parts.push(yield* both(diagram, parts[i], parts[i + 1]));
  return yield* both(diagram, chain, parts.at(-1) ?? TRUE);
}

function* atLeast(diagram: DecisionDiagram, least: number, inputs: Signal[]): Pausing<Signal> {
  /** For each count, whether that many of the inputs so far occur. */
  const reached = Array.from({ length: least + 1 }, (_, count) => (count === 0 ? TRUE : FALSE));
  for (const [index, input] of inputs.entries()) {
    const lowestUseful = Math.max(1, least - (inputs.length - 1 - index));
    for (let count = Math.min(least, index + 1); count >= lowestUseful; count--) {
      const withInput = yield* both(diagram, input, reached[count - 1]);
      reached[count] = not(yield* both(diagram, not(withInput), not(reached[count])));
    }
  }
  return reached[least];
}
