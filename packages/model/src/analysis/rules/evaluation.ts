import { resultsOf } from '../../evidence/test-results.js';
import { check } from '../../expressions/checker/check.js';
import { constraintFormula } from '../../expressions/checker/formula.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { interpret } from '../../expressions/values/interpreter.js';
import type { CoreRule } from './rule.js';

export const evaluation: CoreRule = {
  code: 'evaluation',
  severity: 'error',
  summary: 'A value cannot be computed, as after a division by zero.',
  why: 'A constraint over such a value is neither met nor broken, so its requirement stays open.',
  fix: 'Correct the figure, or guard the calculation with `if`.',
  example: {
    wrong: { 'figures.defs': 'const Draw = 0 mA\nconst Runtime = 900 mAh / Draw' },
    right: { 'figures.defs': 'const Draw = 20 mA\nconst Runtime = 900 mAh / Draw' },
  },
  // Other formulas report their own faults. A constraint over measurements has a value only with a result.
  kinds: ['test'],
  checkItem(test, { report }) {
    if (!test.members || isDropped(test)) return;
    for (const { constraints, measurements, missing, file, span } of resultsOf(test)) {
      for (const { fact, holds, measured } of missing.length === 0 ? constraints : []) {
        if (!measured || holds !== undefined) continue;
        const [fault] = file.store.engine.isolated(() =>
          interpret(check(constraintFormula(test, fact.condition)), test.file, { variables: measurements }),
        ).findings;
        if (!fault) continue;
        const message = `${fault.message}, with the measurements at ${file.path}:${file.locate(span).line}`;
        report(fault, message, { code: fault.code, related: [{ file, span, message: 'The result' }] });
      }
    }
  },
};
