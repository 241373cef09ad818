import { type AstReflection, type Grammar, GrammarUtils } from 'langium';
import { createLexicon } from '../lexer/lexicon.js';
import { TreeParser } from '../parser/tree-parser.js';
import { instancesOf } from './parts.js';
import { Sampler } from './samples.js';
import { shapeFaults } from './shape-faults.js';
import { unreadableParts } from './unreadable-parts.js';

/** The first reason why valid text of this grammar would be refused, in one line that says what to change. */
export function faultOfGrammar(grammar: Grammar, reflection: AstReflection): string | undefined {
  if (!GrammarUtils.getEntryRule(grammar)) return 'It has no entry rule. Start the rule for a whole file with `entry`.';
  const lexicon = createLexicon(grammar);
  const instances = instancesOf(grammar);
  const sampler = new Sampler(instances);
  for (const fault of shapeFaults(instances, sampler, lexicon)) return fault;
  // Recovery takes a half-typed statement for what its first three tokens say, so these must be able to tell it.
  const parser = new TreeParser(grammar, lexicon, reflection, 'three tokens');
  for (const fault of unreadableParts(instances, sampler, parser, lexicon)) return fault;
  return undefined;
}
