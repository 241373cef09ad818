import { type EntityOf, formatValue, magnitudeOf, type Entity, type Project, type Value } from '@weft-lang/model';
import { isNumber } from '@weft-lang/model/arithmetic';
import { datumOf, type Limits } from './data.js';
import { planMachine } from './machines.js';
import { type ConstantPlan, type MachinePlan, type Plan, Refusal, type Shape } from './plan.js';
import { Shapes, unitOf } from './shapes.js';

/** What a dropped component declares is left out. So are options: the code is that of one product, and has no choice left. */
export function planProject(project: Project, limits: Limits): { plan: Plan; refusals: Refusal[] } {
  const shapes = new Shapes(project);
  const constants: ConstantPlan[] = [];
  const machines: MachinePlan[] = [];
  const refusals: Refusal[] = [];
  const isDropped = (entity: Entity | undefined): boolean =>
    entity !== undefined && ((entity.form === 'item' && project.isDropped(entity)) || isDropped(entity.parent));

  const written = project.files.flatMap(({ library, entities }) => (library ? [] : entities));
  for (const entity of written.flatMap((one) => (one.form === 'item' ? [one, ...project.inheritedBy(one)] : one))) {
    try {
      if (entity.form === 'enum' || entity.form === 'record')
        shapes.of(project.typeOf(entity)!, { id: entity.id, origin: entity });
      if ((entity.form === 'constant' || entity.form === 'property') && !entity.fact.option && !isDropped(entity))
        constants.push(...planByCase(project, entity, shapes, limits));
      const machine =
        entity.form === 'item' && (entity.fact.members ?? entity.fact.ownMembers) && project.modeMachine(entity);
      if (machine && !isDropped(entity))
        machines.push(planMachine(entity, project.featuresOf(entity, 'port'), machine, shapes, limits));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
    }
  }
  const enums = [
    ...shapes.enums.values(),
    ...new Set([...machines.map(({ modes }) => modes), ...shapes.modes.values()]),
  ];
  const records = [...shapes.records.values(), ...machines.map(({ inputs }) => inputs)];
  return { plan: { enums, records, constants, machines }, refusals };
}

const MOST_CASES = 64;

/** A figure that depends on modes gives one for each, with their names after its own, and none under its own name. */
function planByCase(
  project: Project,
  origin: EntityOf<'constant' | 'property'>,
  shapes: Shapes,
  limits: Limits,
): ConstantPlan[] {
  const { id, file, nameSpan } = origin;
  const { cases } = project.inEachCase(() => project.valueOf(origin));
  if (cases.length > MOST_CASES)
    throw new Refusal(
      { file, start: nameSpan.start },
      `${id} has a value for each of more than ${MOST_CASES} combinations of modes`,
    );
  return cases.flatMap(({ combination, result }) => {
    const name = [id, ...combination.chosen.map((mode) => mode.name)].join('.');
    return planConstant(project, origin, name, result, shapes, limits);
  });
}

/** A range gives three: its nominal value under its own name, and its two ends. */
function planConstant(
  project: Project,
  origin: EntityOf<'constant' | 'property'>,
  id: string,
  value: Value | undefined,
  shapes: Shapes,
  limits: Limits,
): ConstantPlan[] {
  const { file, nameSpan } = origin;
  const refuse = (why: string): never => {
    throw new Refusal({ file, start: nameSpan.start }, `${id} ${why}`);
  };
  const type = project.typeOf(origin)!;
  if (value === undefined) return refuse('has no value, because of an error');
  const shape = shapes.of(type, { id, origin });
  const unit = shape.form === 'number' && isNumber(value) ? magnitudeOf(value, 'written').unit : unitOf(type);
  if (!isNumber(value) || !value.range) {
    const note = shape.form === 'record' || shape.form === 'list' ? formatValue(value) : undefined;
    const datum = value === null ? undefined : datumOf(value, shape, limits, refuse, 'written');
    return [{ id, unit, origin, note, shape, datum }];
  }
  return ([undefined, 'min', 'max'] as const).map((end) => {
    // The middle of two whole numbers need not be whole.
    const own: Shape = magnitudeOf(value, 'coherent', end).whole === undefined ? { form: 'number' } : shape;
    const note = `The ${end ? { min: 'least', max: 'greatest' }[end] : 'nominal'} value of ${formatValue(value)}`;
    const datum = datumOf(value, own, limits, refuse, 'written', end);
    return { id: end ? `${id}.${end}` : id, unit, origin, note, shape: own, datum };
  });
}
