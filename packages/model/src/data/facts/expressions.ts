import type { Name, QualifiedName, Span } from './source.js';

/** Parentheses leave no node, but the span of an operation includes those around its operands. */
export type Expression =
  | NumberExpression
  | TextExpression
  | BooleanExpression
  | DateExpression
  | NoneExpression
  | NameExpression
  | MemberExpression
  | CallExpression
  | UnaryExpression
  | BinaryExpression
  | IfExpression
  | ListExpression
  | RecordExpression
  | LambdaExpression
  | ExternalExpression
  | MissingExpression;

/** `4`, `1.5e-3` or `9.81 m/s^2`. A minus sign is a unary expression around it. */
export interface NumberExpression extends Span {
  form: 'number';
  digits: string;
  /** `m/s^2` is `m` to the power 1 and `s` to the power -2. `%` and `°C` are names here. */
  unit?: { name: Name; power: number }[];
}

/** A string, a title or a step. Its literal parts have escapes and common indentation removed, and `\n` for line ends. */
export interface TextExpression extends Span {
  form: 'text';
  parts: (string | Mention | Insertion)[];
  /** On an item's `text`, if it has any. */
  weakWording?: (Span & { message: string; hint: string })[];
}

/** `[[NAME]]`; the span includes the brackets. */
export interface Mention extends Span {
  form: 'mention';
  target: QualifiedName;
}

/** `{{ expression }}`; the span includes the braces. */
export interface Insertion extends Span {
  form: 'insertion';
  value: Expression;
}

export interface BooleanExpression extends Span {
  form: 'boolean';
  value: boolean;
}

/** `2026-11-03`, which need not be a day of the calendar yet. */
export interface DateExpression extends Span {
  form: 'date';
  value: string;
}

export interface NoneExpression extends Span {
  form: 'none';
}

/** A bare name. A qualified one is a chain of member expressions. */
export interface NameExpression extends Name {
  form: 'name';
}

export interface MemberExpression extends Span {
  form: 'member';
  target: Expression;
  name: Name;
}

export interface CallExpression extends Span {
  form: 'call';
  callee: Expression;
  arguments: Expression[];
  /**
   * Set for `a ± b`, `a .. b`, `a at name` and `a as unit`, which `BinaryOperator` cannot gain. `callee` is then
   * `missing`, and the unit after `as` is a number 1 with that unit.
   */
  operator?: string;
}

export interface UnaryExpression extends Span {
  form: 'unary';
  operator: '-' | 'not';
  operand: Expression;
}

export type BinaryOperator =
  'implies' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | '+' | '-' | '*' | '/' | '^';

export interface BinaryExpression extends Span {
  form: 'binary';
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

export interface IfExpression extends Span {
  form: 'if';
  condition: Expression;
  whenTrue: Expression;
  whenFalse: Expression;
}

export interface ListExpression extends Span {
  form: 'list';
  elements: Expression[];
}

/** `name: value`, as in an item or a record. */
export interface Assignment {
  name: Name;
  value: Expression;
}

export interface RecordExpression extends Span {
  form: 'record';
  fields: Assignment[];
}

export interface LambdaExpression extends Span {
  form: 'lambda';
  parameter: Name;
  body: Expression;
}

/** `external "POL-17"`, as the target of a link or in the value of an attribute that is one. */
export interface ExternalExpression extends Span {
  form: 'external';
  id: string;
}

/** Stands where a syntax error, already reported, left no expression. Nothing more is said about it. */
export interface MissingExpression extends Span {
  form: 'missing';
}

export type TypeExpression =
  | (Span & { form: 'named'; name: QualifiedName })
  | (Span & { form: 'list'; element: TypeExpression })
  | (Span & { form: 'optional'; element: TypeExpression })
  /** `Length / Time^2` */
  | (Span & { form: 'product'; factors: { name: QualifiedName; power: number }[] })
  | MissingExpression;
