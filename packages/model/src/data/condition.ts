/** Yes or no, or the name of one of an enum's values. */
export type OptionValue = boolean | string;

/** A value for each option, by its `id`. */
export type Configuration = ReadonlyMap<string, OptionValue>;

/** What a `when` or a `require` over the options says. There may be more forms in future. */
export type Condition =
  | boolean
  | { form: 'is'; option: string; value: OptionValue }
  | { form: 'not'; operand: Condition }
  | { form: 'and' | 'or'; operands: readonly Condition[] }
  /** So many of the operands hold. */
  | { form: 'count'; least: number; most: number; operands: readonly Condition[] };

export function holdsIn(condition: Condition, configuration: Configuration): boolean {
  if (typeof condition === 'boolean') return condition;
  const holds = (operand: Condition): boolean => holdsIn(operand, configuration);
  switch (condition.form) {
    case 'is':
      return configuration.get(condition.option) === condition.value;
    case 'not':
      return !holds(condition.operand);
    case 'and':
      return condition.operands.every(holds);
    case 'or':
      return condition.operands.some(holds);
    case 'count': {
      const { length } = condition.operands.filter(holds);
      return condition.least <= length && length <= condition.most;
    }
  }
}

/** The IDs of the options that it reads, each once. */
export function optionsIn(condition: Condition): string[] {
  if (typeof condition === 'boolean') return [];
  if (condition.form === 'is') return [condition.option];
  return condition.form === 'not' ? optionsIn(condition.operand) : [...new Set(condition.operands.flatMap(optionsIn))];
}

export function negation(operand: Condition): Condition {
  return typeof operand === 'boolean' ? !operand : { form: 'not', operand };
}

function joined(form: 'and' | 'or', conditions: readonly Condition[]): Condition {
  const neutral = form === 'and';
  const operands = conditions.filter((one) => one !== neutral);
  if (operands.includes(!neutral)) return !neutral;
  return operands.length > 1 ? { form, operands } : (operands[0] ?? neutral);
}

export const allOf = (conditions: readonly Condition[]): Condition => joined('and', conditions);
export const anyOf = (conditions: readonly Condition[]): Condition => joined('or', conditions);
