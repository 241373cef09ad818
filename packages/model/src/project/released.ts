import type { EntityOf, Item } from '../core/entities/entity.js';
import { Slot } from '../core/slot.js';
import type { ConnectionFact, GateLogic, ModesFact, ResultFact, TransitionFact } from '../data/facts/declarations.js';
import type { Span } from '../data/facts/source.js';
import { DIMENSIONLESS } from '../data/quantities/dimension.js';
import { compare, ONE, ZERO } from '../data/quantities/real.js';
import type { Residual } from '../expressions/residuals/residual.js';
import { is, type Value } from '../expressions/values/value.js';
import { semanticsOf } from './semantics.js';
import { toolsOf } from './tools.js';

// What the built-in languages work out, as plain types. The report, the generator and users' programs read these
// through `Project`, and so need not import a language.

export interface BudgetLine {
  part: EntityOf<'part'>;
  component: Item | undefined;
  count: Value | undefined;
  /** `none` where nothing contributes, and absent where the figure rests on a fault. */
  each: Value | undefined;
  subtotal: Value | undefined;
  /** Some of the components here or below that lack the property and count as zero. */
  gaps: Item[];
  /** The properties that they lack. */
  lacking: string[];
}

/** A port of the component itself, or of one of its parts. */
export interface ConnectionEnd {
  part: EntityOf<'part'> | undefined;
  port: EntityOf<'port'>;
}

/** An end is absent if its name is broken. */
export interface Connection {
  fact: ConnectionFact;
  /** The component in whose body it stands, which is another if it is inherited. */
  writtenIn: Item;
  from: ConnectionEnd | undefined;
  to: ConnectionEnd | undefined;
}

export interface Transition {
  fact: TransitionFact;
  /** The component in whose body it stands, which is another if it is inherited. */
  writtenIn: Item;
  from: EntityOf<'mode'>;
  to: EntityOf<'mode'>;
  /** The port after `on`, unless there is none or its name is broken. */
  port: EntityOf<'port'> | undefined;
  /** The time after `after`. */
  after: Value | undefined;
}

/** All the `modes` blocks of a component make one machine. The inherited ones come first. */
export interface ModeMachine {
  blocks: ModesFact[];
  /** In the order of their first use. */
  modes: EntityOf<'mode'>[];
  initial: EntityOf<'mode'>[];
  transitions: Transition[];
}

/**
 * Events are the same when they are the same key of a `Map`. A gate that is `named` by a failure is one object, however
 * often it is used, so a walk should not go into it twice.
 */
export type FaultTree<E> = (GateLogic & { inputs: FaultTree<E>[]; named?: E }) | { event: E };

export interface FaultTreeAnalysis {
  tree: FaultTree<Item>;
  /** Absent unless every failure has a probability. */
  probability: Value | undefined;
  /** The failures that cause the hazard alone. */
  singlePoints: Item[];
  /** The least sets of failures that cause the hazard, smallest first. Absent if they are too many to list. */
  cutSets: Item[][] | undefined;
  /** Each failure with the share of the probability that would go if it never occurred, largest first. */
  ranking: { failure: Item; probability: Value; share: number }[] | undefined;
  /** That of a failure in the tree, over the tree's mission time. Absent if it is unknown, and for a large gate. */
  probabilityOf(failure: Item): Value | undefined;
}

export interface Acceptance {
  /** It has both a `residual` and a mitigation, so the policy reads `residual` for `likelihood`. */
  mitigated: boolean;
  /** The likelihood that the policy read. */
  likelihood: Value | undefined;
  /** The first condition that makes the hazard unacceptable, if any does. */
  refusal?: { policy: EntityOf<'policy'>; condition: Span };
  /** Why a condition could not be decided, where nothing else says so. */
  fault?: { code: string; message: string };
}

/** The methods of `Project` that a language answers. Each is described there. */
export interface Answers {
  totalsIn(property: EntityOf<'property'>): string[];
  breakdown(component: Item, property: string): BudgetLine[];
  connections(component: Item): Connection[];
  modeMachine(component: Item): ModeMachine | undefined;
  residualGuard(component: Item, transition: Transition): Residual | string;
  faultTree(hazard: Item): FaultTreeAnalysis | undefined;
  acceptance(hazard: Item): Acceptance;
  testOf(run: Item, line: ResultFact): Item | undefined;
}

/** Without its language, a project has none of these things. */
const UNANSWERED: Answers = {
  totalsIn: () => [],
  breakdown: () => [],
  connections: () => [],
  modeMachine: () => undefined,
  residualGuard: () => 'belongs to a language that is not installed',
  faultTree: () => undefined,
  acceptance: () => ({ mitigated: false, likelihood: undefined }),
  testOf: () => undefined,
};

/** The first language to answer a question owns it. */
export const answers = new Slot((store): Answers =>
  Object.assign(
    {},
    UNANSWERED,
    ...semanticsOf(store)
      .map((language) => language.answers)
      .reverse(),
  ),
);

/**
 * What is left of a transition's guard once its functions are inlined and all that reads no input is computed.
 * @returns A text instead, if the guard has no such form. It completes "The guard ...".
 */
export function residualGuard(component: Item, transition: Transition): Residual | string {
  return toolsOf(component).project.residualGuard(component, transition);
}

export function isProbability(value: Value): boolean {
  return (
    is(value, 'number') &&
    !value.range &&
    value.dimension === DIMENSIONLESS &&
    compare(value.real, ZERO) >= 0 &&
    compare(value.real, ONE) <= 0
  );
}
