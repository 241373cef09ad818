import type { ProjectFile } from '../../core/project-file.js';
import type { Type } from '../../meaning/types/type.js';
import { checkOnce } from '../checker/check.js';
import { subterms, type Term } from '../checker/term.js';
import { Failure, valueOrNothing } from './failure.js';
import { interpret } from './interpreter.js';
import type { Value } from './value.js';

/** Reads a text from outside the project's files, such as `43.5 h`, as a value of a type. */
export function readLiteral(text: string, type: Type, file: ProjectFile): Value | undefined {
  const read = file.store.host.readExpression?.(text);
  if (!read || read.problems.length > 0) return undefined;
  const { result } = file.store.engine.isolated(() => {
    const root = checkOnce({ file, expression: read.expression, expected: { type, subject: 'This' } });
    return isLiteral(root) ? interpret(root, file) : Failure.REPORTED;
  });
  return valueOrNothing(result);
}

/** The name of a limit is no measurement, though it would meet that limit. */
export function isLiteral(root: Term): boolean {
  return !subterms(root).some(({ op }) => ['read', 'member', 'call', 'language call'].includes(op));
}
