import { type Circuit, nodeOf } from './circuit.js';
import { walk } from './walk.js';

/**
 * Marks each node whose events occur nowhere outside it, so that the gates above can treat it as one event.
 * That is so if every visit to what lies under it falls within the first visit to the node (Dutuit and Rauzy).
 */
export function findModules(circuit: Circuit): Uint8Array {
  const { gates } = circuit;
  const [entered, left, first, last] = [0, 0, 0, 0].map(() => new Int32Array(gates.length));
  let clock = 0;
  walk(nodeOf(circuit.top), (node) => gates[node].inputs.map(nodeOf), {
    arrive(node, isFirst) {
      last[node] = ++clock;
      if (isFirst) entered[node] = first[node] = clock;
    },
    leave(node) {
      last[node] = left[node] = ++clock;
    },
  });
  const isModule = new Uint8Array(gates.length);
  for (const node of circuit.used()) {
    isModule[node] = 1;
    for (const input of gates[node].inputs) {
      const below = nodeOf(input);
      if (first[below] < entered[node] || last[below] > left[node]) isModule[node] = 0;
      first[node] = Math.min(first[node], first[below]);
      last[node] = Math.max(last[node], last[below]);
    }
  }
  return isModule;
}
