import type { CodeScope } from './code.js';
import type { Assignment, Expression, ExternalExpression, TextExpression, TypeExpression } from './expressions.js';
import type { Name, QualifiedName, Span } from './source.js';

/**
 * What a file or an item declares. Each span runs from the first keyword to the last token.
 * Programs switch over this union, so it never grows: a new form is an `OwnFact`.
 */
export type Declaration =
  | ItemFact
  | ValueFact
  | FunctionFact
  | UnitFact
  | EnumFact
  | RecordFact
  | AttributeFact
  | KindFact
  | RuleFact
  | ConstraintFact
  | PartFact
  | PortFact
  | ConnectionFact
  | ModesFact
  | CauseFact
  | PolicyFact
  | MeasureFact
  | StepsFact
  | ResultFact
  | TagFact;

/**
 * A line of an item's body, in a form that a language adds. The form starts with the language's name, as
 * `decisions.rating` does, so that it cannot clash with another. The rest is plain data of the language's choice.
 */
export interface OwnFact extends Span, MayBeAbsent {
  form: `${string}.${string}`;
}

/** `when Gps` */
export interface PresenceFact extends Span {
  condition: Expression;
}

/** What only some products may have. */
export interface MayBeAbsent {
  /** It is there where all of these hold. */
  presence?: PresenceFact[];
}

export type MemberFact = Declaration | OwnFact;

/** `kind ID "Title" { ... }`. Lists that would be empty are left out. */
export interface ItemFact extends Span, MayBeAbsent {
  form: 'item';
  /** `requirement`, `section`, `document`, or the name of a project's own kind. */
  kind: Name;
  /** Absent for a document, and for a section without an ID. */
  name?: Name;
  title?: TextExpression;
  attributes?: Assignment[];
  links?: LinkFact[];
  /** Everything else in the body, in source order: nested items, constraints, parts, steps and so on. */
  members?: Declaration[];
  /** What the body says in forms that languages add, in source order. */
  ownMembers?: OwnFact[];
  /** A syntax error hides some of the item, so rules must not complain of what it lacks. */
  broken?: true;
}

/** `refines G-1, G-2`. The span is that of the keywords. */
export interface LinkFact extends Span, MayBeAbsent {
  /** The keywords with one space between them: `refines`, `applicable for`. */
  type: string;
  targets: (QualifiedName | ExternalExpression)[];
}

/** `const` or `property`. */
export interface ValueFact extends Span {
  form: 'constant' | 'property';
  name: Name;
  type?: TypeExpression;
  value: Expression;
  /** A property that is written without a value. Its `value` is then a `none` that takes up no text. */
  open?: true;
  /** It is written as `name = value`, so it must take the place of an inherited property. */
  overrides?: true;
  /** Makes a constant an option, to which each product gives a value. `value` is its default, or `missing`. */
  option?: OptionFact;
}

export interface OptionFact {
  title?: TextExpression;
  /** The name of the option that it stands in, at the place where that is declared. */
  parent?: Name;
  /** Set in the view of one configuration: `value` is what the option has there. */
  chosen?: true;
}

/** A parameter or a field. */
export interface TypedName extends Span {
  name: Name;
  type: TypeExpression;
}

/** `fn`. An architecture's `function` is an item. */
export interface FunctionFact extends Span {
  form: 'function';
  name: Name;
  parameters: TypedName[];
  returns?: TypeExpression;
  body: Expression;
}

export interface UnitFact extends Span {
  form: 'unit';
  /** `unit USD`: it is no amount of another unit. Its `value` is then a 1 that stands nowhere. */
  base?: true;
  name: Name;
  value: Expression;
}

export interface EnumFact extends Span {
  form: 'enum';
  name: Name;
  literals: Name[];
  broken?: true;
}

/** `type` or `message`. */
export interface RecordFact extends Span {
  form: 'record';
  keyword: 'type' | 'message';
  name: Name;
  extends: QualifiedName[];
  fields: TypedName[];
  broken?: true;
}

export interface AttributeFact extends Span {
  form: 'attribute';
  name: Name;
  type: TypeExpression;
  /** Empty when `on` is left out: every item may have the attribute. */
  on: QualifiedName[];
  default?: Expression;
  /** The name under which the targets of this link list its sources. */
  reverse?: Name;
  required: boolean;
}

export interface KindFact extends Span {
  form: 'kind';
  name: Name;
  /** Absent only after a syntax error. */
  extends?: QualifiedName;
  needs?: NeedsFact[];
  /** A syntax error may hide some of its needs. */
  broken?: true;
}

/** `needs code, unit_test or review`, in a kind or an item. */
export interface NeedsFact extends OwnFact {
  form: 'coverage.needs';
  needs: NeedFact[];
}

/** What stands between two commas of a `needs` line. */
export interface NeedFact extends Span {
  kinds: QualifiedName[];
}

export interface RuleFact extends Span {
  form: 'rule';
  name: Name;
  on: QualifiedName[];
  when: Expression[];
  require: Expression[];
  message?: TextExpression;
}

/** `require` in an item. Outside any, it says which configurations are valid. */
export interface ConstraintFact extends Span {
  form: 'constraint';
  condition: Expression;
}

export interface PartFact extends Span, MayBeAbsent {
  form: 'part';
  name: Name;
  /** Absent only after a syntax error. */
  component?: QualifiedName;
  count?: Expression;
  /** What stands in its braces, as a nameless item that extends `component`. */
  body?: ItemFact;
}

export interface PortFact extends Span {
  form: 'port';
  direction: 'input' | 'output';
  name: Name;
  type: TypeExpression;
}

export interface ConnectionFact extends Span, MayBeAbsent {
  form: 'connection';
  from: QualifiedName;
  to: QualifiedName;
}

export interface ModesFact extends Span {
  form: 'modes';
  /** Every mode marked `initial`. A rule demands exactly one. */
  initial: Name[];
  transitions: TransitionFact[];
  broken?: true;
}

export interface TransitionFact extends Span {
  from: Name;
  to: Name;
  on?: Name;
  when?: Expression;
  after?: Expression;
}

/** `caused by F-1 and (F-2 or F-3)`. */
export interface CauseFact extends Span {
  form: 'cause';
  tree: CauseTree;
}

/** A run of one operator is one gate, however long it is. */
export type CauseTree = (GateLogic & { inputs: CauseTree[] }) | { failure: QualifiedName };

export interface GateLogic {
  gate: 'and' | 'or';
  /** Makes an `or` a vote, which needs this many of its inputs. */
  atLeast?: number;
  /** Makes an `or` of one input a `not`. */
  negated?: true;
}

export interface PolicyFact extends Span {
  form: 'policy';
  /** One for each `unacceptable when`. */
  conditions: Expression[];
}

export interface MeasureFact extends TypedName {
  form: 'measure';
}

export interface StepsFact extends Span {
  form: 'steps';
  steps: Step[];
}

export interface Step {
  /** The prose of the line, without `expect:`. */
  text: TextExpression;
  expect: boolean;
  steps: Step[];
}

/** A line of a run: `T-1 passed { lasted: 43.5 h }`. */
export interface ResultFact extends Span {
  form: 'result';
  test: QualifiedName;
  outcome: 'passed' | 'failed' | 'skipped';
  note?: TextExpression;
  measurements: Assignment[];
}

/** `[satisfies SW-1, SW-2]` in a source file; the span includes the brackets. */
export interface TagFact extends Span {
  form: 'tag';
  link: LinkFact;
  /** The code that it stands for. */
  scope?: CodeScope;
  /** Set if it has another tool's form. Each target is then one name, which may be an item's `uid`. */
  foreign?: {
    /** The kind that the tag gives itself. */
    kind?: string;
    /** Its target is a `uid` with a revision. */
    revised?: true;
    /** It does not say whether it satisfies or verifies, so the type of its link is a guess. */
    guessed?: true;
  };
}
