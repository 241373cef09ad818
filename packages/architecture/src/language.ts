import { defineLanguage, type Language } from '@weft-lang/services';
import { ArchitectureAstReflection, type ArchitectureAstType } from './generated/ast.js';
import { ArchitectureGrammar } from './generated/grammar.js';
import { hints } from './hints.js';
import { lowering } from './lowering.js';
import { rules } from './rules/index.js';
import { semantics } from './semantics.js';
import { vocabulary } from './vocabulary.js';

export const architecture: Language = defineLanguage<ArchitectureAstType>({
  name: 'architecture',
  extension: '.arch',
  vocabulary,
  rules,
  semantics,
  grammar: ArchitectureGrammar,
  reflection: ArchitectureAstReflection,
  lowering,
  hints,
  looksNearby: true,
  skipGrammarCheck: true,
});
