import { childrenOf, type Entity, type Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { namedItem } from '../../meaning/declarations/inheritance.js';
import { numeric, type Type } from '../../meaning/types/type.js';
import { check, checkDefinition } from '../checker/check.js';
import type { Formula } from '../checker/formula.js';
import { BY_FORMULA } from '../checker/inherited-formulas.js';
import type { ItemMember } from '../checker/item-members.js';
import type { Gap } from '../checker/language-functions.js';
import { propertyOf } from '../checker/property-members.js';
import { type Definition, isFaulty, type Term } from '../checker/term.js';
import { definitionValue } from './evaluate.js';
import { isFault, outcomeOf } from './failure.js';
import { Interpreter, type Supplies } from './interpreter.js';
import { formulaOfAttribute } from './part-attributes.js';
import { isUncertain } from './truth.js';
import { elementsOf, is, type Value, valuesEqual } from './value.js';

// An unset figure does not stop a computation: a sum leaves it out, and a comparison with it is false.
// This finds the unset figures with which a value could have been another. It changes no value.

interface Doubt {
  gaps: readonly Gap[];
  /** The gaps are elements missing from a list. Those that it has are certain. */
  isShort?: boolean;
}

interface Traced extends Doubt {
  value: Value;
}

/** A term that is being evaluated, with what it has evaluated so far. */
interface Frame {
  term: Term;
  seen: Traced[];
}

const CERTAIN: Doubt = { gaps: [] };
const MOST_GAPS = 10;

/** Some of the unset figures on which a term's value depends. None, if it has no value. */
export function gapsIn(root: Term, file: ProjectFile, supplies: Supplies = {}): readonly Gap[] {
  return doubtIn(root, file, supplies).gaps;
}

function doubtIn(root: Term, file: ProjectFile, supplies: Supplies = {}): Doubt {
  if (isFaulty(root) || isPlainlyCertain(root, 0)) return CERTAIN;
  return file.store.engine.isolated(() => new Tracer(file, supplies).attempt(root)).result ?? CERTAIN;
}

const MOST_CALLS = 3;

/** Most formulas are arithmetic on figures that are all set, and need not be computed a second time. */
function isPlainlyCertain(term: Term, calls: number): boolean {
  switch (term.op) {
    case 'constant':
      return true;
    case 'variable':
      return calls > 0 && term.entity.form === 'parameter';
    case 'read':
      return doubtInDefinition(term.entity).gaps.length === 0;
    case 'call':
    case 'apply':
    case 'and':
      if (!term.operands.every((operand) => isPlainlyCertain(operand, calls))) return false;
      return term.op !== 'call' || (calls < MOST_CALLS && isPlainlyCertain(checkDefinition(term.entity), calls + 1));
    default:
      return false;
  }
}

const doubtInDefinition: (entity: Definition) => Doubt = query(
  'values',
  (entity: Definition): Doubt => {
    const doubt = doubtIn(checkDefinition(entity), entity.file);
    const isUnset = definitionValue(entity) === null && doubt.gaps.length === 0;
    return isUnset ? { gaps: [{ of: entity.parent, name: entity.name }] } : doubt;
  },
  { byCase: true, onCycle: () => CERTAIN },
);

const doubtInFormula = query('values', (formula: Formula): Doubt => doubtIn(check(formula), formula.file), {
  ...BY_FORMULA,
  byCase: true,
  onCycle: () => CERTAIN,
});

function joined(doubts: readonly Doubt[], isShort = false): Doubt {
  const gaps: Gap[] = [];
  for (const gap of doubts.flatMap((doubt) => doubt.gaps))
    if (gaps.length < MOST_GAPS && !gaps.some(({ of, name }) => of === gap.of && name === gap.name)) gaps.push(gap);
  return { gaps, isShort };
}

/** Whether, as part of a list, it leaves in doubt only what is missing from the list. */
function isOnlyMissing({ value, gaps, isShort }: Traced): boolean {
  return gaps.length === 0 || value === null || isShort === true;
}

/** Nobody owes a value to a list of tags, a status, an owner or a rationale. Having none is their usual state. */
function isFigure(type: Type, { file, name }: Entity): boolean {
  if (type.form === 'list') return numeric(type.element) !== undefined;
  return !file.builtIn || !(name === 'status' || type.form === 'text' || type.form === 'item');
}

function doubtInMember(owner: Item, { type, entity }: ItemMember, name: string, value: Value): Doubt {
  const item = namedItem(owner);
  const property = entity.form === 'property' ? propertyOf(owner, name) : undefined;
  const formula = entity.form === 'attribute' ? formulaOfAttribute(owner, name) : undefined;
  const doubt = property ? doubtInDefinition(property) : formula ? doubtInFormula(formula) : CERTAIN;
  const isUnset = value === null && doubt.gaps.length === 0 && isFigure(type, entity);
  return isUnset ? { gaps: [{ of: item, name }] } : doubt;
}

class Tracer extends Interpreter {
  private readonly frames: Frame[] = [];
  private last: Traced | undefined;

  override value(term: Term): Value {
    const frame: Frame = { term, seen: [] };
    this.frames.push(frame);
    const value = super.value(term);
    const { gaps, isShort } = this.doubtAbout(term, value, [...frame.seen]);
    this.frames.pop();
    this.last = { value, gaps, isShort };
    this.frames.at(-1)?.seen.push(this.last);
    return value;
  }

  /** Nothing, if the term has no value. The real evaluation may never have come to it, so that is no fault. */
  attempt(term: Term): Traced | undefined {
    const { length } = this.frames;
    const restore = this.mark();
    if (!isFault(outcomeOf(() => this.value(term)))) return this.last;
    this.frames.length = length;
    restore();
    return undefined;
  }

  private doubtAbout(term: Term, value: Value, seen: Traced[]): Doubt {
    const [first, second, third] = term.operands;
    switch (term.op) {
      case 'read':
        return doubtInDefinition(term.entity);
      case 'variable':
        return this.doubtAboutVariable(term.entity, term.type, value);
      case 'field':
      case 'member':
        return this.doubtAboutSelection(term, seen[0]);
      case 'and':
      case 'or':
      case 'implies': {
        // What each side must be for the other not to matter.
        const deciding = [term.op === 'or', term.op !== 'and'];
        const decides = (side: Traced | undefined, i: number): boolean =>
          side?.gaps.length === 0 && !isUncertain(side.value) && (side.value === true) === deciding[i];
        if (decides(seen[0], 0)) return CERTAIN;
        const right = seen[1] ?? this.attempt(second);
        return decides(right, 1) ? CERTAIN : joined([seen[0], right ?? CERTAIN]);
      }
      case 'if': {
        if (isUncertain(seen[0].value)) return joined(seen);
        if (seen[0].gaps.length === 0) return seen[1];
        const other = this.attempt(seen[0].value === true ? third : second);
        return other && valuesEqual(other.value, value) ? joined([seen[1], other]) : joined(seen);
      }
      case 'all':
      case 'any': {
        const [list] = seen;
        const outcomes = elementsOf(list.value).map((element, i) => {
          this.variables.set(term.parameter, element);
          return seen[i + 1] ?? this.attempt(second);
        });
        const decides = (one?: Traced): boolean =>
          one?.gaps.length === 0 && !isUncertain(one.value) && (one.value === true) === (term.op === 'any');
        return isOnlyMissing(list) && outcomes.some(decides)
          ? CERTAIN
          : joined([list, ...outcomes.filter((one) => !!one)]);
      }
      case 'filter': {
        // An element that is unset, and that the condition leaves out for certain, is left out on purpose.
        const [list, ...outcomes] = seen;
        const dropsUnset =
          (first.asWritten ?? first).op === 'list' && isOnlyMissing(list) && !elementsOf(value).includes(null);
        return joined(dropsUnset ? outcomes : seen);
      }
      case 'list':
      case 'to list':
        return joined(seen, seen.every(isOnlyMissing));
      case 'call':
      case 'at':
        return seen.at(-1)!;
      case 'language call': {
        if (term.asWritten) return joined(seen, seen.every(isOnlyMissing));
        const { reads, passesOver } = term.application;
        const read = (reads?.() ?? []).filter((one) => one.form === 'property' || one.form === 'constant');
        return joined([...seen, { gaps: passesOver?.() ?? [] }, ...read.map((one) => doubtInDefinition(one))]);
      }
      case 'apply':
        return this.doubtAboutOperation(term, value, seen);
      default:
        return joined(seen);
    }
  }

  private doubtAboutOperation({ name, operands }: Term & { op: 'apply' }, value: Value, seen: Traced[]): Doubt {
    const asksForNone = (name === '==' || name === '!=') && operands.some(({ at }) => at.form === 'none');
    if (asksForNone) return CERTAIN;
    const isFound = name === 'in' && value === true && seen[0].gaps.length === 0 && isOnlyMissing(seen[1]);
    return isFound ? CERTAIN : joined(seen);
  }

  private doubtAboutVariable(variable: Entity, type: Type, value: Value): Doubt {
    for (const { term, seen } of this.frames.toReversed()) {
      if (term.op === 'call' && term.entity === variable.parent && seen.length >= term.operands.length)
        return seen[childrenOf(term.entity, 'parameter').findIndex((one) => one === variable)];
      if ('parameter' in term && term.parameter === variable)
        return value === null || !isOnlyMissing(seen[0]) ? joined([seen[0]]) : CERTAIN;
    }
    return value === null && isFigure(type, variable) ? { gaps: [{ name: variable.name }] } : CERTAIN;
  }

  private doubtAboutSelection(term: Term & { op: 'field' | 'member' }, target: Traced): Doubt {
    const owners = term.mapped ? elementsOf(target.value) : [target.value];
    const parts = owners.map((owner): Traced => {
      const value = this.selectFrom(term, owner);
      if (term.op === 'member' && is(owner, 'item'))
        return { value, ...doubtInMember(owner.item, term.member, this.nameRead(term), value) };
      const name = term.op === 'field' ? term.name : term.member.entity.name;
      const isUnset = value === null && (term.op === 'field' || isFigure(term.member.type, term.member.entity));
      return { value, gaps: isUnset && (owner !== null || target.gaps.length === 0) ? [{ name }] : [] };
    });
    return joined([target, ...parts], term.mapped && [target, ...parts].every(isOnlyMissing));
  }
}
