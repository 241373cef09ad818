import type { Entity, EntityForm, EntityOf, Item } from '../core/entities/entity.js';
import type { Finding } from '../core/finding.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Name, Problem, Span } from '../data/facts/source.js';
import type { WrittenFormula } from '../expressions/checker/formula.js';
import type { Checked, Gap } from '../expressions/checker/language-functions.js';
import type { Residual } from '../expressions/residuals/residual.js';
import type { Constraint } from '../expressions/values/constraints.js';
import type { CopiesTaken } from '../expressions/values/copies-taken.js';
import type { Supplies } from '../expressions/values/interpreter.js';
import type { Value } from '../expressions/values/value.js';
import type { Place } from '../meaning/names/lookup.js';
import type { Type } from '../meaning/types/type.js';
import type { OptionValue } from '../data/condition.js';
import type { Expression } from '../data/facts/expressions.js';
import type { TestResult } from '../evidence/result.js';
import type { Project } from './project.js';

/**
 * What a language's semantics may ask of the model, besides `Project`. A plugin brings its own copy of this package,
 * so it takes these from the project, with `toolsOf`, and imports none of them.
 *
 * Where a value rests on a fault, the methods that give one throw. Let that pass: Weft then takes the whole
 * computation to rest on the fault, which has its own diagnostic. Throw an `ArithmeticFault` for a new fault.
 */
export interface Tools {
  readonly project: Project;
  /** Someone is waiting at each keystroke, so what takes seconds should be left to `weft check`, with a word on that. */
  readonly isInteractive: boolean;

  // Names. Record a reference or a fault only in a form's `check`, in a function's `check` or in what is `remembered`.

  /** An entity for each segment of a name. It records the references, or else the fault. */
  resolve(name: readonly Name[], place: Place, wanted: WantedName): Entity[] | undefined;
  /** What a name stands for, recording nothing. */
  find(name: readonly Name[], place: Place, wanted: WantedName): Entity | undefined;
  /** What an item declares or inherits under a name, of one form. */
  member<Form extends EntityForm>(item: Item, name: string, form: Form): EntityOf<Form> | undefined;
  /** The member of the base that one is a copy of, or whose place it takes. */
  inBase<One extends Entity>(member: One): One | undefined;
  /** For an inherited member, the written item that has it. Its faults belong there. For anything else, itself. */
  heirOf(entity: Entity): Entity;
  /** Whether a fault that is already reported, such as a broken name after `extends`, may hide some of its members. */
  mayLackMembers(item: Item): boolean;
  refer(name: Name, target: Entity): void;
  report(code: string, at: Span, message: string, more?: FindingDetails): void;
  /** What is, or has in its body, a fact of an `indexed` form. By file and position, in one library or in all. */
  holdersOf(form: string, library?: string): readonly Entity[];

  // Values

  check(formula: WrittenFormula | EntityOf<'constant' | 'property' | 'function'>): Checked;
  value(formula: WrittenFormula | EntityOf<'constant' | 'property'>): Value;
  attribute(item: Item, name: string): Value;
  /** Runs a computation, and names the figures with a range of which it read the `real` and not the `range`. */
  watchRanges<T>(compute: () => T): { result: T; ignored: string[] };
  /** The members of items that an attribute's value may rest on, through any formulas. */
  membersReadBy(item: Item, attribute: string): { item: Item; name: string }[];
  /** An attribute's enum value or text, in lower case: a project may give `status` a type of its own. */
  word(item: Item, attribute: string): string | undefined;
  /** Evaluates a formula of a file, or part of one, with what it waits for. Its faults are given and not recorded. */
  tryWith(checked: Checked, file: ProjectFile, supplies: Supplies): { value: Value | undefined; faults: Problem[] };
  /** The unset figures with which what `tryWith` gives could have been something else. */
  gaps(checked: Checked, file: ProjectFile, supplies: Supplies): readonly Gap[];
  /** Where a property takes the figure of one copy of a part, itself or through its component's other properties. */
  copiesTaken(property: EntityOf<'property'>): CopiesTaken[];
  /** Whether a formula names no figure of the project. */
  isLiteral(formula: WrittenFormula): boolean;
  /** An item's constraints, with values for its variables. */
  constraints(item: Item, variables: ReadonlyMap<Entity, Value>): Constraint[];
  /** Reads a text such as `43.5 h` as a value of a type. Nothing if it is none, or if it names a figure. */
  literal(text: string, type: Type, file: ProjectFile): Value | undefined;
  /** What is left of a condition over input ports once all else is computed, or why it has no such form. */
  residual(condition: WrittenFormula, trigger: Entity | undefined): Residual | string;
  /** The `causes` of a finding that a figure of the wrong dimension leads to. */
  mismatchCauses(figure: EntityOf<'constant' | 'property'>, found: Type, wanted: Type): string[];

  /** The value of an option that an expression names, such as `true` or `large`. It records the references, or the fault. */
  optionValue(option: EntityOf<'constant'>, expression: Expression, file: ProjectFile): OptionValue | undefined;
  /** Whether a result names no product although it depends on an option. It can then only count against the item. */
  lacksProduct(item: Item, result: TestResult): boolean;
  /** One result for each JUnit case of an item that is left out for that reason. */
  caseResultsWithoutProduct(item: Item): TestResult[];

  /** Whether `weft.lock` has any line. Without one, nothing is suspect. */
  hasReviews(): boolean;

  // Faults

  /** What a computation gives, or nothing if it rests on a fault. */
  attempt<T>(compute: () => T): T | undefined;
  /** Ends a computation that rests on a fault which is already reported. */
  abandon(): never;

  /** What `remembered` and `rememberedForProject` call. */
  recall<A extends { file: ProjectFile }, R>(memory: Memory<A, R>, argument: A): R;
}

/** An item of some built-in kinds, where `role` completes "... a goal": "A rating must name". Or any test of an entity. */
export type WantedName =
  { kinds: readonly string[]; role: string } | { accepts(entity: Entity): boolean; noun: string; qualifier?: string };

export type FindingDetails = Pick<Finding, 'hint' | 'label' | 'related' | 'replacement' | 'suggest' | 'causes'>;

export interface MemoryOptions<A, R> {
  /** What identifies the argument within its file. By default, the argument itself. */
  key?(argument: A): unknown;
  /** The answer for a computation that needs its own result. By default, that is a `cycle` error. */
  onCycle?(argument: A): R;
  /** It reads names and kinds, and no value. What other names are resolved through must say so. */
  namesOnly?: true;
}

export interface Memory<A, R> extends MemoryOptions<A, R> {
  compute(argument: A, tools: Tools): R;
  wholeProject?: true;
}

/** @param anything An entity, or whatever else has a file of the project. */
export function toolsOf(anything: { file: ProjectFile }): Tools {
  return anything.file.store.tools as Tools;
}

/**
 * A function of something in a file, which is computed again only after an edit that reaches what it read.
 * It may be begun more than once, so it must change nothing. What it records counts for that file, once.
 */
export function remembered<A extends { file: ProjectFile }, R>(
  compute: (argument: A, tools: Tools) => R,
  options: NoInfer<MemoryOptions<A, R>> = {},
): (argument: A) => R {
  const memory = { ...options, compute };
  return (argument) => toolsOf(argument).recall(memory, argument);
}

/** The same for a table over the whole project. It may record nothing, and is asked for through anything in the project. */
export function rememberedForProject<R>(compute: (tools: Tools) => R): (anything: { file: ProjectFile }) => R {
  const memory: Memory<{ file: ProjectFile }, R> = { compute: (_, tools) => compute(tools), wholeProject: true };
  return (anything) => toolsOf(anything).recall(memory, anything);
}
