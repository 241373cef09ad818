import { defineLanguage } from '@weft-lang/services';
import { DecisionsAstReflection, type DecisionsAstType } from './generated/ast.js';
import { DecisionsGrammar } from './generated/grammar.js';
import { outscored } from './outscored.js';
import { type RatingFact, ratingForm } from './ratings.js';
import { score, scoreDependencies } from './score.js';
import { undecided } from './undecided.js';
import { decisionVerdict } from './verdict.js';
import { vocabulary } from './vocabulary.js';

export default defineLanguage<DecisionsAstType>({
  name: 'decisions',
  extension: '.adr',
  vocabulary,
  rules: [undecided, outscored],
  semantics: {
    forms: [ratingForm],
    members: [score],
    verdicts: [decisionVerdict],
    dependencies: () => scoreDependencies,
  },
  grammar: DecisionsGrammar,
  reflection: DecisionsAstReflection,
  // Items, links and attributes lower themselves. Only the nodes that this grammar adds need a case.
  lowering: {
    Assumption: (node, lower) => ({
      form: 'constraint',
      ...lower.span(node),
      condition: lower.expression(node.condition, node),
    }),
    Rating(node, lower): RatingFact | undefined {
      // After a syntax error, any part may be absent.
      const [option, criterion] = [lower.path(node.option), lower.text(node.criterion)];
      if (!option || !criterion) return undefined;
      return {
        form: 'decisions.rating',
        ...lower.span(node),
        option,
        criterion,
        points: lower.expression(node.points, node),
      };
    },
  },
});
