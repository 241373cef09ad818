import { whereIs } from '../../core/entities/describe.js';
import { type Entity, type Item, membersOf } from '../../core/entities/entity.js';
import type { Finding } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { ConstraintFact } from '../../data/facts/declarations.js';
import type { Span } from '../../data/facts/source.js';
import { listed } from '../../data/prose.js';
import { check, checkDefinition } from '../checker/check.js';
import { constraintFormula } from '../checker/formula.js';
import type { Gap } from '../checker/language-functions.js';
import { subterms, type Term } from '../checker/term.js';
import { variablesIn } from '../checker/variables.js';
import { assignmentOf } from './attribute-values.js';
import { compareSides, type Comparison, describeComparison, isComparison } from './comparison.js';
import { emptyMeasurementsIn } from './empty-measurements.js';
import { evaluate } from './evaluate.js';
import { type Computed, Failure, valueOrNothing } from './failure.js';
import { gapsIn } from './gaps.js';
import { interpret, type Supplies } from './interpreter.js';
import { isUncertain, mayBeTrue } from './truth.js';
import { quoteValue } from './value-text.js';
import { is, type Value } from './value.js';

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
}

export interface Input {
  /** `Battery.capacity` */
  name: string;
  entity: Entity;
  value: Value | undefined;
  file: ProjectFile;
  /** Where the value is given. */
  span: Span;
}

/** `Battery.capacity is 900 mAh (computer.arch:7)` */
export function describeInput({ name, value, entity, file, span }: Input): string {
  const shown = value === undefined ? 'unknown' : value === null ? 'not set' : quoteValue(value);
  const place = file.builtIn ? whereIs(entity) : `${file.path}:${file.lines.positionAt(span.start).line}`;
  return `${name} is ${shown.length > 60 ? `${shown.slice(0, 57)}...` : shown} (${place})`;
}

/** The sides of its comparisons, or the condition itself where it compares nothing. */
export function describeConstraint(item: Item, { fact, comparisons, partly }: Constraint): string {
  const compared = comparisons.map(describeComparison).join(' and ');
  return compared || item.file.excerpt(fact.condition) + (partly ? ', in the worst case' : '');
}

export function measuresIn(item: Item, { condition }: ConstraintFact): Entity[] {
  return variablesIn(check(constraintFormula(item, condition)));
}

/** Whether a constraint holds. One over measurements has no value until all that it reads are supplied. */
export function constraintValue(item: Item, fact: ConstraintFact, measured?: ReadonlyMap<Entity, Value>): Computed {
  const formula = constraintFormula(item, fact.condition);
  const measures = item.members ? measuresIn(item, fact) : [];
  if (measures.length === 0) return evaluate(formula);
  if (!measures.every((measure) => measured?.has(measure))) return Failure.REPORTED;
  return item.file.store.engine.isolated(() => interpret(check(formula), item.file, { variables: measured })).result;
}

/** The likely mistakes that a constraint shows only with measurements, as torque times a speed in `rpm` does. */
export function slipsWith(item: Item, fact: ConstraintFact, measured: ReadonlyMap<Entity, Value>): Finding[] {
  const measures = measuresIn(item, fact);
  if (measures.length === 0 || !measures.every((measure) => measured.has(measure))) return [];
  const root = check(constraintFormula(item, fact.condition));
  const { result, findings } = item.file.store.engine.isolated(() =>
    interpret(root, item.file, { variables: measured }),
  );
  return result instanceof Failure ? [] : findings;
}

export function constraintsOf(item: Item, measured?: ReadonlyMap<Entity, Value>): Constraint[] {
  return membersOf(item, 'constraint').map((fact) => {
    const value = constraintValue(item, fact, measured);
    const holds = value instanceof Failure ? undefined : value === true;
    const root = check(constraintFormula(item, fact.condition));
    return {
      fact,
      holds,
      partly: isUncertain(value),
      gaps: holds
        ? [
            ...gapsIn(root, item.file, { variables: measured }),
            ...(measured ? emptyMeasurementsIn(root, item.file, measured) : []),
          ]
        : [],
      measured: measuresIn(item, fact).length > 0,
      ...explain(root, item.file, { variables: measured }, holds),
    };
  });
}

/** Those that read no measurement, and hold only by passing over an unset figure. */
export function undecidedConstraints(item: Item): Pick<Constraint, 'fact' | 'gaps'>[] {
  return membersOf(item, 'constraint')
    .filter((fact) => constraintValue(item, fact) === true)
    .map((fact) => ({ fact, gaps: gapsIn(check(constraintFormula(item, fact.condition)), item.file) }))
    .filter(({ gaps }) => gaps.length > 0);
}

/** ``Motor has no `mass` `` */
export function describeGaps(gaps: readonly Gap[]): string {
  const each = gaps.map(({ of, name, empty }) =>
    of?.id ? `${of.id} has no \`${name}\`` : `\`${name}\` is ${empty ? 'empty' : 'not set'}`,
  );
  return listed(each, 'and', 3);
}

/** Why a condition came out as it did. */
export function explain(
  root: Term,
  file: ProjectFile,
  supplies: Supplies,
  holds: boolean | undefined,
): Pick<Constraint, 'comparisons' | 'inputs'> {
  const valueOf = (term: Term): Value | undefined =>
    valueOrNothing(file.store.engine.isolated(() => interpret(term, file, supplies)).result);
  const deciding = (term: Term): Term[] => {
    const [first, second, third] = term.operands;
    if (term.op === 'and')
      return holds ? [...deciding(first), ...deciding(second)] : deciding(valueOf(first) === true ? second : first);
    if (term.op === 'implies')
      return mayBeTrue(valueOf(first)) && (!holds || valueOf(second) === true) ? deciding(second) : [];
    if (term.op !== 'if') return [term];
    const condition = valueOf(first);
    if (!isUncertain(condition)) return deciding(condition === true ? second : third);
    return holds ? [...deciding(second), ...deciding(third)] : deciding(valueOf(second) === true ? third : second);
  };
  const decisive = holds === undefined ? [] : deciding(root);
  const comparisons = decisive.filter(isComparison).flatMap((term) => compareSides(term, valueOf) ?? []);
  return { comparisons, inputs: inputsOf(holds === false ? decisive[0] : root, supplies, valueOf) };
}

function inputsOf(root: Term, { self }: Supplies, valueOf: (term: Term) => Value | undefined): Input[] {
  const inputs = new Map<string, Input>();
  const bodies = new Set([root]);
  for (const body of bodies) {
    for (const term of subterms(body)) {
      if (term.op === 'call') bodies.add(checkDefinition(term.entity));
      if (term.op === 'read') {
        const { entity } = term;
        inputs.set(entity.id, {
          name: entity.id,
          entity,
          value: valueOf(term),
          file: entity.file,
          span: entity.nameSpan,
        });
      }
      if (term.op !== 'member') continue;
      const [target] = term.operands;
      const item =
        target.op === 'self'
          ? self
          : target.op === 'constant' && is(target.value, 'item')
            ? target.value.item
            : undefined;
      if (!item) continue;
      const { entity } = term.member;
      const name = target.op === 'self' ? entity.name : `${item.id}.${entity.name}`;
      inputs.set(name, {
        name,
        entity,
        value: valueOf(term),
        file: item.file,
        span: assignmentOf(item, entity.name)?.name ?? item.nameSpan,
      });
    }
  }
  return [...inputs.values()];
}
