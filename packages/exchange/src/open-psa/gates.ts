import { append } from '@weft-lang/model/multimap';
import { booleanIn, type Formula, formulaOf } from './formulas.js';
import type { Definition, Model } from './read-model.js';

export interface Gates {
  /** Without the gates that are constant. */
  formulas: Map<Definition, Formula>;
  /** The house events, and the gates that they settle. */
  constants: Map<Definition, boolean>;
  /** For each gate, the events that it names in the file. */
  inputs: Map<Definition, Definition[]>;
}

/** A house event is a switch and no failure. As a failure it would stand in the cut sets, so its value is put in. */
export function gatesOf(model: Model): Gates {
  const gates: Gates = { formulas: new Map(), constants: new Map(), inputs: new Map() };
  const { formulas, constants, inputs } = gates;
  for (const event of model.events)
    if (event.sort === 'house-event') constants.set(event, event.body ? booleanIn(event.body, event) : false);
  let open = model.events.filter(({ sort }) => sort === 'gate');
  for (let settled = -1; settled < constants.size; open = [...formulas.keys()]) {
    settled = constants.size;
    for (const gate of open) {
      const named: Definition[] = [];
      const formula = formulaOf(gate, model, (event) => {
        named.push(event);
        return constants.get(event) ?? event;
      });
      inputs.set(gate, named);
      formulas.set(gate, formula);
      if (typeof formula !== 'boolean') continue;
      constants.set(gate, formula);
      formulas.delete(gate);
    }
  }
  return gates;
}

/** The gates that any of these events leads to. */
export function gatesAbove({ inputs }: Gates, events: Iterable<Definition>): Set<Definition> {
  const readers = new Map<Definition, Definition[]>();
  for (const [gate, named] of inputs) for (const event of named) append(readers, event, gate);
  const above = new Set(events);
  for (const event of above) for (const gate of readers.get(event) ?? []) above.add(gate);
  return above;
}
