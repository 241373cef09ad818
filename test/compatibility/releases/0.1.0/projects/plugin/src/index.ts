import { defineLanguage } from '@weft-lang/services';
import { DecisionsAstReflection, type DecisionsAstType } from './generated/ast.js';
import { DecisionsGrammar } from './generated/grammar.js';
import { undecided } from './undecided.js';
import { vocabulary } from './vocabulary.js';

export default defineLanguage<DecisionsAstType>({
  name: 'decisions',
  extension: '.adr',
  vocabulary,
  rules: [undecided],
  grammar: DecisionsGrammar,
  reflection: DecisionsAstReflection,
  // Items, links and attributes lower themselves. Only the nodes that this grammar adds need a case.
  lowering: {
    Assumption: (node, lower) => ({
      form: 'constraint',
      ...lower.span(node),
      condition: lower.expression(node.condition, node),
    }),
  },
});
