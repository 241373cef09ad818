import { bottomUp, walk } from './walk.js';

/** The nodes of a module, numbered so that each comes after its inputs. Those without inputs are its variables. */
export type Inputs = readonly (readonly number[])[];

/** Gives the nodes in an order, of which only that of the variables counts. */
type Order = (inputs: Inputs) => number[];

export interface Contender {
  order: Order;
  /** Its part of the steps, against that of the others. */
  share: number;
  /** Finding the order takes a pass over the module for each variable. */
  isCostly?: true;
}

/**
 * The size of a diagram depends on the order of its variables, often by a factor of a hundred, and no order suits every
 * tree. The two costly ones did best on the Aralia set. The others serve long, regular trees.
 */
export const CONTENDERS: readonly Contender[] = [
  { order: asWritten, share: 1 },
  { order: fewestNewVariablesFirst, share: 8, isCostly: true },
  { order: heaviestVariableFirst, share: 8, isCostly: true },
  { order: nearestFirst, share: 1 },
  { order: largestBranchFirst, share: 1 },
];

function asWritten(inputs: Inputs): number[] {
  return inputs.map((_, node) => node);
}

function readersOf(inputs: Inputs): number[][] {
  const readers = inputs.map((): number[] => []);
  inputs.forEach((below, node) => below.forEach((input) => readers[input].push(node)));
  return readers;
}

/** Walks up as well as down, which keeps a variable close to all that it shares a gate with. */
function nearestFirst(inputs: Inputs): number[] {
  const readers = readersOf(inputs);
  const order: number[] = [];
  walk(inputs.length - 1, (node) => [...inputs[node], ...readers[node]], {
    arrive: (node, first) => first && order.push(node),
  });
  return order;
}

function largestBranchFirst(inputs: Inputs): number[] {
  const sizes: number[] = [];
  for (const below of inputs) sizes.push(below.reduce((sum, input) => Math.min(sum + sizes[input], 2 ** 53), 1));
  return bottomUp(inputs.length - 1, (node) => inputs[node].toSorted((a, b) => sizes[b] - sizes[a]));
}

/** Depth first, always into the input that has the fewest variables left to place. */
function fewestNewVariablesFirst(inputs: Inputs): number[] {
  const readers = readersOf(inputs);
  const unplaced = new Int32Array(inputs.length);
  const seenBy = new Int32Array(inputs.length);
  let pass = 0;
  const addAbove = (variable: number, change: number): void => {
    pass++;
    for (const pending = [variable]; pending.length > 0;) {
      const node = pending.pop()!;
      unplaced[node] += change;
      for (const reader of readers[node]) {
        if (seenBy[reader] !== pass) pending.push(reader);
        seenBy[reader] = pass;
      }
    }
  };
  inputs.forEach((below, node) => below.length === 0 && addAbove(node, 1));
  const order: number[] = [];
  for (const path = [inputs.length - 1]; path.length > 0;) {
    const node = path[path.length - 1];
    let next = -1;
    for (const input of inputs[node])
      if (unplaced[input] > 0 && (next < 0 || unplaced[input] < unplaced[next])) next = input;
    path.push(next);
    if (next >= 0) continue;
    path.length -= 2;
    order.push(node);
    if (inputs[node].length === 0) addAbove(node, -1);
  }
  return order;
}

/** Each gate divides its weight among its inputs that are still open, and the heaviest variable is next (Minato). */
function heaviestVariableFirst(inputs: Inputs): number[] {
  const readers = readersOf(inputs);
  const open = Int32Array.from(inputs, (below) => below.length || 1);
  const shares = new Float64Array(inputs.length);
  const top = inputs.length - 1;
  const order: number[] = [];
  while (open[top] > 0) {
    let heaviest = -1;
    for (let node = top; node >= 0; node--) {
      if (open[node] === 0) continue;
      let weight = node === top ? 1 : 0;
      for (const reader of readers[node]) weight += shares[reader];
      shares[node] = weight / open[node];
      if (inputs[node].length === 0 && (heaviest < 0 || weight > shares[heaviest])) heaviest = node;
    }
    order.push(heaviest);
    for (const pending = [heaviest]; pending.length > 0;) {
      const node = pending.pop()!;
      if (--open[node] === 0) for (const reader of readers[node]) pending.push(reader);
    }
  }
  return order;
}
