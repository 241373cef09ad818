import type { RuleContextOver, RuleOver } from '../analysis/rules/rule.js';
import type { InstalledLanguage } from '../core/language.js';
import type { Project } from './project.js';
import type { Semantics } from './semantics.js';

export type Rule = RuleOver<Project>;
export type RuleContext = RuleContextOver<Project>;

/** The part of a language that needs no parser. */
export interface LanguageDefinition extends InstalledLanguage {
  rules: Rule[];
  /** What its facts mean, beyond what items, links, attributes and constraints mean in every language. */
  semantics?: Semantics;
  /**
   * What it says of an item rests only on the item's own lines, what they name, and which sorts of link it has.
   * Without this, a family with too many configurations to check each is `undecided`.
   */
  looksNearby?: true;
}

/** A language may be made from another, as `{ ...risks, name, vocabulary }`. The meaning that it copies counts only once. */
export function distinctSemantics(languages: readonly LanguageDefinition[]): Semantics[] {
  const installed = new Set(languages.map(({ name }) => name));
  return languages.flatMap(({ name, semantics }) => {
    const owner = semantics?.owner ?? name;
    if (!semantics || (owner !== name && installed.has(owner))) return [];
    installed.add(owner);
    return semantics;
  });
}

// `file.language` is the whole definition. Its rules take a `Project`, which the layer that holds files cannot name.
declare module '../core/language.js' {
  interface InstalledLanguage {
    rules: Rule[];
    semantics?: Semantics;
    looksNearby?: true;
  }
}
