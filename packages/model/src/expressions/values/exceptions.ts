import type { ProjectFile } from '../../core/project-file.js';
import type { Gap } from '../checker/language-functions.js';
import type { Term } from '../checker/term.js';
import { valueOrNothing } from './failure.js';
import { gapsIn } from './gaps.js';
import { interpret, type Supplies } from './interpreter.js';
import { elementsOf, type Value } from './value.js';

/** An element for which the condition of an `all` does not hold. */
export interface Exception {
  element: Value;
  /** The unset figures with which it might hold. */
  gaps: readonly Gap[];
}

export function exceptionsTo(all: Term | undefined, file: ProjectFile, supplies: Supplies): Exception[] {
  if (all?.op !== 'all') return [];
  const valueOf = (term: Term, given: Supplies): Value | undefined =>
    valueOrNothing(file.store.engine.isolated(() => interpret(term, file, given)).result);
  const [list, condition] = all.operands;
  return elementsOf(valueOf(list, supplies) ?? null).flatMap((element) => {
    const given = { ...supplies, variables: new Map(supplies.variables).set(all.parameter, element) };
    const outcome = valueOf(condition, given);
    return outcome === true || outcome === undefined ? [] : { element, gaps: gapsIn(condition, file, given) };
  });
}
