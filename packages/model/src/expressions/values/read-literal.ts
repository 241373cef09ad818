import type { ProjectFile } from '../../core/project-file.js';
import type { Type } from '../../meaning/types/type.js';
import { checkOnce } from '../checker/check.js';
import { subterms } from '../checker/term.js';
import { Failure, valueOrNothing } from './failure.js';
import { interpret } from './interpreter.js';
import type { Value } from './value.js';

/** Reads a text from outside the project's files, such as `43.5 h`, as a value of a type. */
export function readLiteral(text: string, type: Type, file: ProjectFile): Value | undefined {
  const read = file.store.host.readExpression?.(text);
  if (!read || read.problems.length > 0) return undefined;
  const { result } = file.store.engine.isolated(() => {
    const root = checkOnce({ file, expression: read.expression, expected: { type, subject: 'This' } });
    // The name of a limit is no measurement, though it would meet that limit.
    const borrows = subterms(root).some(({ op }) => ['read', 'member', 'call', 'language call'].includes(op));
    return borrows ? Failure.REPORTED : interpret(root, file);
  });
  return valueOrNothing(result);
}
