import { conditionAfter, type Formula, itemFormula } from '../checker/formula.js';
import { childrenOf, type EntityOf, type Item, membersOf } from '../entities/entity.js';
import type { ModesFact, TransitionFact } from '../facts/declarations.js';
import type { Name } from '../facts/source.js';
import { query } from '../incremental/query.js';
import { resolve, type Wanted } from '../names/resolve.js';
import { BUILT_IN_TYPES } from '../types/type.js';
import { evaluate } from '../values/evaluate.js';
import { valueOrNothing } from '../values/failure.js';
import type { Value } from '../values/value.js';

type Mode = EntityOf<'mode'>;

export interface Transition {
  fact: TransitionFact;
  from: Mode;
  to: Mode;
  /** The port after `on`, unless there is none or its name is broken. */
  port: EntityOf<'port'> | undefined;
  /** The time after `after`. */
  after: Value | undefined;
}

/** All the `modes` blocks of a component make one machine. */
export interface ModeMachine {
  blocks: ModesFact[];
  /** In the order of their first use. */
  modes: Mode[];
  initial: Mode[];
  transitions: Transition[];
}

const A_PORT: Wanted = { accepts: ({ form }) => form === 'port', noun: 'input port' };

export function guardFormula(component: Item, { when }: TransitionFact): Formula | undefined {
  return when && { ...itemFormula(component, when, conditionAfter('when')), supplied: 'port' };
}

export function timeoutFormula(component: Item, { after }: TransitionFact): Formula | undefined {
  return (
    after && itemFormula(component, after, { type: BUILT_IN_TYPES.get('Time')!, subject: 'The delay after `after`' })
  );
}

export const modeMachineOf = query('values', (component: Item): ModeMachine | undefined => {
  const blocks = membersOf(component, 'modes');
  if (blocks.length === 0) return undefined;
  const { file } = component;
  const mode = (name: Name): Mode => {
    const entity = component.members!.get(name.text)!.find((member) => member.form === 'mode')!;
    if (entity.nameSpan !== name) file.store.engine.refer(name, entity);
    return entity;
  };
  const transitions = blocks
    .flatMap((block) => block.transitions)
    .map((fact): Transition => {
      const port = fact.on && (resolve([fact.on], { file, within: component }, A_PORT) as EntityOf<'port'> | undefined);
      const timeout = timeoutFormula(component, fact);
      return {
        fact,
        from: mode(fact.from),
        to: mode(fact.to),
        port,
        after: timeout && valueOrNothing(evaluate(timeout)),
      };
    });
  return {
    blocks,
    modes: childrenOf(component, 'mode'),
    initial: blocks.flatMap(({ initial }) => initial.map(mode)),
    transitions,
  };
});
