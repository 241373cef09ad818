import {
  childrenOf,
  type Entity,
  type EntityOf,
  formatType,
  type FormDefinition,
  type Item,
  type MeasureFact,
  constraintReasons,
  openBecause,
  type TestResult,
  toolsOf,
  type Value,
} from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';

export type Measure = EntityOf<'measure'>;

export const measureForm: FormDefinition<MeasureFact> = {
  form: 'measure',
  noun: 'a `measure`',
  variable: { in: 'constraint', advice: 'A measurement has a value only after `require` in its own test' },
};

export function measureNamed(test: Item, name: string): Measure | undefined {
  return toolsOf(test).member(test, name, 'measure');
}

/** Reads a JUnit property, such as `43.5 h`, as the value of a measurement; or says why it is none. */
export function readMeasurement(measure: Measure, text: string): { value: Value } | { fault: string } {
  const { project, literal } = toolsOf(measure);
  const type = project.typeOf(measure);
  if (type?.form === 'text') return { value: text };
  // Python writes True and False.
  const value = type && literal(type.form === 'boolean' ? text.toLowerCase() : text, type, measure.file);
  if (value !== undefined) return { value };
  const unitHint = type?.form === 'quantity' && /^[-+\d.e]+$/i.test(text.trim()) ? ': it needs a unit' : '';
  return {
    fault: `\`${measure.name}\` is given as ${JSON.stringify(text)}, which is not ${type ? formatType(type) : 'a value'}${unitHint}`,
  };
}

export type Judgement = Pick<TestResult, 'reasons' | 'missing' | 'constraints' | 'measurements'>;

/** What a result's measurements say: whether all are given, and whether they meet the test's constraints. */
export function judge(
  test: Item,
  { outcome, environment }: Pick<TestResult, 'outcome' | 'environment'>,
  measurements: ReadonlyMap<Measure, Value>,
): Judgement {
  const tools = toolsOf(test);
  const absent = childrenOf(test, 'measure').filter((measure) => !measurements.has(measure));
  const missing = absent.filter((measure) => measure.fact.type.form !== 'optional');
  if (outcome === 'skipped' || !tools.project.isA(test, 'test'))
    return { reasons: [], missing, constraints: [], measurements };

  const constraints = tools.constraints(test, new Map([...absent.flatMap(asNone), ...measurements]));
  const where = environment ? ` in ${environment.id}` : '';
  const reasons = constraints
    // A measurement that is missing says why a constraint over it has no value.
    .filter(({ holds }) => holds !== undefined || missing.length === 0)
    .flatMap((constraint) => constraintReasons(test, constraint, where));
  if (missing.length > 0) {
    const names = missing.map(({ name }) => `\`${name}\``);
    const brief = `Its result${where} does not give ${listed(names, 'or')}`;
    reasons.push(openBecause('missing-measurement', brief, 'Record each measurement with the result'));
  }
  return { reasons, missing, constraints, measurements };
}

/** An optional measurement that is not given is `none`. */
function asNone(measure: Measure): [Entity, Value][] {
  return measure.fact.type.form === 'optional' ? [[measure, null]] : [];
}
