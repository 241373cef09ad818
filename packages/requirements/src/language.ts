import { defineLanguage, type Language } from '@weft-lang/services';
import { RequirementsAstReflection, type RequirementsAstType } from './generated/ast.js';
import { RequirementsGrammar } from './generated/grammar.js';
import { hints } from './hints.js';
import { lowering } from './lowering.js';
import { rules } from './rules/index.js';
import { semantics } from './semantics.js';
import { vocabulary } from './vocabulary.js';

export const requirements: Language = defineLanguage<RequirementsAstType>({
  name: 'requirements',
  extension: '.req',
  vocabulary,
  rules,
  semantics,
  grammar: RequirementsGrammar,
  reflection: RequirementsAstReflection,
  lowering,
  hints,
  looksNearby: true,
  skipGrammarCheck: true,
});
