import { defineLanguage, type Language } from '@weft-lang/services';
import { DefinitionsAstReflection, type DefinitionsAstType } from './generated/ast.js';
import { DefinitionsGrammar } from './generated/grammar.js';
import { hints } from './hints.js';
import { lowering } from './lowering.js';
import { semantics } from './semantics.js';
import { vocabulary } from './vocabulary.js';

export const definitions: Language = defineLanguage<DefinitionsAstType>({
  name: 'definitions',
  extension: '.defs',
  vocabulary,
  rules: [],
  semantics,
  grammar: DefinitionsGrammar,
  reflection: DefinitionsAstReflection,
  lowering,
  hints,
  looksNearby: true,
  skipGrammarCheck: true,
});
