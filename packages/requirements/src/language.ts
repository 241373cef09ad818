import { defineLanguage, type Language } from '@weft-lang/services';
import { RequirementsAstReflection, type RequirementsAstType } from './generated/ast.js';
import { RequirementsGrammar } from './generated/grammar.js';
import { lowering } from './lowering.js';

export const requirements: Language = defineLanguage<RequirementsAstType>({
  name: 'requirements',
  extension: '.req',
  vocabulary: { kinds: [] },
  rules: [],
  grammar: RequirementsGrammar,
  reflection: RequirementsAstReflection,
  lowering,
});
