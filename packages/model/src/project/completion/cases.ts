import { keys } from '../../core/name-index.js';
import { groupBy } from '../../data/multimap.js';
import { memberFor, typeOfCases } from '../../expressions/checker/case-members.js';
import type { Formula } from '../../expressions/checker/formula.js';
import { casesIn, isCase, type TypedAxis } from '../../meaning/declarations/axes.js';
import { type Choice, choiceOf, type Choices, merged, type Trial } from './choice.js';
import { qualifiedChoices } from './names.js';
import { shortestName } from './shortest-name.js';

/** The name under which a formula reads the case of an item. */
export function caseChoice(axis: TypedAxis | undefined): Choice[] {
  return axis ? [choiceOf(memberFor(axis), undefined, typeOfCases(axis))] : [];
}

/** What may follow `at`. A name that several items have comes with its item. */
export function pinChoices(trial: Trial, formula: Formula, qualifier: string[]): Choices {
  if (qualifier.length > 0)
    return qualifiedChoices(trial, qualifier, { place: formula, accepts: isCase, shallow: true });
  const all = casesIn(formula.file);
  const byName = groupBy(all, ({ name }) => name);
  const products = formula.file.store.index.inOrder(formula.file.library, keys.products).map((one) => choiceOf(one));
  return merged(
    products.concat(
      all.map((one) => {
        const path = byName.get(one.name)!.length === 1 ? undefined : shortestName(one, { file: formula.file }, isCase);
        return { ...choiceOf(one, path), detail: one.parent!.id };
      }),
    ),
  );
}
