import { defineLanguage, type Language } from '@weft-lang/services';
import { RisksAstReflection, type RisksAstType } from './generated/ast.js';
import { RisksGrammar } from './generated/grammar.js';
import { lowering } from './lowering.js';

export const risks: Language = defineLanguage<RisksAstType>({
  name: 'risks',
  extension: '.risk',
  vocabulary: { kinds: [] },
  rules: [],
  grammar: RisksGrammar,
  reflection: RisksAstReflection,
  lowering,
});
