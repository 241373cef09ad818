import { describe } from '../../core/entities/describe.js';
import { finding } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';
import { allOf, anyOf, type Condition, negation, type OptionValue } from '../../data/condition.js';
import type { BinaryExpression, CallExpression, Expression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import type { Span } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { lookUp, type Place } from '../names/lookup.js';
import { resolve, type Wanted } from '../names/resolve.js';
import { demandValue, enumOf, idInFamily, isOption, type OptionEntity, valuesOf } from './options.js';

const ORDERS: Record<string, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Records the references and the first fault. Nothing for a condition that has a fault. */
export function readCondition(expression: Expression, place: Place, keyword: string): Condition | undefined {
  const reader = new ConditionReader(place, keyword);
  const condition = reader.read(expression);
  return reader.isFaulty ? undefined : condition;
}

const either = (test: Condition, yes: Condition, no: Condition): Condition =>
  allOf([anyOf([negation(test), yes]), anyOf([test, no])]);

const hasValue = (option: OptionEntity, value: OptionValue): Condition => ({
  form: 'is',
  option: idInFamily(option),
  value,
});

class ConditionReader {
  isFaulty = false;
  private readonly file: ProjectFile;

  constructor(
    private readonly place: Place,
    private readonly keyword: string,
  ) {
    this.file = place.file;
  }

  read(expression: Expression): Condition {
    switch (expression.form) {
      case 'boolean':
        return expression.value;
      case 'missing':
        return this.fail();
      case 'name':
      case 'member':
        return this.readOption(expression);
      case 'unary':
        return expression.operator === 'not' ? negation(this.read(expression.operand)) : this.refuse(expression);
      case 'if':
        return either(this.read(expression.condition), this.read(expression.whenTrue), this.read(expression.whenFalse));
      case 'binary':
        return this.readBinary(expression);
      case 'call':
        return this.readCount(expression);
      default:
        return this.refuse(expression);
    }
  }

  private readBinary(expression: BinaryExpression): Condition {
    const { operator, left, right } = expression;
    if (operator === 'and' || operator === 'or') {
      const operands = runOf(expression).map((operand) => this.read(operand));
      return operator === 'and' ? allOf(operands) : anyOf(operands);
    }
    if (operator === 'implies') return anyOf([negation(this.read(left)), this.read(right)]);
    const [first, second] = [this.enumOption(left), this.enumOption(right)];
    if (operator === 'in' && first && right.form === 'list')
      return anyOf(right.elements.map((element) => this.compare(first, element, ORDERS['=='])));
    const order = ORDERS[operator];
    if (order && first) return this.compare(first, right, order);
    if (order && second) return this.compare(second, left, (a, b) => order(b, a));
    if (operator === '==' || operator === '!=') {
      const [one, other] = [this.read(left), this.read(right)];
      return either(operator === '==' ? one : negation(one), other, negation(other));
    }
    // `Computer.mass > 80 g` is best explained by its name.
    const named = [left, right].find(nameChain);
    if (named) this.option(named);
    return this.refuse(expression);
  }

  /** The other side is one of the option's values, or an option of the same enum. */
  private compare(option: OptionEntity, side: Expression, order: (a: number, b: number) => boolean): Condition {
    const values = valuesOf(option);
    const against = (rank: number): Condition =>
      anyOf(values.flatMap((value, own) => (order(own, rank) ? hasValue(option, value) : [])));
    const isValue = side.form === 'name' && values.includes(side.text);
    const other = isValue ? undefined : this.enumOption(side);
    if (other && enumOf(other) === enumOf(option))
      return anyOf(values.map((value, rank) => allOf([hasValue(other, value), against(rank)])));
    const path = isValue || other ? undefined : nameChain(side);
    if (path && lookUp(path, this.place, ({ form }) => form !== 'literal').outcome === 'found') {
      if (!this.option(side)) return this.fail();
    }
    const value = this.isFaulty ? undefined : demandValue(option, side, this.file);
    return value === undefined ? this.fail() : against(values.indexOf(value));
  }

  private readOption(expression: Expression): Condition {
    const option = this.option(expression);
    const values = option ? valuesOf(option) : [];
    if (!option || values.length === 0) return this.fail();
    if (!enumOf(option)) return hasValue(option, true);
    const message = `${quoted(option.name)} is not a yes-or-no option, so it must be compared with a value`;
    return this.fail(expression, message, `Write, for example, \`${option.name} == ${values.at(-1)}\`.`);
  }

  private option(expression: Expression): OptionEntity | undefined {
    const path = nameChain(expression);
    if (!path) return void this.refuse(expression);
    const isKnown = (open: boolean, accepts: Wanted['accepts']): boolean =>
      lookUp(path, this.place, accepts, open).outcome === 'found';
    if (this.isFaulty && !isKnown(false, isOption)) return undefined;
    if (!isKnown(false, () => true) && isKnown(true, () => true)) return void this.refuse(expression);
    const found = resolve(path, this.place, {
      accepts: isOption,
      noun: 'option',
      misfit: (entity, name) =>
        finding('invalid-condition', name, `${this.rule}, but ${quoted(name.text)} is ${describe(entity)}`, {
          hint: 'Declare an option in a .variants file, and give it a value in each product.',
        }),
    });
    if (!found) this.fail();
    return found as OptionEntity | undefined;
  }

  private enumOption(expression: Expression): OptionEntity | undefined {
    const path = nameChain(expression);
    const lookup = path && lookUp(path, this.place, isOption);
    const option = lookup?.outcome === 'found' ? (lookup.chain.at(-1) as OptionEntity) : undefined;
    return option && typeof valuesOf(option)[0] !== 'boolean' ? this.option(expression) : undefined;
  }

  private readCount(call: CallExpression): Condition {
    const { callee } = call;
    if (callee.form !== 'name' || !['oneOf', 'atLeast', 'atMost'].includes(callee.text)) return this.refuse(call);
    if (lookUp([callee], this.place, ({ form }) => form === 'function').outcome !== 'missing') return this.refuse(call);
    const read = (operands: Expression[]): Condition[] => operands.map((operand) => this.read(operand));
    if (callee.text === 'oneOf') return { form: 'count', least: 1, most: 1, operands: read(call.arguments) };
    const [limit, ...operands] = call.arguments;
    if (operands.length === 0 || limit.form !== 'number' || limit.unit || !/^\d+$/.test(limit.digits))
      return this.fail(
        call,
        `\`${callee.text}\` takes a whole number and then the options`,
        `Write \`${callee.text}(2, A, B, C)\`.`,
      );
    const [least, most] =
      callee.text === 'atLeast' ? [Number(limit.digits), operands.length] : [0, Number(limit.digits)];
    return { form: 'count', least, most, operands: read(operands) };
  }

  private get rule(): string {
    return `${this.keyword} can read only options`;
  }

  private refuse(expression: Expression): Condition {
    const message = `${this.rule}, and ${quoted(this.file.excerpt(expression))} is none`;
    return this.fail(
      expression,
      message,
      'Join options with `and`, `or`, `not`, `implies`, `==`, `oneOf`, `atLeast` and `atMost`.',
    );
  }

  private fail(at?: Span, message = '', hint?: string): Condition {
    if (at && !this.isFaulty) this.file.store.engine.report(finding('invalid-condition', at, message, { hint }));
    this.isFaulty = true;
    return true;
  }
}

/** The operands of `a or b or c`, which may be thousands. */
function runOf(expression: BinaryExpression): Expression[] {
  const operands: Expression[] = [];
  let rest: Expression = expression;
  for (; rest.form === 'binary' && rest.operator === expression.operator; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}
