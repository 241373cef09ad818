import type { MemberFact } from '../data/facts/declarations.js';
import type { Name } from '../data/facts/source.js';
import type { Vocabulary } from '../data/vocabulary.js';
import type { EntityForm, FactByForm } from './entities/entity.js';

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
}

/** What one language contributes. Each layer above extends this too. */
export interface DeclaringSemantics {
  forms?: readonly DeclaringForm[];
}
