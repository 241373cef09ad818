import { formulasIn } from '../../analysis/formulas.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Span } from '../../data/facts/source.js';
import { check } from '../../expressions/checker/check.js';
import { subterms, type Term } from '../../expressions/checker/term.js';
import { type Figure, figureOf } from '../../expressions/values/case-text.js';
import { inEachCase } from '../../expressions/values/each-case.js';
import { valueOrNothing } from '../../expressions/values/failure.js';
import { interpret } from '../../expressions/values/interpreter.js';
import type { Type } from '../../meaning/types/type.js';

/** It has no value either while it waits for an item, an argument or a measurement. */
export interface ExpressionInfo extends Span, Figure {
  type: Type;
}

export function expressionAt(file: ProjectFile, offset: number): ExpressionInfo | undefined {
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const formula = file.entities
    .filter(({ fact }) => holds(fact))
    .flatMap(formulasIn)
    .find(({ expression }) => holds(expression));
  const term = formula && subterms(check(formula)).findLast(({ at }) => holds(at));
  if (!term || term.type.form === 'error') return undefined;
  const { store } = file;
  const values = inEachCase(store, () =>
    waits(term) ? undefined : valueOrNothing(store.engine.isolated(() => interpret(term, file)).result),
  );
  return { start: term.at.start, end: term.at.end, type: term.type, ...figureOf(values) };
}

function waits(root: Term): boolean {
  const parts = subterms(root);
  const bound = new Set(
    parts.flatMap((part) =>
      'parameter' in part ? part.parameter : ('application' in part && part.application.variables) || [],
    ),
  );
  return parts.some((part) => part.op === 'self' || (part.op === 'variable' && !bound.has(part.entity)));
}
