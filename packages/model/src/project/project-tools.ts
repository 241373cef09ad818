import { compareEntities } from '../core/entities/entity.js';
import { finding } from '../core/finding.js';
import { keys } from '../core/name-index.js';
import { productLackedBy } from '../evidence/product-evidence.js';
import { caseResultsWithoutProduct } from '../evidence/test-results.js';
import { recordedReviews } from '../evidence/review/recorded.js';
import { check, checkDefinition } from '../expressions/checker/check.js';
import { formulaOf } from '../expressions/checker/formula.js';
import { causesOf } from '../expressions/checker/mismatch-advice.js';
import type { Term } from '../expressions/checker/term.js';
import { residualOf } from '../expressions/residuals/reduce.js';
import { attributeValue, wordOf } from '../expressions/values/attribute-values.js';
import { constraintsOf } from '../expressions/values/constraints.js';
import { copiesTakenIn } from '../expressions/values/copies-taken.js';
import { definitionValue, evaluate } from '../expressions/values/evaluate.js';
import { Failure, isFault, needed, outcomeOf, valueOrNothing } from '../expressions/values/failure.js';
import { gapsIn } from '../expressions/values/gaps.js';
import { interpret } from '../expressions/values/interpreter.js';
import { membersReadBy } from '../expressions/values/members-read.js';
import { isLiteral, readLiteral } from '../expressions/values/read-literal.js';
import { counterpartInBase, heirOf, mayLackMembers, memberNamed } from '../meaning/declarations/inheritance.js';
import { lookUp } from '../meaning/names/lookup.js';
import { record, type Wanted } from '../meaning/names/resolve.js';
import { wantedItem } from '../meaning/names/wanted-item.js';
import { demandValue } from '../meaning/presence/options.js';
import type { Project } from './project.js';
import { watched, watchRanges } from './range-watch.js';
import { recall } from './recall.js';
import type { Tools, WantedName } from './tools.js';

export function createTools(project: Project): Tools {
  const { store } = project;
  const { engine } = store;
  return {
    project,
    isInteractive: store.host.isInteractive === true,
    resolve(name, place, what) {
      const wanted = wantedFrom(what);
      return record(lookUp(name, place, wanted.accepts), name, place, wanted);
    },
    find(name, place, what) {
      const { outcome, chain } = lookUp(name, place, wantedFrom(what).accepts);
      return outcome === 'found' ? chain.at(-1) : undefined;
    },
    member: memberNamed,
    inBase: counterpartInBase,
    heirOf,
    mayLackMembers,
    refer: (name, target) => engine.refer(name, target),
    report: (code, at, message, more) => engine.report(finding(code, at, message, more)),
    holdersOf: (form, library) =>
      library === undefined
        ? store
            .libraries()
            .flatMap((one) => store.index.get(one, keys.holding(form)))
            .sort(compareEntities)
        : store.index.inOrder(library, keys.holding(form)),

    check: (formula) => ('form' in formula ? checkDefinition(formula) : check(formulaOf(formula))),
    value: (formula) =>
      'form' in formula
        ? watched(store, needed(definitionValue(formula)), formula.id)
        : watched(store, needed(evaluate(formulaOf(formula))), formulaOf(formula).file.excerpt(formula.expression)),
    attribute: (item, name) => watched(store, needed(attributeValue(item, name)), `${item.id}.${name}`),
    watchRanges: (compute) => watchRanges(store, compute),
    membersReadBy,
    word: wordOf,
    tryWith(checked, file, supplies) {
      const { result, findings } = engine.isolated(() => interpret(checked as Term, file, supplies));
      return { value: valueOrNothing(result), faults: findings };
    },
    gaps: (checked, file, supplies) => gapsIn(checked as Term, file, supplies),
    copiesTaken: (property) =>
      copiesTakenIn(checkDefinition(property), property.home ?? property.file, property.parent),
    isLiteral: (formula) => isLiteral(check(formulaOf(formula))),
    constraints: constraintsOf,
    literal: readLiteral,
    residual: (condition, trigger) => residualOf(formulaOf(condition), trigger),
    mismatchCauses: (figure, found, wanted) => causesOf([], found, wanted, [figure]),
    optionValue: demandValue,
    lacksProduct: (item, result) => productLackedBy(item, result) !== undefined,
    caseResultsWithoutProduct,
    hasReviews: () => recordedReviews.of(store).get().size > 0,

    attempt(compute) {
      const outcome = outcomeOf(compute);
      return isFault(outcome) ? undefined : outcome;
    },
    abandon() {
      throw Failure.REPORTED;
    },
    recall,
  };
}

function wantedFrom(what: WantedName): Wanted {
  return 'kinds' in what ? wantedItem(what.kinds, what.role) : what;
}
