import type { Entity } from '../../core/entities/entity.js';
import type {
  CallExpression,
  Expression,
  MemberExpression,
  NumberExpression,
  RecordExpression,
} from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import { parametersOf } from '../../expressions/checker/calls.js';
import { Checker } from '../../expressions/checker/checker.js';
import type { Expectation, Formula } from '../../expressions/checker/formula.js';
import { CORE_FUNCTIONS } from '../../expressions/checker/functions.js';
import { builtInFunctions } from '../../expressions/checker/language-functions.js';
import { faulty, type Term } from '../../expressions/checker/term.js';
import { fieldsOf } from '../../meaning/types/records.js';
import { isSubtype } from '../../meaning/types/relations.js';
import type { Type } from '../../meaning/types/type.js';
import { functionsNamed } from './signatures.js';

/** The part that the placeholder plays in a formula. `hints` are the types that would fit. */
export type Role = { hints: readonly Type[] } & (
  | { role: 'value'; whole: boolean; variables: Checker['variables'] }
  | { role: 'member'; expression: MemberExpression; owner: Type }
  | { role: 'unit'; expression: NumberExpression }
  | { role: 'field'; expression: RecordExpression }
  | { role: 'kind' }
  /** After `at`, and after these segments of a name. */
  | { role: 'pin'; qualifier: string[] }
  /** `inner` is its part in the argument, where that is more than a name. */
  | { role: 'argument'; entities: Entity[]; inner?: Role }
);

/** Checks a formula as the checker does, and notes what it knows on reaching the placeholder. */
class Probe extends Checker {
  found: Role | undefined;

  constructor(
    formula: Formula,
    private readonly placeholder: string,
  ) {
    super(formula);
  }

  override infer(expression: Expression, hints: readonly Type[] = []): Term {
    this.found ??= this.roleIn(expression, hints);
    return this.found ? faulty(expression) : super.infer(expression, hints);
  }

  override expect(expression: Expression, expected: Expectation): Term {
    return expression.form === 'record' ? this.infer(expression, [expected.type]) : super.expect(expression, expected);
  }

  private roleIn(expression: Expression, hints: readonly Type[]): Role | undefined {
    const { placeholder } = this;
    switch (expression.form) {
      case 'name': {
        const root = this.formula.expression;
        const whole = root === expression || (root.form === 'list' && root.elements.includes(expression));
        return expression.text === placeholder
          ? { role: 'value', hints, whole, variables: [...this.variables] }
          : undefined;
      }
      case 'member':
        return expression.name.text === placeholder
          ? { role: 'member', hints, expression, owner: this.infer(expression.target).type }
          : undefined;
      case 'number':
        return expression.unit?.some(({ name }) => name.text === placeholder)
          ? { role: 'unit', hints, expression }
          : undefined;
      case 'unary':
        return expression.operand.form === 'number' ? this.roleIn(expression.operand, hints) : undefined;
      case 'record':
        return this.roleInRecord(expression, hints);
      case 'call':
        return expression.operator === 'at' ? this.roleAfterAt(expression) : this.roleInCall(expression);
      default:
        return undefined;
    }
  }

  private roleAfterAt(call: CallExpression): Role | undefined {
    const path = nameChain(call.arguments[1])?.map(({ text }) => text);
    return path?.pop() === this.placeholder ? { role: 'pin', hints: [], qualifier: path } : undefined;
  }

  private roleInRecord(expression: RecordExpression, outer: readonly Type[]): Role | undefined {
    const hints = outer.map((hint) => (hint.form === 'list' ? hint.element : hint));
    for (const { name, value } of expression.fields) {
      if (name.text === this.placeholder) return { role: 'field', hints, expression };
      const fields = hints.flatMap((hint) => (hint.form === 'record' && fieldsOf(hint).byName.get(name.text)) || []);
      if (this.holdsPlaceholder(value))
        this.infer(
          value,
          fields.map(({ type }) => type),
        );
    }
    return this.found;
  }

  /** The call lacks the arguments after the cursor, so every overload counts that takes those before it. */
  private roleInCall(call: CallExpression): Role | undefined {
    const path = nameChain(call.callee)?.map(({ text }) => text);
    const index = call.arguments.findIndex((argument) => this.holdsPlaceholder(argument));
    if (!path || index < 0 || call.arguments[index].form === 'lambda') return undefined;
    const overloads = functionsNamed(path, this.formula.file);
    if (overloads.length === 0) {
      const builtIn = builtInFunctions(this.formula.file).get(path.join('.'));
      const entities = builtIn && 'check' in builtIn ? builtIn.choices?.(this.formula.self?.item) : undefined;
      const argument = call.arguments[index];
      if (builtIn === CORE_FUNCTIONS.get('items') && argument.form === 'name') return { role: 'kind', hints: [] };
      if (!entities || argument.form === 'name') return entities && { role: 'argument', hints: [], entities };
      this.infer(argument);
      return this.found?.role === 'value' ? { role: 'argument', hints: [], entities, inner: this.found } : this.found;
    }
    const all = overloads.map(parametersOf).filter((parameters) => index < parameters.length);
    const hintsAt = (i: number, among = all): Type[] => among.map((parameters) => parameters[i].type);
    const given = call.arguments.slice(0, index).map((argument, i) => this.infer(argument, hintsAt(i)).type);
    const fitting = all.filter((parameters) => given.every((type, i) => isSubtype(type, parameters[i].type)));
    this.infer(call.arguments[index], hintsAt(index, fitting.length > 0 ? fitting : all));
    return this.found;
  }

  private holdsPlaceholder({ start, end }: Expression): boolean {
    return this.formula.file.text.slice(start, end).includes(this.placeholder);
  }
}

export function roleOfPlaceholder(formula: Formula, placeholder: string): Role | undefined {
  const probe = new Probe(formula, placeholder);
  if (formula.expected) probe.expect(formula.expression, formula.expected);
  else probe.infer(formula.expression);
  return probe.found;
}
