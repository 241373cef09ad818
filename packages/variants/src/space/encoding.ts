import type { Condition, Configuration, Option, OptionValue, Spend } from '@weft-lang/model';
import { Gates } from './gates.js';
import { type Clause, FALSE, type Literal, opposite, TRUE } from './literal.js';

export type Domain = Pick<Option, 'id' | 'values'>;

/** Turns options and conditions into clauses that have exactly one solution for each configuration. */
export class Encoding extends Gates {
  /** For each option, a literal for each value. */
  readonly values = new Map<string, Map<OptionValue, Literal>>();
  private readonly known = new WeakMap<Exclude<Condition, boolean>, Literal>();

  constructor(options: readonly Domain[], spend: Spend) {
    super(spend);
    for (const option of options) this.declare(option);
  }

  configurationOf(isTrue: (literal: Literal) => boolean): Configuration {
    const configuration = new Map<string, OptionValue>();
    for (const [id, literals] of this.values)
      for (const [value, literal] of literals) if (isTrue(literal)) configuration.set(id, value);
    return configuration;
  }

  /** From now on the condition must have this outcome, unless one of these literals holds. */
  require(condition: Condition, unless: Clause = [], outcome = true): void {
    const parts = alternativesIn(condition, outcome);
    // The last part is spelt out, which saves a variable for the usual `Parent implies oneOf(A, B)`.
    const [last, sign] = parts.pop() ?? [false, true];
    const others = [...unless, ...parts.map(([part, sign]) => this.literalOf(part, sign))];
    if (typeof last === 'boolean' || !('operands' in last) || (last.form === 'count' && !sign))
      this.add([...others, this.literalOf(last, sign)]);
    else if (last.form === 'count') this.requireCount(last.least, last.most, this.literalsOf(last.operands), others);
    else if (others.length === 0) for (const operand of last.operands) this.require(operand, [], sign);
    else for (const operand of last.operands) this.add([...others, this.literalOf(operand, sign)]);
  }

  /** A literal that is true exactly where the condition has this outcome. */
  literalOf(condition: Condition, outcome = true): Literal {
    if (!outcome) return opposite(this.literalOf(condition));
    if (typeof condition === 'boolean') return condition ? TRUE : FALSE;
    if (condition.form === 'is') {
      const literals =
        this.values.get(condition.option) ?? this.declare({ id: condition.option, values: [false, true] });
      return literals.get(condition.value) ?? FALSE;
    }
    if (condition.form === 'not') return this.literalOf(condition.operand, false);
    let literal = this.known.get(condition);
    if (literal !== undefined) return literal;
    if (condition.form === 'count')
      literal = this.count(condition.least, condition.most, this.literalsOf(condition.operands));
    else {
      const isOr = condition.form === 'or';
      const some = this.anyOf(alternativesIn(condition, isOr).map(([part, sign]) => this.literalOf(part, sign)));
      literal = isOr ? some : opposite(some);
    }
    this.known.set(condition, literal);
    return literal;
  }

  literalsOf(conditions: readonly Condition[]): Literal[] {
    return conditions.map((condition) => this.literalOf(condition));
  }

  private declare({ id, values }: Domain): Map<OptionValue, Literal> {
    const isPair = values.length === 2;
    const literals = isPair ? [this.fresh()].flatMap((yes) => [opposite(yes), yes]) : values.map(() => this.fresh());
    if (!isPair) this.requireCount(1, 1, literals, []);
    return this.values.set(id, new Map(values.map((value, at) => [value, literals[at]]))).get(id)!;
  }
}

/** The condition has the outcome if one of these parts has the outcome beside it. */
function alternativesIn(condition: Condition, outcome: boolean): [Condition, boolean][] {
  const parts: [Condition, boolean][] = [];
  const opened = new Set<Condition>();
  const waiting: [Condition, boolean][] = [[condition, outcome]];
  while (waiting.length > 0) {
    const [part, sign] = waiting.pop()!;
    if (typeof part === 'boolean' || part.form === 'is') parts.push([part, sign]);
    else if (part.form === 'not') waiting.push([part.operand, !sign]);
    else if (part.form !== (sign ? 'or' : 'and')) parts.push([part, sign]);
    else if (!opened.has(part)) {
      opened.add(part);
      for (const operand of part.operands.toReversed()) waiting.push([operand, sign]);
    }
  }
  return parts;
}
