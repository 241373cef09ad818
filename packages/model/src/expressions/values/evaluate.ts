import { compareFiles } from '../../core/entities/entity.js';
import { finding } from '../../core/finding.js';
import { query } from '../../core/incremental/query.js';
import { cyclePath } from '../../data/phrases.js';
import { compareText } from '../../data/prose.js';
import { check } from '../checker/check.js';
import { asWritten, definitionFormula, type Formula, isDefined } from '../checker/formula.js';
import { BY_FORMULA, movedToHeir, withFaultsAtHeir } from '../checker/inherited-formulas.js';
import type { Definition } from '../checker/term.js';
import { type Computed, Failure } from './failure.js';
import { interpret } from './interpreter.js';
import { shownAsDemanded } from './value-text.js';

function run(formula: Formula): Computed {
  const root = check(formula);
  const isProse = root.op === 'text' && formula.within?.form !== 'property';
  const isTyped = formula.expected !== undefined;
  return interpret(root, BY_FORMULA.home(formula) ?? formula.file, { listsCases: isProse, isTyped });
}

/** The value of a formula that needs nothing supplied. Its faults are recorded with its file. */
export const evaluate = query(
  'values',
  (formula: Formula): Computed => {
    const { engine } = formula.file.store;
    const value = withFaultsAtHeir(formula, run, () =>
      formula.within?.form === 'attribute' ? undefined : asWritten(formula),
    );
    const { cycle } = engine;
    if (cycle) reportCycle(formula, cycle.filter(isFormula));
    return formula.expected && !(value instanceof Failure) ? shownAsDemanded(value, formula.expected.type) : value;
  },
  { ...BY_FORMULA, byCase: true, onCycle: () => Failure.CIRCULAR },
);

export const definitionValue = query('values', (entity: Definition): Computed => evaluate(definitionFormula(entity)), {
  byCase: true,
  onCycle: () => Failure.CIRCULAR,
});

export function isFormula(argument: unknown): argument is Formula {
  return typeof argument === 'object' && argument !== null && 'expression' in argument;
}

/**
 * Which attribute a formula reads may depend on a value, so a cycle through one shows only now.
 * The first such formula reports it. Cycles among definitions alone are found from their text, by the `cycle` rule.
 */
function reportCycle(formula: Formula, formulas: Formula[]): void {
  const [first] = formulas
    .filter(({ within }) => !within || !isDefined(within))
    .sort(
      (a, b) =>
        compareFiles(a.file, b.file) ||
        a.expression.start - b.expression.start ||
        compareText(a.heir?.id ?? '', b.heir?.id ?? ''),
    );
  if (first?.expression !== formula.expression || first.heir !== formula.heir) return;
  const start = formulas.indexOf(first);
  const names = [...formulas.slice(start), ...formulas.slice(0, start)].map(({ within, heir = within, attribute }) =>
    heir?.form === 'item' && attribute ? `${heir.id}.${attribute}` : (heir?.id ?? ''),
  );
  const found = finding('cycle', formula.expression, `This value depends on itself: ${cyclePath(names)}`);
  formula.file.store.engine.report(formula.heir ? movedToHeir(found, formula) : found);
}
