import { whereIs } from '../../core/entities/describe.js';
import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Span } from '../../data/facts/source.js';
import { checkDefinition } from '../checker/check.js';
import { withPinned } from '../checker/copy-lists.js';
import { subterms, type Term } from '../checker/term.js';
import { assignmentOf } from './attribute-values.js';
import { compareSides, type Comparison, isComparison } from './comparison.js';
import { type Exception, exceptionsTo } from './exceptions.js';
import { type Computed, Failure, valueOrNothing } from './failure.js';
import { interpret, type Supplies } from './interpreter.js';
import { operandsAfterCut, shownSubterms } from './shown-terms.js';
import { isUncertain, mayBeTrue } from './truth.js';
import { quoteValue } from './value-text.js';
import { is, type Value } from './value.js';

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

/** Why a condition came out as it did. */
export function explain(
  root: Term,
  file: ProjectFile,
  supplies: Supplies,
  holds: boolean | undefined,
): { comparisons: Comparison[]; exceptions: Exception[]; inputs(): Input[] } {
  const compute = (term: Term): Computed => file.store.engine.isolated(() => interpret(term, file, supplies)).result;
  const valueOf = (term: Term): Value | undefined => valueOrNothing(compute(term));
  const deciding = (whole: Term): Term[] => {
    const term = withPinsInside(whole);
    const left = operandsAfterCut(term, file);
    if (left) return left.length > 0 ? deciding(left[0]) : [term];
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
  const exceptions = holds === false ? exceptionsTo(decisive[0], file, supplies) : [];
  return {
    comparisons,
    exceptions,
    inputs: () => inputsOf(holds === false ? decisive[0] : root, file, supplies, compute),
  };
}

/** `(a <= b) at Safe` is `a at Safe <= b at Safe`, which has two sides to show. */
function withPinsInside(pin: Term): Term {
  if (pin.op !== 'at') return pin;
  const inner = withPinsInside(pin.operands[0]);
  if (!['and', 'implies', 'if'].includes(inner.op) && !isComparison(inner)) return pin;
  return { ...inner, operands: inner.operands.map((one) => withPinned(pin, one)) };
}

function inputsOf(root: Term, file: ProjectFile, supplies: Supplies, compute: (term: Term) => Computed): Input[] {
  const inputs = new Map<string, Input>();
  const bodies = new Map([[root, file]]);
  for (const [body, home] of bodies) {
    const pinned = new Set<Term>();
    for (const term of shownSubterms(body, home)) {
      if (pinned.has(term)) continue;
      if (term.op === 'call') bodies.set(checkDefinition(term.entity), term.entity.file);
      if (term.op === 'at') {
        for (const one of subterms(term)) pinned.add(one);
        for (const input of inputsOf(term.operands[0], home, supplies, (one) => compute(withPinned(term, one)))) {
          const name = `${input.name} at ${term.chosen.name}`;
          inputs.set(name, { ...input, name });
        }
      }
      const source = sourceOfFigure(term, supplies);
      const value = source && compute(term);
      // A figure that has no one value here was not needed.
      if (source && value !== Failure.OPEN) inputs.set(source.name, { ...source, value: valueOrNothing(value!) });
    }
  }
  return [...inputs.values()];
}

function sourceOfFigure(term: Term, { self }: Supplies): Omit<Input, 'value'> | undefined {
  if (term.op === 'read') {
    const { entity } = term;
    return { name: entity.id, entity, file: entity.file, span: entity.nameSpan };
  }
  if (term.op !== 'member') return undefined;
  const [target] = term.operands;
  const named = target.op === 'constant' && is(target.value, 'item') ? target.value.item : undefined;
  const item = target.op === 'self' ? self : named;
  if (!item) return undefined;
  const { entity } = term.member;
  const name = target.op === 'self' ? entity.name : `${item.id}.${entity.name}`;
  return { name, entity, file: item.file, span: assignmentOf(item, entity.name)?.name ?? item.nameSpan };
}
