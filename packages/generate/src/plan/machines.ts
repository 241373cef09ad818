import {
  type EntityOf,
  type Item,
  magnitudeOf,
  membersOf,
  type ModeMachine,
  type NumberValue,
  type Residual,
  residualGuard,
  type Transition,
  type Type,
  type Value,
} from '@weft-lang/model';
import { holdsRange } from '@weft-lang/model/arithmetic';
import { datumOf, type Limits } from './data.js';
import { type Condition, type FieldPlan, type MachinePlan, Refusal, type Shape, type TransitionPlan } from './plan.js';
import type { Shapes } from './shapes.js';

export function planMachine(
  component: Item,
  allPorts: EntityOf<'port'>[],
  machine: ModeMachine,
  shapes: Shapes,
  limits: Limits,
): MachinePlan {
  const { id } = component;
  const { start } = membersOf(component, 'modes')[0] ?? component.nameSpan;
  if (machine.initial.length !== 1)
    throw new Refusal({ file: component.file, start }, `${id} needs exactly one initial mode`);
  const modes = shapes.modesOf(component);
  const literals = new Map(modes.literals.map((literal) => [literal.origin, literal]));
  const ports = allPorts.filter(({ fact }) => fact.direction === 'input');
  const inputs = {
    id: `${id}.Inputs`,
    origin: component,
    fields: new Map(ports.map((port) => [port.name, shapes.field(port)])),
  };
  const kept = new Set<FieldPlan>();

  const planTransition = (transition: Transition): TransitionPlan => {
    const { fact, from, to, port, after } = transition;
    const { file } = transition.writtenIn;
    const refusing =
      (subject: string) =>
      (why: string): never => {
        throw new Refusal({ file, start: fact.start }, `The ${subject} of ${from.name} -> ${to.name} in ${id} ${why}`);
      };
    const refuse = refusing('guard');
    const shapeOf = (type: Type): Shape => shapes.of(type, inputs);
    const convert = (residual: Residual): Condition => {
      if (residual.op === 'constant')
        return {
          op: 'constant',
          datum: datumOf(residual.value, shapeOf(scalarTypeOf(residual.value)), limits, refuse),
        };
      if (residual.op === 'apply') {
        const { name, operands, compared } = residual;
        return { op: 'apply', name, operands: operands.map(convert), compared: compared && shapeOf(compared) };
      }
      const path = [
        inputs.fields.get(residual.port.name) ?? refuse(`reads ${residual.port.name}, which is not its input`),
      ];
      for (const name of residual.path)
        path.push((path.at(-1)!.shape as Shape & { form: 'record' }).of.fields.get(name)!);
      kept.add(path[0]);
      return { op: residual.op, path };
    };
    const guard = residualGuard(component, transition);
    if (typeof guard === 'string') return refuse(guard);
    const delay = fact.after && (after ?? refusing('delay')('has no value'));
    if (delay && holdsRange(delay)) refusing('delay')('is a range. Use its `.min`, `.max` or `.nominal`');
    // Rounded to 15 digits first, so that 0.07 s does not become 70,001 us.
    const microseconds = delay
      ? Math.ceil(Number((magnitudeOf(delay as NumberValue, 'coherent').float * 1e6).toPrecision(15)))
      : 0;
    if (microseconds > Number.MAX_SAFE_INTEGER) refusing('delay')('is too long to count in microseconds');
    return {
      to: literals.get(to)!,
      trigger: port && (inputs.fields.get(port.name) ?? refusing('trigger')('is not one of its inputs')),
      after: Math.max(microseconds, 0),
      guard: guard.op === 'constant' && guard.value === true ? undefined : convert(guard),
      text: file.excerpt(fact),
    };
  };

  const transitions = new Map(modes.literals.map((literal) => [literal, [] as TransitionPlan[]]));
  for (const transition of machine.transitions)
    transitions.get(literals.get(transition.from)!)!.push(planTransition(transition));
  return {
    id: `${id}.Machine`,
    origin: component,
    modes,
    initial: literals.get(machine.initial[0])!,
    inputs,
    kept: [...inputs.fields.values()].filter((field) => kept.has(field)),
    transitions,
  };
}

/** In a guard, whole numbers are floats too, so that no division is cut short and no sum overflows. */
function scalarTypeOf(value: Value): Type {
  if (typeof value === 'boolean') return { form: 'boolean' };
  if (typeof value !== 'object' || value === null) return { form: 'text' };
  if (value.form === 'number') return { form: 'quantity', dimension: value.dimension, point: value.point };
  const owner = value.form === 'literal' ? value.literal.parent : undefined;
  return owner?.form === 'enum' ? { form: 'enum', entity: owner } : { form: 'text' };
}
