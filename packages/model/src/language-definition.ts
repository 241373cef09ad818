import type { Rule } from './rules/rule.js';
import type { Vocabulary } from './vocabulary.js';

/** The part of a language that needs no parser. */
export interface LanguageDefinition {
  /** Lower case, such as `requirements`. */
  name: string;
  /** With the dot, in lower case: `.req`. */
  extension: string;
  vocabulary: Vocabulary;
  rules: Rule[];
}
