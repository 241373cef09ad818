import { defineLanguage, type Language } from '@weft-lang/services';
import { VerificationAstReflection, type VerificationAstType } from './generated/ast.js';
import { VerificationGrammar } from './generated/grammar.js';
import { hints } from './hints.js';
import { lowering } from './lowering.js';
import { rules } from './rules/index.js';
import { semantics } from './semantics.js';
import { vocabulary } from './vocabulary.js';

export const verification: Language = defineLanguage<VerificationAstType>({
  name: 'verification',
  extension: '.tst',
  vocabulary,
  rules,
  semantics,
  grammar: VerificationGrammar,
  reflection: VerificationAstReflection,
  lowering,
  hints,
  looksNearby: true,
  skipGrammarCheck: true,
});
