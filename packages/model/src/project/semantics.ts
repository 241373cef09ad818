import type { CheckedForm } from '../analysis/checked-form.js';
import type { Entity, Item } from '../core/entities/entity.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Store } from '../core/store.js';
import type { ConfigurationSpace } from '../data/configuration-space.js';
import type { MemberFact } from '../data/facts/declarations.js';
import type { QualifiedName } from '../data/facts/source.js';
import type { ReviewSemantics } from '../evidence/review/semantics.js';
import type { ResultSemantics } from '../evidence/test-results.js';
import type { VerdictSemantics } from '../evidence/verdict-rules.js';
import type { MemberSemantics } from '../expressions/checker/computed-members.js';
import type { FunctionSemantics } from '../expressions/checker/language-functions.js';
import type { Impact } from './change/impact.js';
import type { ProductSemantics } from './family/products.js';
import type { Project } from './project.js';
import type { Answers } from './released.js';

/** The meaning that a language brings. "Adding a language" in the manual goes through each part. */
export interface Semantics
  extends MemberSemantics, FunctionSemantics, ProductSemantics, ResultSemantics, ReviewSemantics, VerdictSemantics {
  forms?: readonly FormDefinition[];
  /**
   * What a change spreads along, besides the names that facts and formulas hold.
   * @returns A function that one search calls for each entity of the project's own files.
   */
  dependencies?(): (entity: Entity) => Iterable<Dependency>;
  answers?: Partial<Answers>;
  /** The configurations that the options and constraints of a project's family allow. */
  spaceOf?(project: Project): ConfigurationSpace;
  /** The name of the language that they were defined for. `defineLanguage` sets it. */
  readonly owner?: string;
}

/** A form of fact: how it is declared, checked, compared and fingerprinted. Only `form` is required. */
export interface FormDefinition<Fact extends MemberFact = MemberFact> extends CheckedForm<Fact> {
  /** How a fact reads in `weft diff`. For an `OwnFact`, by default, its first word and the rest. */
  fields?(fact: Fact, item: Item): FactField[];
  /** What a fact is about, as a result is about its test. A product that lacks that lacks the fact too. */
  about?(fact: Fact, item: Item): Entity | undefined;
  /** The names in a fact along which a change spreads in another way than by `value`. */
  uses?(fact: Fact): { name: QualifiedName; way: Impact['way'] }[];
  /** What completion offers for a name in a fact. By default, whatever `check` would accept there. */
  choices?(fact: Fact, item: Item, typing: Typing): Offer[] | undefined;
  /** What completion leaves out by default, because the item's other facts name it already. */
  taken?(typing: Typing): Iterable<Entity | undefined>;
}

export interface FactField {
  /** Fields of one name are shown and compared together, in any order. */
  name: string;
  text: string;
  /** The part of the fact that it stands for, if not all. */
  compared?: unknown;
}

/** A name that is being typed. The fact and the item beside it are those of a trial, which has only that one line. */
export interface Typing {
  /** Stands in the trial's fact for the name. */
  placeholder: string;
  /** The item as the edited file has it, and the cursor's place in that file. */
  within: Item | undefined;
  offset: number;
}

export interface Offer {
  entity: Entity;
  /** How to write it, one name per segment. By default, its name. */
  path?: string[];
}

export interface Dependency {
  dependant: Entity | Waypoint;
  on: Entity | Waypoint;
  way: Impact['way'];
}

/** Passes a change on, and is itself nothing that a user declared. It is known by its identity. */
export interface Waypoint {
  form: 'waypoint';
}

export function formDefinition(form: string, { store }: ProjectFile): FormDefinition | undefined {
  return store.forms.get(form);
}

export function semanticsOf(store: Store): readonly Semantics[] {
  return store.semantics;
}
