import { defineLanguage, type Language } from '@weft-lang/services';
import { VariantsAstReflection, type VariantsAstType } from './generated/ast.js';
import { VariantsGrammar } from './generated/grammar.js';
import { hints } from './hints.js';
import { lowering } from './lowering.js';
import { rules } from './rules/index.js';
import { semantics } from './semantics.js';
import { vocabulary } from './vocabulary.js';

export const variants: Language = defineLanguage<VariantsAstType>({
  name: 'variants',
  extension: '.variants',
  vocabulary,
  rules,
  semantics,
  grammar: VariantsGrammar,
  reflection: VariantsAstReflection,
  lowering,
  hints,
  looksNearby: true,
  skipGrammarCheck: true,
});
