import type { Condition, Datum, FieldPlan, Shape, TransitionPlan } from './plan/plan.js';

/** How a target says what C and TypeScript say differently. */
export interface Dialect {
  constant(datum: Datum): string;
  input(path: FieldPlan[]): string;
  given(path: FieldPlan[]): string;
  arrived(port: FieldPlan): string;
  waited(microseconds: number): string;
  compare(operator: string, left: string, right: string, shape: Shape): string;
  call(name: string, operands: string[]): string;
}

const INFIX = new Map(Object.entries({ and: '&&', or: '||', '+': '+', '-': '-', '*': '*', '/': '/' }));

/** All that a transition waits for. Empty if it waits for nothing. */
export function conditionText({ trigger, after, guard }: TransitionPlan, dialect: Dialect): string {
  const waits = [...(trigger ? [dialect.arrived(trigger)] : []), ...(after > 0 ? [dialect.waited(after)] : [])];
  if (!guard) return waits.join(' && ');
  const isConjunction = guard.op === 'apply' && guard.name === 'and';
  return [...waits, waits.length === 0 || isConjunction ? text(guard, dialect) : operand(guard, 'and', dialect)].join(
    ' && ',
  );
}

function text(condition: Condition, dialect: Dialect): string {
  if (condition.op === 'constant') return dialect.constant(condition.datum);
  if (condition.op !== 'apply') return dialect[condition.op](condition.path);
  const { name, compared } = condition;
  const operands = condition.operands.map((inner) => operand(inner, compared ? 'compare' : name, dialect));
  if (compared) return dialect.compare(name, operands[0], operands[1], compared);
  if (name === 'if') return `${operands[0]} ? ${operands[1]} : ${operands[2]}`;
  if (name === 'not' || name === 'negate') return `${name === 'not' ? '!' : '-'}${operands[0]}`;
  return INFIX.has(name) ? operands.join(` ${INFIX.get(name)} `) : dialect.call(name, operands);
}

/** Brackets are left out only where no reader and no compiler's warning would ask for them. */
function operand(condition: Condition, within: string, dialect: Dialect): string {
  const inner = text(condition, dialect);
  const isLogic = within === 'and' || within === 'or';
  if (condition.op === 'input') return inner;
  if (condition.op === 'constant')
    return inner.startsWith('-') && (within === '-' || within === 'negate') ? `(${inner})` : inner;
  if (condition.op !== 'apply') return isLogic ? inner : `(${inner})`;
  const { name, compared } = condition;
  const isTest = compared !== undefined || ['not', 'contains', 'startsWith'].includes(name);
  const isArithmetic = ['+', '-', '*', '/', 'negate'].includes(name);
  const isBare = isTest ? isLogic : isArithmetic ? within === 'compare' : !INFIX.has(name) && name !== 'if';
  return isBare ? inner : `(${inner})`;
}
