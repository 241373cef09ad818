import type { MemberFact } from '../data/facts/declarations.js';
import type { Name } from '../data/facts/source.js';
import type { Vocabulary } from '../data/vocabulary.js';
import type { Entity, EntityForm, FactByForm, Item } from './entities/entity.js';

/** A language, as far as the lower layers know it. `LanguageDefinition` adds its rules and its semantics. */
export interface InstalledLanguage {
  /** Lower case, such as `requirements`. */
  name: string;
  /** With the dot, in lower case: `.req`. */
  extension: string;
  vocabulary: Vocabulary;
}

/** A name that a fact declares, and what it stands for. */
export type Declared = {
  [Form in EntityForm]: {
    form: Form;
    name: Name;
    fact: FactByForm[Form];
    /** Its first use in an item declares it, and later ones do not. */
    implicit?: true;
  };
}[EntityForm];

/** How a form of fact is declared. Each layer above extends this with what it needs to know of the form. */
export interface DeclaringForm<Fact extends MemberFact = MemberFact> {
  form: Fact['form'];
  /** For an `OwnFact`: the built-in kinds in whose body it may stand. */
  on?: readonly string[];
  /** The names that a fact declares, such as a property. It may read nothing but the fact. */
  declares?(fact: Fact): Declared[];
  /** `Tools.holdersOf` is to find its facts in the whole project. */
  indexed?: true;
  /** Its facts give an item cases, of which it is in one at a time. The form must be `indexed`. */
  cases?: CasesDefinition;
  /** The ports that a fact joins, each as the path from a part to its port. */
  ends?(fact: Fact): readonly (readonly Name[])[];
}

/** A figure may read which case an item is in, and a `require` must then hold in all. */
export interface CasesDefinition {
  /** The name under which formulas read the case, and the word for it in messages. Anything else of that name comes first. */
  name: string;
  /** One sentence, for hover and completion. */
  description: string;
  /** The members of an item that are its cases, inherited ones too. It may read names, but no value. */
  of(item: Item): readonly Entity[];
}

/** What one language contributes. Each layer above extends this too. */
export interface DeclaringSemantics {
  forms?: readonly DeclaringForm[];
}
