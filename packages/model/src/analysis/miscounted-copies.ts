import { finding } from '../core/finding.js';
import { check } from '../expressions/checker/check.js';
import { countedPartsOf, hasParts } from '../expressions/checker/copy-lists.js';
import { asWritten, type Formula } from '../expressions/checker/formula.js';
import { BY_FORMULA, withFaultsAtHeir } from '../expressions/checker/inherited-formulas.js';
import type { Term } from '../expressions/checker/term.js';
import { copiesTakenIn, hasCountedParts } from '../expressions/values/copies-taken.js';

/** Reports where a formula takes another number of copies of a part than there are. */
export function checkCopiesIn(formula: Formula): void {
  if (!hasParts(formula.file.store) || !hasCountedParts(check(formula))) return;
  withFaultsAtHeir(formula, reportMiscounts, () =>
    formula.within?.form === 'attribute' ? undefined : asWritten(formula),
  );
}

function reportMiscounts(formula: Formula): void {
  const { file } = formula;
  const { engine } = file.store;
  const taken = copiesTakenIn(check(formula), BY_FORMULA.home(formula) ?? file);
  for (const { figure, copies, factors, meansOne, addedBy } of taken) {
    if (meansOne || someMultiplyTo(copies, factors)) continue;
    const text = file.excerpt(figure.at);
    const [part] = countedPartsOf(figure as Term);
    if (copies === 0) {
      const message = `\`${text}\` counts here, but it is the figure of a part that has no copies`;
      const hint = `Write \`sum(${text})\`, which is zero then, or ask \`if count(${part.name}) > 0\`. If one copy is meant, write \`1 * ${text}\`.`;
      engine.report(finding('absent-part', figure.at, message, { hint }));
    } else if (addedBy === 'sum' && factors.length > 0) {
      const message = `\`${text}\` is part of a formula here, so \`sum\` takes only one copy of it. There are ${copies}, and no factor stands for them`;
      const hint = `For all copies, write \`sum(${text})\` in its place. If the factor is the number that you mean, write \`1 * ${text}\`.`;
      engine.report(finding('ambiguous-notation', figure.at, message, { hint }));
    }
  }
}

function someMultiplyTo(wanted: number, factors: number[]): boolean {
  if (wanted === 0) return factors.includes(0);
  const products = new Set([1]);
  for (const factor of factors)
    for (const product of [...products]) if (wanted % (product * factor) === 0) products.add(product * factor);
  return products.has(wanted);
}
