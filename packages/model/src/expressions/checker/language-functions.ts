import { createEntity, type Entity, type EntityOf, type Item } from '../../core/entities/entity.js';
import type { DeclaringSemantics } from '../../core/language.js';
import type { ProjectFile } from '../../core/project-file.js';
import { Slot } from '../../core/slot.js';
import type { CallExpression, Expression } from '../../data/facts/expressions.js';
import type { Type } from '../../meaning/types/type.js';
import { builtInType } from '../../meaning/types/written-type.js';
import type { Value } from '../values/value.js';
import type { Checker, Variable } from './checker.js';
import { type BuiltInFunction, CORE_FUNCTIONS } from './functions.js';
import { MATHEMATICS } from './mathematics.js';
import { faulty, term, type Term } from './term.js';

/** An expression with its names resolved and its type known, as far as a language may look into it. */
export interface Checked {
  /** Of the form `error` if it rests on a fault that is already reported. */
  type: Type;
  at: Expression;
  operands: readonly Checked[];
  /** Set if it reads an attribute or another member of an item. */
  member?: { entity: Entity };
  /** Set if it reads a constant, a property or a variable, or calls one of the project's functions. */
  entity?: Entity;
  /** The parts that its name leads through, as `leds` in `leds.draw`. */
  through?: readonly EntityOf<'part'>[];
  /** Both are set if it calls a function that a language brings. */
  name?: string;
  application?: Application;
}

/** A function that a language brings. A project's own function of that name takes its place. */
export interface FunctionDefinition {
  name: string;
  /** One sentence, for hover and completion. */
  description: string;
  /** The names of the parameters, for each way to call it. */
  signatures: string[][];
  /** `misused` has Weft say how the function is written. `reported` means that this has reported a fault itself. */
  check(call: Call): Application | 'misused' | 'reported';
  /** Whether completion offers it in the formulas of an item, or of no one item. By default it does everywhere. */
  offeredIn?(item: Item | undefined): boolean;
  /** What completion offers as its argument, if that is a name and no expression. */
  choices?(item: Item | undefined): Entity[];
}

export interface Call {
  expression: CallExpression;
  file: ProjectFile;
  /** The item in whose body it stands. */
  item: Item | undefined;
  /** Types that would fit where it stands. */
  hints: readonly Type[];
  /** Checks an argument, and demands a type of it if one is given. */
  argument(expression: Expression, type?: Type | string): Checked;
  /**
   * Checks an argument in which the function gives some names a value itself.
   * @param supply For such a name, its type and a declaration that it refers to.
   * @returns With a variable for each of these names that it holds.
   */
  argumentOver(
    expression: Expression,
    supply: (name: string) => { type: Type; standsFor?: Entity } | undefined,
  ): { checked: Checked; variables: Entity[] };
}

/** One call that has been checked. */
export interface Application {
  type: Type | string;
  /** The checked arguments whose values it needs. */
  operands?: readonly Checked[];
  /** Those from `Call.argumentOver`. With them, `value` is given no values, and evaluates its operands itself. */
  variables?: readonly Entity[];
  value(
    operands: Value[],
    type: Type,
    evaluate: (operand: Checked, given: Iterable<readonly [Entity, Value]>) => Value,
  ): Value;
  /** `value` heeds the `range` of a number. Without this, an operand that has one is refused. */
  takesRanges?: true;
  /** The constants and properties that it reads without naming them, so that a cycle through it can be shown. */
  reads?(): Entity[];
  /** The declarations that its arguments name and that are no operands. A review covers which they are. */
  names?: readonly Entity[];
  /** The figures that it needs and that are not set. A constraint over it is then undecided. */
  passesOver?(): Gap[];
  /** It reads the property of this name, of whichever item has one. So all of those are renamed together. */
  readsByName?: string;
  /** With this, the check of a family finds its greatest and least value without trying each choice of parts. */
  sumOverParts?: SumOverParts;
}

/** Says that a call adds up something for each copy of each part of an item. */
export interface SumOverParts {
  owner: Item;
  /**
   * What a part of this type adds: one property, or the operand with a property for each of the `variables`.
   * `parts` is the sum over its own parts. Nothing, if it lacks a figure.
   */
  figuresOf(component: Item): readonly Entity[] | 'parts' | undefined;
}

/** A figure that is not set. */
export interface Gap {
  /** What lacks it, if that is known. */
  of?: Entity;
  name: string;
  /** It is a list of measurements without any. */
  empty?: boolean;
}

export interface FunctionSemantics extends DeclaringSemantics {
  functions?: readonly FunctionDefinition[];
}

const functions = new Slot((store): ReadonlyMap<string, BuiltInFunction | FunctionDefinition> => {
  const languages: readonly FunctionSemantics[] = store.semantics;
  const brought = languages.flatMap(({ functions = [] }) => functions);
  // A language's function comes last, so that a new one of ours cannot change what its calls mean.
  return new Map<string, BuiltInFunction | FunctionDefinition>([
    ...CORE_FUNCTIONS,
    ...MATHEMATICS,
    ...brought.map((definition) => [definition.name, definition] as const),
  ]);
});

/** Those of the model and those of the languages, by name. */
export function builtInFunctions({ store }: ProjectFile): ReadonlyMap<string, BuiltInFunction | FunctionDefinition> {
  return functions.of(store);
}

export function inferLanguageCall(
  checker: Checker,
  definition: FunctionDefinition,
  expression: CallExpression,
  hints: readonly Type[],
): Term | undefined {
  const { file, self } = checker.formula;
  const { name } = definition;
  const typeFrom = (type: Type | string): Type => (typeof type === 'string' ? builtInType(type, file) : type);
  const argument: Call['argument'] = (written, type) =>
    type
      ? checker.expect(written, { type: typeFrom(type), subject: `The argument of ${name}` })
      : checker.infer(written);
  const argumentOver: Call['argumentOver'] = (written, supply) => inferOver(checker, written, supply);
  const application = definition.check({ expression, file, item: self?.item, hints, argument, argumentOver });
  if (application === 'misused') return undefined;
  if (application === 'reported') return faulty(expression);
  const operands = application.operands as readonly Term[] | undefined;
  return term({ op: 'language call', name, application }, typeFrom(application.type), expression, operands);
}

function inferOver(
  checker: Checker,
  ...[expression, supply]: Parameters<Call['argumentOver']>
): ReturnType<Call['argumentOver']> {
  const { file, within } = checker.formula;
  const known = new Map<string, Variable>();
  const outer = checker.supplied;
  checker.supplied = (name) => {
    const figure = !known.has(name.text) && supply(name.text);
    if (figure)
      known.set(name.text, { ...figure, entity: createEntity('parameter', name, name, { file, parent: within }) });
    return known.get(name.text);
  };
  const checked = checker.infer(expression);
  checker.supplied = outer;
  return { checked, variables: [...known.values()].map(({ entity }) => entity) };
}
