import type { Entity } from '../../core/entities/entity.js';
import type { Finding } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Expression } from '../../data/facts/expressions.js';
import { heirOf } from '../../meaning/declarations/inheritance.js';
import type { Formula } from './formula.js';

// A formula with a `heir` is written in one place and holds for another: an inherited property, or the default of an
// attribute that reads its item. What is computed for it is kept with the heir, and its faults are shown there.

const pairs = new WeakMap<Expression, WeakMap<Entity, object>>();

function identityOf({ expression, heir }: Formula): object {
  if (!heir) return expression;
  if (heir.form === 'property') return heir;
  if (!pairs.has(expression)) pairs.set(expression, new WeakMap());
  const byHeir = pairs.get(expression)!;
  if (!byHeir.has(heir)) byHeir.set(heir, {});
  return byHeir.get(heir)!;
}

/** The options for a query of a formula. */
export const BY_FORMULA = {
  key: identityOf,
  home: ({ heir }: Formula): ProjectFile | undefined => heir && (heir.home ?? heir.file),
};

/**
 * Runs the checker or the interpreter on a formula. For an inherited one, it keeps only the faults that the formula
 * does not have where it is written.
 * @param asWritten Gives the formula as it is in that place, if it can be run there.
 */
export function withFaultsAtHeir<R>(
  formula: Formula,
  compute: (formula: Formula) => R,
  asWritten: () => Formula | undefined,
): R {
  if (!formula.heir) return compute(formula);
  const { engine } = formula.file.store;
  const { result, findings } = engine.isolated(() => compute(formula));
  // An imported file gets no diagnostics of its own.
  const written = findings.length > 0 && !formula.file.library ? asWritten() : undefined;
  const known = written ? engine.isolated(() => compute(written)).findings : [];
  for (const found of findings)
    if (!known.some(({ code, start }) => code === found.code && start === found.start))
      engine.report(movedToHeir(found, formula));
  return result;
}

export function movedToHeir(found: Finding, { file, within, heir, attribute }: Formula): Finding {
  const { start, end } = heirOf(heir!).nameSpan;
  const subject = attribute
    ? `the ${within!.form === 'attribute' ? 'default' : 'value'} of \`${attribute}\` for ${heir!.id}`
    : heir!.form === 'property'
      ? `the inherited ${heir!.id}`
      : `what ${heir!.id} inherits from ${within!.id}`;
  const related = [{ file, span: { start: found.start, end: found.end }, message: 'The formula is written here' }];
  return { code: found.code, start, end, message: `In ${subject}: ${found.message}`, hint: found.hint, related };
}
