import {
  type Entity,
  type EntityOf,
  type Expression,
  type FormDefinition,
  type Item,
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
import { ownFacts, sourceOf } from './lineage.js';
import { portsOf } from './ports.js';

type Mode = EntityOf<'mode'>;

const A_PORT: WantedName = { accepts: ({ form }) => form === 'port', noun: 'input port' };

function guardFormula(within: Entity, expression: Expression): WrittenFormula {
  return { within, expression, type: 'Boolean', subject: 'The condition after `when`', in: 'modes' };
}

function delayFormula(within: Entity, expression: Expression): WrittenFormula {
  return { within, expression, type: 'Time', subject: 'The delay after `after`', needsOneValue: true };
}

function modesNamedIn({ initial, transitions }: ModesFact): Name[] {
  return [...initial, ...transitions.flatMap(({ from, to }) => [from, to])].sort((a, b) => a.start - b.start);
}

export const modeMachineOf: (component: Item) => ModeMachine | undefined = remembered(
  (component: Item, { project, member, refer, resolve }): ModeMachine | undefined => {
    const [blocks, source] = [ownFacts(component, 'modes'), sourceOf(component)];
    const inherited = source && modeMachineOf(source);
    if (blocks.length === 0 && !inherited) return undefined;
    const mode = (name: Name): Mode => {
      const entity = member(component, name.text, 'mode')!;
      if (entity.nameSpan !== name) refer(name, entity);
      return entity;
    };
    const place = { file: component.file, within: component };
    const transitions = blocks
      .flatMap((block) => block.transitions)
      .map((fact): Transition => {
        const { from, to, on } = fact;
        const port = on && (resolve([on], place, A_PORT)?.[0] as EntityOf<'port'> | undefined);
        const after = delayIn(component, { fact, writtenIn: component });
        return { fact, writtenIn: component, from: mode(from), to: mode(to), port, after };
      });
    const initial = blocks.flatMap((block) => block.initial.map(mode));
    return {
      blocks: [...(inherited?.blocks ?? []), ...blocks],
      modes: project.featuresOf(component, 'mode'),
      initial: initial.length > 0 ? initial : (inherited?.initial.map((one) => ownVersion(component, one)) ?? []),
      transitions: [...(inherited?.transitions.map((one) => inheritedBy(component, one)) ?? []), ...transitions],
    };
  },
);

function delayIn(
  heir: Item,
  { fact: { after }, writtenIn }: Pick<Transition, 'fact' | 'writtenIn'>,
): Transition['after'] {
  const { attempt, value } = toolsOf(heir);
  return after && attempt(() => value({ ...delayFormula(writtenIn, after), heir }));
}

function ownVersion<One extends EntityOf<'mode' | 'port'>>(heir: Item, member: One): One {
  return (toolsOf(heir).member(heir, member.name, member.form) as One | undefined) ?? member;
}

function inheritedBy(heir: Item, transition: Transition): Transition {
  const [from, to] = [ownVersion(heir, transition.from), ownVersion(heir, transition.to)];
  const port = transition.port && ownVersion(heir, transition.port);
  return { ...transition, from, to, port, after: delayIn(heir, transition) };
}

/** An heir's ports and properties may no longer suit the guards that it inherits. */
export function checkInheritedGuards(heir: Item): void {
  for (const { fact, writtenIn } of modeMachineOf(heir)?.transitions ?? [])
    if (fact.when && writtenIn !== heir) toolsOf(heir).check({ ...guardFormula(writtenIn, fact.when), heir });
}

export function residualGuardOf(component: Item, { fact, port, writtenIn }: Transition): Residual | string {
  if (!fact.when) return { op: 'constant', value: true, size: 1 };
  return toolsOf(component).residual({ ...guardFormula(writtenIn, fact.when), heir: component }, port);
}

export const modesForm: FormDefinition<ModesFact> = {
  form: 'modes',
  ordered: true,
  noun: 'modes',
  indexed: true,
  cases: {
    name: 'mode',
    description: 'The mode that the component is in. A `require` that depends on it must hold in every mode.',
    of: (component) => toolsOf(component).project.featuresOf(component, 'mode'),
  },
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
    return (within ? toolsOf(within).project.featuresOf(within, 'mode') : [])
      .filter(({ origin, nameSpan }) => origin || offset < nameSpan.start || nameSpan.end < offset)
      .map((entity) => ({ entity }));
  },
};
