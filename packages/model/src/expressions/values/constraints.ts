import { type Entity, type Item, membersOf } from '../../core/entities/entity.js';
import type { Finding } from '../../core/finding.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { ConstraintFact } from '../../data/facts/declarations.js';
import { listed } from '../../data/prose.js';
import { check } from '../checker/check.js';
import { constraintFormula } from '../checker/formula.js';
import type { Gap } from '../checker/language-functions.js';
import { variablesIn } from '../checker/variables.js';
import { type Comparison, describeComparison } from './comparison.js';
import { inEachCase } from './each-case.js';
import { emptyMeasurementsIn } from './empty-measurements.js';
import { evaluate } from './evaluate.js';
import type { Exception } from './exceptions.js';
import { explain, type Input } from './explanation.js';
import { type Computed, Failure } from './failure.js';
import { gapsIn } from './gaps.js';
import { interpret } from './interpreter.js';
import { shortfallIn } from './shortfall.js';
import { isUncertain } from './truth.js';
import { quoteValue } from './value-text.js';
import type { Value } from './value.js';
import { type Outcome, withoutValue, worstOutcome } from './worst-case.js';

type Measured = ReadonlyMap<Entity, Value>;

export interface Constraint {
  fact: ConstraintFact;
  /** Absent if it rests on a fault, or on a measurement that is not given. */
  holds: boolean | undefined;
  /** It holds for a part of a range, but not in the worst case. `holds` is then false. */
  partly: boolean;
  /** The unset figures that it holds only by passing over. With any, it is undecided. */
  gaps: readonly Gap[];
  /** It reads a measurement. */
  measured: boolean;
  /** The comparisons that decide it: the first that fails, or all of them if it holds. */
  comparisons: Comparison[];
  /** The figures that it reads. */
  inputs: Input[];
  /** Set if it depends on the case that an item is in, in the words of its `Combination`. The other fields are those of that case. */
  worstCase?: string;
  /** Why it is undecided, if it has more cases than Weft tries and none of those tried breaks it. `holds` is then absent. */
  tooManyCases?: string;
  /** @internal If an `all` makes it fail, the elements for which that does not hold. */
  exceptions?: Exception[];
}

/** The sides of its comparisons, or the condition itself where it compares nothing. */
export function describeConstraint(item: Item, constraint: Constraint): string {
  const { fact, holds, comparisons, partly, worstCase, exceptions } = constraint;
  const compared = comparisons.map(describeComparison).join(' and ');
  const where = [partly && 'in the worst case', !holds && worstCase].filter(Boolean);
  return compared || [item.file.excerpt(fact.condition), ...where].join(', ') + describeExceptions(exceptions);
}

/** `` for F1 and F2 (F2 has no `d`)``, or nothing if there are none. */
export function describeExceptions(exceptions: readonly Exception[] = []): string {
  if (exceptions.length === 0) return '';
  const gaps = exceptions.flatMap((exception) => exception.gaps);
  const elements = exceptions.map(({ element }) => quoteValue(element));
  return ` for ${listed(elements, 'and', 3)}${gaps.length > 0 ? ` (${describeGaps(gaps)})` : ''}`;
}

export function measuresIn(item: Item, { condition }: ConstraintFact): Entity[] {
  return variablesIn(check(constraintFormula(item, condition)));
}

/** Whether a constraint holds, in every case. One over measurements has no value until all that it reads are supplied. */
export function constraintValue(item: Item, fact: ConstraintFact, measured?: Measured): Computed {
  const value = withAllOpen(item, () => valueInCase(item, fact, measured));
  return value === Failure.OPEN ? worstOf(item, fact, measured).value : value;
}

/** What a constraint comes to does not depend on the cases that its caller is trying. */
function withAllOpen<T>({ file }: Item, compute: () => T): T {
  return file.store.engine.tryIn(undefined, compute).result;
}

function valueInCase(item: Item, fact: ConstraintFact, measured?: Measured): Computed {
  const formula = constraintFormula(item, fact.condition);
  const measures = item.members ? measuresIn(item, fact) : [];
  if (measures.length === 0) return evaluate(formula);
  if (!measures.every((measure) => measured?.has(measure))) return Failure.REPORTED;
  return item.file.store.engine.isolated(() => interpret(check(formula), item.file, { variables: measured })).result;
}

function outcomeInCase(item: Item, fact: ConstraintFact, measured?: Measured): Outcome {
  const value = valueInCase(item, fact, measured);
  const root = check(constraintFormula(item, fact.condition));
  const supplies = { variables: measured };
  const gaps = value === true ? [...gapsIn(root, item.file, supplies)] : [];
  if (value === true && measured) gaps.push(...emptyMeasurementsIn(root, item.file, measured));
  const shortfall = (): number => shortfallIn(root, item.file, supplies);
  return {
    shortfall,
    value,
    gaps,
    ...explain(root, item.file, supplies, value instanceof Failure ? undefined : value === true),
  };
}

function worstOf(item: Item, fact: ConstraintFact, measured?: Measured): Outcome {
  if (!measured) return keptWorstOf({ file: item.file, item, fact });
  return withAllOpen(item, () => worstOutcome(inEachCase(item.file.store, () => outcomeInCase(item, fact, measured))));
}

const keptWorstOf = query(
  'verdicts',
  ({ file, item, fact }: { file: ProjectFile; item: Item; fact: ConstraintFact }): Outcome =>
    worstOutcome(inEachCase(file.store, () => outcomeInCase(item, fact))),
  { key: ({ fact }) => fact, onCycle: () => withoutValue(Failure.CIRCULAR) },
);

/** The likely mistakes that a constraint shows only with measurements, as torque times a speed in `rpm` does. */
export function slipsWith(item: Item, fact: ConstraintFact, measured: Measured): Finding[] {
  const measures = measuresIn(item, fact);
  if (measures.length === 0 || !measures.every((measure) => measured.has(measure))) return [];
  const root = check(constraintFormula(item, fact.condition));
  const { result, findings } = item.file.store.engine.isolated(() =>
    interpret(root, item.file, { variables: measured }),
  );
  return result instanceof Failure ? [] : findings;
}

export function constraintsOf(item: Item, measured?: Measured): Constraint[] {
  const constraintFor = (fact: ConstraintFact): Constraint => {
    const plain = outcomeInCase(item, fact, measured);
    const outcome = plain.value === Failure.OPEN ? worstOf(item, fact, measured) : plain;
    const { value, gaps, comparisons, worstCase, tooManyCases, exceptions } = outcome;
    return {
      fact,
      holds: value instanceof Failure ? undefined : value === true,
      partly: isUncertain(value),
      gaps,
      measured: measuresIn(item, fact).length > 0,
      comparisons,
      inputs: outcome.inputs(),
      ...(exceptions?.length && { exceptions }),
      ...(worstCase && { worstCase }),
      ...(tooManyCases && { tooManyCases }),
    };
  };
  return withAllOpen(item, () => membersOf(item, 'constraint').map(constraintFor));
}

/** Those that read no measurement, and hold only by passing over an unset figure, or have too many cases to try. */
export function undecidedConstraints(item: Item): Pick<Constraint, 'fact' | 'gaps' | 'worstCase' | 'tooManyCases'>[] {
  const doubtAbout = (fact: ConstraintFact): Pick<Outcome, 'gaps' | 'worstCase' | 'tooManyCases'> => {
    const value = valueInCase(item, fact);
    if (value === Failure.OPEN) return worstOf(item, fact);
    return { gaps: value === true ? gapsIn(check(constraintFormula(item, fact.condition)), item.file) : [] };
  };
  return withAllOpen(item, () => membersOf(item, 'constraint').map((fact) => ({ fact, ...doubtAbout(fact) }))).filter(
    ({ gaps, tooManyCases }) => gaps.length > 0 || tooManyCases,
  );
}

/** ``Motor has no `mass` `` */
export function describeGaps(gaps: readonly Gap[]): string {
  const each = gaps.map(({ of, name, empty }) =>
    of?.id ? `${of.id} has no \`${name}\`` : `\`${name}\` is ${empty ? 'empty' : 'not set'}`,
  );
  return listed(each, 'and', 3);
}
