import { formulasIn } from '../analysis/formulas.js';
import { check } from '../checker/check.js';
import { subterms, type Term } from '../checker/term.js';
import type { Span } from '../facts/source.js';
import type { ProjectFile } from '../project-file.js';
import type { Type } from '../types/type.js';
import { valueOrNothing } from '../values/failure.js';
import { run } from '../values/interpreter.js';
import type { Value } from '../values/value.js';

export interface ExpressionInfo extends Span {
  type: Type;
  /** Absent if it rests on a fault, or waits for an item, an argument or a measurement. */
  value: Value | undefined;
}

export function expressionAt(file: ProjectFile, offset: number): ExpressionInfo | undefined {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const formula = file.entities
    .filter(({ fact }) => holds(fact))
    .flatMap(formulasIn)
    .find(({ expression }) => holds(expression));
  const term = formula && subterms(check(formula)).findLast(({ at }) => holds(at));
  if (!term || term.type.form === 'error') return undefined;
  const value = waits(term) ? undefined : valueOrNothing(file.store.engine.isolated(() => run(term, file)).result);
  return { start: term.at.start, end: term.at.end, type: term.type, value };
}

function waits(root: Term): boolean {
  const parts = subterms(root);
  const bound = new Set(parts.flatMap((part) => ('parameter' in part ? part.parameter : [])));
  return parts.some((part) => part.op === 'self' || (part.op === 'variable' && !bound.has(part.entity)));
}
