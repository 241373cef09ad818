import { whereIs } from '../../core/entities/describe.js';
import { childrenOf, type Entity, type Item } from '../../core/entities/entity.js';
import { finding } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Mention } from '../../data/facts/expressions.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { heirOf, namedItem } from '../../meaning/declarations/inheritance.js';
import { checkDefinition } from '../checker/check.js';
import { isFaulty, type Term } from '../checker/term.js';
import { attributeValue } from './attribute-values.js';
import { spanOfBranches, undecidable } from './branches.js';
import { describeCases } from './case-text.js';
import { ofStatedType } from './conformance.js';
import { type ByCase, inEachCase } from './each-case.js';
import { definitionValue, evaluate } from './evaluate.js';
import { type Computed, Failure, isFault, needed, outcomeOf } from './failure.js';
import { attributeFormulasOfBody } from './part-attributes.js';
import { type Slip, slipIn } from './slips.js';
import { both, either, forAll, forAny, holdsNominally, holdsRange, isUncertain, mayBeTrue, not } from './truth.js';
import { finished, followTurns } from './turns/follow.js';
import { talliedAsNamed } from './turns/tally.js';
import { formatValue, shownAsDeclared } from './value-text.js';
import { elementsOf, is, listValue, type Value } from './value.js';
import { needOneMeaning } from './varying.js';
import { mindingWindows } from './windows.js';

/** What a term needs from outside. */
export interface Supplies {
  self?: Item;
  variables?: ReadonlyMap<Entity, Value>;
  /** For the name of an attribute of `self`, the attribute that is read in its place. */
  standIns?: ReadonlyMap<string, string>;
  /** The term is a ground for the verdict of `self`. Where it reads that verdict, it gets the one without grounds. */
  isGround?: true;
  /** @internal The term is a text for a reader. A value in it that differs by case is given for each. */
  listsCases?: boolean;
  /** @internal The term gives the value of something that has a declared type. */
  isTyped?: boolean;
}

const EVALUATION_LIMITS = { steps: 2_000_000, depth: 1000, size: 5_000_000 };

/** Evaluates a term. A fault is reported to the running query, at the place in `file` that led to it. */
export function interpret(root: Term, file: ProjectFile, supplies: Supplies = {}): Computed {
  if (isFaulty(root)) return Failure.REPORTED;
  if (root.op === 'constant') return root.value;
  const { engine } = file.store;
  const { depth, open } = engine;
  const interpreter = new Interpreter(file, supplies);
  engine.open = undefined;
  try {
    const value = interpreter.figure(root, supplies.isTyped);
    if (engine.open) return Failure.OPEN;
    for (const { slip, place } of interpreter.slips?.values() ?? [])
      engine.report(finding(slip.code, place.at, slip.message, { hint: slip.hint }));
    return value;
  } catch (thrown) {
    if (!(thrown instanceof Failure || thrown instanceof ArithmeticFault)) throw thrown;
    engine.depth = depth;
    if (engine.open) return Failure.OPEN;
    if (thrown instanceof Failure) return thrown;
    const inside =
      interpreter.calls.length > 0
        ? ` (in ${interpreter.calls.at(-1)!.name}, ${whereIs(interpreter.calls.at(-1)!)})`
        : '';
    engine.report(finding(thrown.code, interpreter.blamed?.at ?? root.at, thrown.message.replace(/\.$/, '') + inside));
    return Failure.REPORTED;
  } finally {
    engine.open = open ?? engine.open;
  }
}

export function mentionText({ target }: Mention): string {
  return `[[${target.map(({ text }) => text).join('.')}]]`;
}

const sizes = new WeakMap<object, number>();

const sizeOf = (value: Value): number =>
  typeof value === 'string' ? value.length + 1 : (value && typeof value === 'object' && sizes.get(value)) || 1;

/** Lists and records share their parts, so a few lines can describe one too large ever to print or compare. */
function limited<T extends Value>(value: T, parts: readonly Value[] = []): T {
  const size = parts.reduce<number>((sum, part) => sum + sizeOf(part), sizeOf(value));
  if (size > EVALUATION_LIMITS.size) throw new ArithmeticFault('limit-exceeded', 'This value is too large to compute');
  if (value && typeof value === 'object' && parts.length > 0) sizes.set(value, size);
  return value;
}

export class Interpreter {
  /** The functions under way, outermost first. */
  readonly calls: Entity[] = [];
  /** The innermost term of the formula itself that was being applied when a fault arose. */
  blamed: Term | undefined;
  /** Each likely mistake by its message, with the first term of the formula that makes it. */
  slips: Map<string, { slip: Slip; place: Term }> | undefined;
  protected variables: Map<Entity, Value>;
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly file: ProjectFile,
    private readonly supplies: Supplies,
  ) {
    this.variables = new Map(supplies.variables);
  }

  value(term: Term): Value {
    if (++this.steps > EVALUATION_LIMITS.steps || this.depth > EVALUATION_LIMITS.depth) {
      throw new ArithmeticFault(
        'limit-exceeded',
        `This takes too ${this.steps > EVALUATION_LIMITS.steps ? 'many steps' : 'many nested calls'} to compute`,
      );
    }
    const { engine } = this.file.store;
    this.depth++;
    engine.depth++;
    const value = this.valueByOperation(term);
    engine.depth--;
    this.depth--;
    return shownAsDeclared(talliedAsNamed(term, value), term.type);
  }

  /** The value of a term that is no factor of another. */
  figure(term: Term, isTyped = false): Value {
    return finished(this.value(term), isTyped, (slip) => this.note(slip, term));
  }

  private note(slip: Slip, term: Term): void {
    const place = (this.calls.length > 0 && this.blamed) || term;
    if (!this.slips?.has(slip.message)) (this.slips ??= new Map()).set(slip.message, { slip, place });
  }

  /** Gives a function that undoes what a fault has left behind since now. */
  protected mark(): () => void {
    const { engine } = this.file.store;
    const before = { variables: this.variables, depth: this.depth, calls: this.calls.length, engine: engine.depth };
    return () => {
      this.variables = before.variables;
      this.depth = before.depth;
      this.calls.length = before.calls;
      engine.depth = before.engine;
    };
  }

  private values({ operands }: Term): Value[] {
    const values: Value[] = [];
    for (const operand of operands) values.push(this.value(operand));
    return values;
  }

  private valueWith(term: Term, given: Iterable<readonly [Entity, Value]>): Value {
    for (const [variable, value] of given) this.variables.set(variable, value);
    return this.value(term);
  }

  private blame(term: Term): void {
    if (this.calls.length === 0) this.blamed = term;
  }

  private valueByOperation(term: Term): Value {
    const [first, second, third] = term.operands;
    switch (term.op) {
      case 'constant':
        return term.value;
      case 'read': {
        this.blame(term);
        needOneMeaning(term.entity);
        term.through?.forEach(needOneMeaning);
        const value = this.imported(term.entity, definitionValue(term.entity));
        return term.withCopies ? term.withCopies(value) : value;
      }
      case 'variable':
        return this.variables.get(term.entity) ?? null;
      case 'self':
        return this.supplies.self ? { form: 'item', item: this.supplies.self } : null;
      case 'field':
      case 'member':
        return this.select(term, this.value(first));
      case 'apply': {
        const values = this.values(term);
        this.blame(term);
        const slip = slipIn(term, values);
        if (slip) this.note(slip, term);
        if (!term.overload.takesNone && values.includes(null)) return null;
        const result = mindingWindows(values, limited(term.overload.compute(values, term.type)));
        return followTurns(term, values, result, (lost) => this.note(lost, term));
      }
      case 'and': {
        const left = this.value(first);
        return mayBeTrue(left) && both(left, this.value(second));
      }
      case 'or':
      case 'implies': {
        const left = term.op === 'or' ? this.value(first) : not(this.value(first));
        return left === true || either(left, this.value(second));
      }
      case 'if': {
        const condition = this.value(first);
        if (!isUncertain(condition)) return this.value(condition === true ? second : third);
        const [yes, no] = [this.value(second), this.value(third)];
        this.blame(term);
        return holdsNominally(condition) ? spanOfBranches(yes, no) : spanOfBranches(no, yes);
      }
      case 'list':
      case 'record': {
        const values = term.operands.map((operand) => this.figure(operand));
        this.blame(term);
        if (term.op !== 'record') return limited(listValue(values), values);
        return limited({ form: 'record', fields: new Map(term.names.map((name, i) => [name, values[i]])) }, values);
      }
      case 'to text':
      case 'to list': {
        const value = this.figure(first);
        return value === null ? null : term.op === 'to text' ? formatValue(value) : listValue([value]);
      }
      case 'call':
        return this.call(term);
      case 'all':
      case 'any':
      case 'filter': {
        const elements = elementsOf(this.value(first));
        const holds = (element: Value): Value => {
          this.variables.set(term.parameter, element);
          return this.value(second);
        };
        if (term.op !== 'filter') return term.op === 'all' ? forAll(elements, holds) : forAny(elements, holds);
        const outcomes = elements.map(holds);
        this.blame(term);
        const doubtful = outcomes.findIndex(isUncertain);
        if (doubtful >= 0) throw undecidable(`it is open whether \`filter\` keeps ${formatValue(elements[doubtful])}`);
        return listValue(elements.filter((_, i) => outcomes[i] === true));
      }
      case 'map': {
        const results = elementsOf(this.value(first)).map((element) =>
          this.valueWith(second, [[term.parameter, element]]),
        );
        this.blame(term);
        return limited(listValue(results), results);
      }
      case 'language call': {
        const { application } = term;
        const values = application.variables ? [] : this.values(term);
        this.blame(term);
        if (!application.takesRanges && values.some(holdsRange)) {
          const advice = 'Give it the `.min`, `.max` or `.nominal`';
          throw new ArithmeticFault('evaluation', `${term.name} cannot compute with a range. ${advice}`);
        }
        const result = application.value(values, term.type, (operand, given) => this.valueWith(operand as Term, given));
        return mindingWindows(values, ofStatedType(result ?? null, term.type, `The result of ${term.name}`));
      }
      case 'text': {
        const isListed = this.supplies.listsCases && this.depth === 1;
        const values = term.operands.map((one) => (isListed ? this.listed(one) : this.figure(one))).reverse();
        this.blame(term);
        const parts = term.parts.map((part) =>
          typeof part === 'string' ? part : part.form === 'mention' ? mentionText(part) : formatValue(values.pop()!),
        );
        limited(null, parts);
        return parts.join('');
      }
      case 'at': {
        const { engine } = this.file.store;
        const { axis, chosen } = term;
        needOneMeaning(axis.owner);
        return engine.within({ axis, chosen, isPin: true, outer: engine.setting }, () => this.value(first));
      }
      case 'error':
        throw Failure.REPORTED;
    }
  }

  private listed(term: Term): string {
    const restore = this.mark();
    const values = inEachCase(this.file.store, () => (restore(), outcomeOf(() => this.figure(term))));
    for (const { result } of values.cases) if (isFault(result)) throw result;
    restore();
    return describeCases(values as ByCase<Value>)!;
  }

  /** Imported files get no diagnostics of their own, so a fault in one is reported where its value is used. */
  private imported(entity: Entity, value: Computed): Value {
    if (value instanceof Failure && value !== Failure.OPEN && heirOf(entity).file.library !== this.file.library) {
      throw new ArithmeticFault(
        'evaluation',
        `The imported ${entity.id} has no value, because of an error in or before ${whereIs(entity)}`,
      );
    }
    return needed(value);
  }

  private select(term: Term & { op: 'field' | 'member' }, target: Value): Value {
    this.blame(term);
    if (!term.mapped) return this.selectFrom(term, target);
    const elements = elementsOf(target).flatMap((owner) => elementsOf(this.selectFrom(term, owner)));
    this.steps += elements.length;
    return listValue(elements);
  }

  protected selectFrom(term: Term & { op: 'field' | 'member' }, owner: Value): Value {
    if (term.op === 'field') return (is(owner, 'record') ? owner.fields.get(term.name) : null) ?? null;
    const name = this.nameRead(term);
    if (is(owner, 'external')) return name === 'id' ? owner.id : (owner.member?.(name) ?? null);
    if (!is(owner, 'item')) return null;
    needOneMeaning(owner.item);
    term.through?.forEach(needOneMeaning);
    if (name !== term.member.entity.name) return needed(attributeValue(owner.item, name));
    const formula = attributeFormulasOfBody(owner.item).find(({ attribute }) => attribute === name);
    if (formula && term.member.entity.form === 'attribute') return needed(evaluate(formula));
    const item = term.member.entity.form === 'property' ? owner.item : namedItem(owner.item);
    return term.member.read(item, this.supplies.isGround && owner.item === this.supplies.self);
  }

  protected nameRead({ member: { entity }, operands }: Term & { op: 'member' }): string {
    return (operands[0].op === 'self' && this.supplies.standIns?.get(entity.name)) || entity.name;
  }

  private call(term: Term & { op: 'call' }): Value {
    const values = this.values(term);
    this.blame(term);
    const body = checkDefinition(term.entity);
    // Recursion is refused by the `cycle` rule.
    if (isFaulty(body) || this.calls.includes(term.entity)) return this.imported(term.entity, Failure.REPORTED);
    const outer = this.variables;
    this.variables = new Map(childrenOf(term.entity, 'parameter').map((parameter, i) => [parameter, values[i]]));
    this.calls.push(term.entity);
    const value = this.value(body);
    this.calls.pop();
    this.variables = outer;
    return value;
  }
}
