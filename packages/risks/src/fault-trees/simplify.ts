import { groupBy } from '@weft-lang/model/multimap';
import { Circuit, type Gate, isAnd, nodeOf, type Signal } from './circuit.js';
import { findModules } from './modules.js';

/** An equal circuit with more modules, and so with fewer variables in each decision diagram. */
export function simplified(circuit: Circuit): Circuit {
  return bundled(merged(circuit));
}

/** For each node, the gates that read it, as signals that are negated where the gate reads it so. */
function readersIn(circuit: Circuit): Signal[][] {
  const readers = circuit.gates.map((): Signal[] => []);
  for (const node of circuit.used())
    for (const input of circuit.gates[node].inputs) readers[nodeOf(input)].push(2 * node + (input & 1));
  return readers;
}

type Copy = (signal: Signal) => Signal;

/** @param rebuild Makes a gate anew, or nothing if no gate will ask for it. */
function copied(old: Circuit, rebuild: (node: number, copy: Copy, circuit: Circuit) => Signal | undefined): Circuit {
  const circuit = new Circuit(old.eventCount);
  const signals = Int32Array.from(old.gates, (_, node) => 2 * node);
  const copy: Copy = (signal) => signals[nodeOf(signal)] ^ (signal & 1);
  for (const node of old.used()) if (node > old.eventCount) signals[node] = rebuild(node, copy, circuit) ?? 0;
  circuit.top = copy(old.top);
  return circuit;
}

/** `a and (b and c)` becomes one gate, unless something else reads the inner one. */
function merged(old: Circuit): Circuit {
  const { gates } = old;
  const readers = readersIn(old);
  const isMerged = (node: number): boolean => {
    const [reader, another] = readers[node];
    return isAnd(gates[node]) && reader % 2 === 0 && another === undefined && isAnd(gates[nodeOf(reader)]);
  };
  return copied(old, (node, copy, circuit) => {
    if (!isAnd(gates[node])) return circuit.atLeast(gates[node].least, gates[node].inputs.map(copy));
    if (isMerged(node)) return undefined;
    const inputs: Signal[] = [];
    const pending = gates[node].inputs.toReversed();
    for (let input = pending.pop(); input !== undefined; input = pending.pop()) {
      if (!isMerged(nodeOf(input))) inputs.push(copy(input));
      else for (const inner of gates[nodeOf(input)].inputs.toReversed()) pending.push(inner);
    }
    return circuit.and(inputs);
  });
}

/** Modules that only ever stand side by side, in the same `and` gates, become one module. */
function bundled(old: Circuit): Circuit {
  const { gates } = old;
  const isModule = findModules(old);
  const bundleKeys = readersIn(old).map((readers, node) => {
    const isFree = isModule[node] && readers.every((reader) => isAnd(gates[nodeOf(reader)]));
    return isFree ? readers.join() : `only ${node}`;
  });
  const bundlesOf = ({ inputs }: Gate): Signal[][] => [
    ...groupBy(inputs, (input) => bundleKeys[nodeOf(input)]).values(),
  ];
  return copied(old, (node, copy, circuit) =>
    isAnd(gates[node])
      ? circuit.and(bundlesOf(gates[node]).map((bundle) => circuit.and(bundle.map(copy))))
      : circuit.atLeast(gates[node].least, gates[node].inputs.map(copy)),
  );
}
