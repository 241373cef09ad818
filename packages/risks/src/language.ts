import { defineLanguage, type Language } from '@weft-lang/services';
import { RisksAstReflection, type RisksAstType } from './generated/ast.js';
import { RisksGrammar } from './generated/grammar.js';
import { hints } from './hints.js';
import { lowering } from './lowering.js';
import { rules } from './rules/index.js';
import { semantics } from './semantics.js';
import { vocabulary } from './vocabulary.js';

export const risks: Language = defineLanguage<RisksAstType>({
  name: 'risks',
  extension: '.risk',
  vocabulary,
  rules,
  semantics,
  grammar: RisksGrammar,
  reflection: RisksAstReflection,
  lowering,
  hints,
  looksNearby: true,
  skipGrammarCheck: true,
});
