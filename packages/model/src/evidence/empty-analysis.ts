import { type Item, membersOf } from '../core/entities/entity.js';
import { check } from '../expressions/checker/check.js';
import { constraintFormula } from '../expressions/checker/formula.js';
import { subterms, type Term } from '../expressions/checker/term.js';
import { interpret } from '../expressions/values/interpreter.js';
import { Failure } from '../expressions/values/failure.js';
import { is } from '../expressions/values/value.js';

/** The empty list, as written, if each of an item's constraints sums or tries one. Such an analysis shows nothing. */
export function emptyListAnalysedBy(item: Item): string | undefined {
  const { file } = item;
  const isEmpty = (list: Term): boolean => {
    // A list that a function makes, as `filter` does, may be empty on purpose.
    if (list.op !== 'member' || subterms(list).some(({ op }) => op === 'variable')) return false;
    const value = file.store.engine.isolated(() => interpret(list, file)).result;
    return !(value instanceof Failure) && is(value, 'list') && value.elements.length === 0;
  };
  const lists = membersOf(item, 'constraint').map(({ condition }) => {
    const analysed = subterms(check(constraintFormula(item, condition)))
      .filter((term) => term.op === 'all' || (term.op === 'apply' && term.name === 'sum'))
      .map(({ operands }) => operands[0]);
    return analysed.every(isEmpty) ? analysed.at(0) : undefined;
  });
  return lists[0] && lists.every(Boolean) ? file.excerpt(lists[0].at) : undefined;
}
