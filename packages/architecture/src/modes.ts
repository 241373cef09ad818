import {
  childrenOf,
  type Entity,
  type EntityOf,
  type Expression,
  type FormDefinition,
  type Item,
  membersOf,
  type ModeMachine,
  type ModesFact,
  type Name,
  remembered,
  type Residual,
  toolsOf,
  type Transition,
  type WantedName,
  type WrittenFormula,
} from '@weft-lang/model';
import { portsOf } from './ports.js';

type Mode = EntityOf<'mode'>;

const A_PORT: WantedName = { accepts: ({ form }) => form === 'port', noun: 'input port' };

function guardFormula(within: Entity, expression: Expression): WrittenFormula {
  return { within, expression, type: 'Boolean', subject: 'The condition after `when`', in: 'modes' };
}

function delayFormula(within: Entity, expression: Expression): WrittenFormula {
  return { within, expression, type: 'Time', subject: 'The delay after `after`' };
}

function modesNamedIn({ initial, transitions }: ModesFact): Name[] {
  return [...initial, ...transitions.flatMap(({ from, to }) => [from, to])].sort((a, b) => a.start - b.start);
}

export const modeMachineOf = remembered(
  (component: Item, { member, refer, resolve, value, attempt }): ModeMachine | undefined => {
    const blocks = membersOf(component, 'modes');
    if (blocks.length === 0) return undefined;
    const mode = (name: Name): Mode => {
      const entity = member(component, name.text, 'mode')!;
      if (entity.nameSpan !== name) refer(name, entity);
      return entity;
    };
    const place = { file: component.file, within: component };
    const transitions = blocks
      .flatMap((block) => block.transitions)
      .map((fact): Transition => {
        const { from, to, on, after } = fact;
        const port = on && (resolve([on], place, A_PORT)?.[0] as EntityOf<'port'> | undefined);
        const delay = after && attempt(() => value(delayFormula(component, after)));
        return { fact, from: mode(from), to: mode(to), port, after: delay };
      });
    return {
      blocks,
      modes: childrenOf(component, 'mode'),
      initial: blocks.flatMap(({ initial }) => initial.map(mode)),
      transitions,
    };
  },
);

export function residualGuardOf(component: Item, { fact, port }: Transition): Residual | string {
  if (!fact.when) return { op: 'constant', value: true, size: 1 };
  return toolsOf(component).residual(guardFormula(component, fact.when), port);
}

export const modesForm: FormDefinition<ModesFact> = {
  form: 'modes',
  ordered: true,
  noun: 'modes',
  declares: (fact) => modesNamedIn(fact).map((name) => ({ form: 'mode', name, fact: name, implicit: true })),
  formulas: ({ transitions }, component) =>
    transitions.flatMap(({ when, after }) => [
      ...(when ? [guardFormula(component, when)] : []),
      ...(after ? [delayFormula(component, after)] : []),
    ]),
  check: modeMachineOf,
  fields: ({ initial, transitions }, { file }) => [
    ...initial.map(({ text }) => ({ name: 'initial mode', text, compared: text })),
    ...transitions.map((transition) => ({
      name: `transition ${transition.from.text} -> ${transition.to.text}`,
      text: file.excerpt({ start: transition.to.end, end: transition.end }).trim() || 'always',
      compared: { ...transition, from: undefined, to: undefined },
    })),
  ],
  choices(fact, component, { placeholder, within, offset }) {
    if (fact.transitions.some(({ on }) => on?.text === placeholder))
      return portsOf(component, 'input').map((entity) => ({ entity }));
    if (!modesNamedIn(fact).some(({ text }) => text === placeholder)) return undefined;
    return (within ? childrenOf(within, 'mode') : [])
      .filter(({ nameSpan }) => offset < nameSpan.start || nameSpan.end < offset)
      .map((entity) => ({ entity }));
  },
};
