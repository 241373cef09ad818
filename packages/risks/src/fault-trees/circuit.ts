import type { FaultTree } from '@weft-lang/model';
import { bottomUp } from './walk.js';

/** Twice the number of a node, plus one if it is negated. */
export type Signal = number;

export const TRUE: Signal = 0;
export const FALSE: Signal = 1;

export const not = (signal: Signal): Signal => signal ^ 1;
export const nodeOf = (signal: Signal): number => signal >> 1;

/** Occurs when at least `least` of its inputs do. An event has no inputs. */
export interface Gate {
  least: number;
  inputs: Signal[];
}

export const isAnd = ({ least, inputs }: Gate): boolean => least > 0 && least === inputs.length;

/**
 * A fault tree without repetition, made of `and` gates and votes: `a or b` is `not (not a and not b)`.
 * Node 0 is the constant, and the events follow it. Each gate comes after its inputs.
 */
export class Circuit {
  readonly gates: Gate[];
  top = TRUE;
  private readonly known = new Map<string, Signal>();

  constructor(readonly eventCount: number) {
    this.gates = new Array<Gate>(eventCount + 1).fill({ least: 0, inputs: [] });
  }

  and(all: readonly Signal[]): Signal {
    const inputs = new Set(all);
    inputs.delete(TRUE);
    if (inputs.has(FALSE) || all.some((input) => inputs.has(not(input)))) return FALSE;
    return inputs.size > 1 ? this.gate(inputs.size, [...inputs]) : ([...inputs][0] ?? TRUE);
  }

  atLeast(wanted: number, all: readonly Signal[]): Signal {
    const inputs = all.filter((input) => input > FALSE);
    const least = wanted - all.filter((input) => input === TRUE).length;
    if (least <= 0 || least > inputs.length) return least <= 0 ? TRUE : FALSE;
    if (least === 1) return not(this.and(inputs.map(not)));
    return least === inputs.length ? this.and(inputs) : this.gate(least, inputs);
  }

  /** The nodes that the top rests on, each after its inputs. */
  used(): number[] {
    const isUsed = new Uint8Array(this.gates.length);
    const nodes: number[] = [];
    isUsed[nodeOf(this.top)] = 1;
    for (let node = nodeOf(this.top); node > 0; node--) {
      if (!isUsed[node]) continue;
      nodes.push(node);
      for (const input of this.gates[node].inputs) isUsed[nodeOf(input)] = 1;
    }
    return nodes.reverse();
  }

  private gate(least: number, inputs: Signal[]): Signal {
    const key = `${least} ${Int32Array.from(inputs).sort().join()}`;
    if (!this.known.has(key)) this.known.set(key, 2 * (this.gates.push({ least, inputs }) - 1));
    return this.known.get(key)!;
  }
}

export function branchesOf<E>(tree: FaultTree<E>): readonly FaultTree<E>[] {
  return 'gate' in tree ? tree.inputs : [];
}

/**
 * Event `i` of the list is node `i + 1`. They are in the order of their first appearance.
 * @param isExcluded Says which events and gates never occur.
 */
export function circuitOf<E>(
  tree: FaultTree<E>,
  isExcluded?: (part: FaultTree<E>) => boolean,
): { circuit: Circuit; events: E[] } {
  const parts = bottomUp(tree, branchesOf);
  const events = [...new Set(parts.flatMap((part) => ('event' in part ? [part.event] : [])))];
  const eventSignals = new Map(events.map((event, index) => [event, 2 * (index + 1)]));
  const circuit = new Circuit(events.length);
  const signals = new Map<FaultTree<E>, Signal>();
  const signalOf = (part: FaultTree<E>): Signal => {
    if (isExcluded?.(part)) return FALSE;
    if ('event' in part) return eventSignals.get(part.event)!;
    const inputs = part.inputs.map((input) => signals.get(input)!);
    const signal = circuit.atLeast(part.atLeast ?? (part.gate === 'and' ? inputs.length : 1), inputs);
    return part.negated ? not(signal) : signal;
  };
  for (const part of parts) signals.set(part, signalOf(part));
  circuit.top = signals.get(tree)!;
  return { circuit, events };
}
