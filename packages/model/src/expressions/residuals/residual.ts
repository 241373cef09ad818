import type { EntityOf } from '../../core/entities/entity.js';
import type { Type } from '../../meaning/types/type.js';
import type { Value } from '../values/value.js';

/** An input port, or a field below it. */
interface Input {
  port: EntityOf<'port'>;
  path: string[];
}

/** An expression over a component's inputs that most programming languages can say. `size` counts its nodes. */
export type Residual = { size: number } & (
  | { op: 'constant'; value: Value }
  | ({ op: 'input'; type: Type } & Input)
  /** Whether the input has ever arrived or, with a path, whether that optional field is set. */
  | ({ op: 'given' } & Input)
  /**
   * `name` is `and`, `or`, `not`, `if`, `==`, an ordering, an arithmetic operator, `negate`, or one of the functions `abs`, `sqrt`,
   * `round`, `floor`, `ceil`, `min`, `max`, `count`, `contains`, `startsWith`, `exp`, `log` (the natural one), `log10`,
   * `sin`, `cos`, `tan`, `asin`, `acos`, `atan` and `atan2`. A comparison has the type of its operands.
   */
  | { op: 'apply'; name: string; operands: Residual[]; compared?: Type }
);

export const TRUE: Residual = { op: 'constant', value: true, size: 1 };
export const FALSE: Residual = { op: 'constant', value: false, size: 1 };

export function constant(value: Value): Residual {
  return value === true ? TRUE : value === false ? FALSE : { op: 'constant', value, size: 1 };
}

export function operation(name: string, operands: Residual[], compared?: Type): Residual {
  return { op: 'apply', name, operands, compared, size: operands.reduce((sum, { size }) => sum + size, 1) };
}

export function negation(operand: Residual): Residual {
  if (operand.op === 'constant') return constant(operand !== TRUE);
  return operand.op === 'apply' && operand.name === 'not' ? operand.operands[0] : operation('not', [operand]);
}

export function choice(condition: Residual, yes: Residual, no: Residual): Residual {
  if (condition.op === 'constant' || yes === no) return condition === TRUE ? yes : no;
  return operation('if', [condition, yes, no]);
}

export const allOf = (operands: Residual[]): Residual => junction('and', operands, TRUE);
export const anyOf = (operands: Residual[]): Residual => junction('or', operands, FALSE);

function junction(name: string, operands: Residual[], neutral: Residual): Residual {
  const flat = operands.flatMap((one) => (one.op === 'apply' && one.name === name ? one.operands : one));
  if (flat.includes(negation(neutral))) return negation(neutral);
  const keyOf = (one: Residual): unknown => (one.op === 'given' ? JSON.stringify([one.port.name, one.path]) : one);
  const distinct = [...new Map(flat.map((one) => [keyOf(one), one])).values()].filter((one) => one !== neutral);
  return distinct.length > 1 ? operation(name, distinct) : (distinct[0] ?? neutral);
}
