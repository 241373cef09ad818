import {
  childrenOf,
  type Entity,
  type EntityOf,
  formatType,
  type FormDefinition,
  type Item,
  type MeasureFact,
  type Outcome,
  type TestResult,
  toolsOf,
  type Value,
} from '@weft-lang/model';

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

export type Judgement = Pick<TestResult, 'verdict' | 'missing' | 'constraints' | 'measurements'>;

/** An outcome, with a test's measurements and constraints taken into account. */
export function judge(test: Item, outcome: Outcome, measurements: ReadonlyMap<Measure, Value>): Judgement {
  const tools = toolsOf(test);
  const absent = childrenOf(test, 'measure').filter((measure) => !measurements.has(measure));
  const missing = absent.filter((measure) => measure.fact.type.form !== 'optional');
  const supplied = new Map<Entity, Value>(measurements);
  for (const measure of absent) if (measure.fact.type.form === 'optional') supplied.set(measure, null);
  const constraints =
    outcome === 'skipped' || !tools.project.isA(test, 'test') ? [] : tools.constraints(test, supplied);
  const failed = outcome === 'failed' || constraints.some(({ holds }) => holds === false);
  const passed = outcome === 'passed' && missing.length === 0 && constraints.every(({ holds }) => holds);
  return { verdict: failed ? 'failed' : passed ? 'passed' : 'open', missing, constraints, measurements };
}
