import { checkOnce } from '../checker/check.js';
import { subterms } from '../checker/term.js';
import { formatType, type Type } from '../types/type.js';
import { declaredType } from '../types/written-type.js';
import { Failure } from '../values/failure.js';
import { run } from '../values/interpreter.js';
import type { Value } from '../values/value.js';
import type { Measure } from './runs.js';

/** Reads a JUnit property, such as `43.5 h`, as the value of a measurement; or says why it is none. */
export function readMeasurement(measure: Measure, text: string): { value: Value } | { fault: string } {
  const type: Type | undefined = declaredType(measure);
  if (type?.form === 'text') return { value: text };
  const { file } = measure;
  // Python writes True and False.
  const read = file.store.host.readExpression?.(type?.form === 'boolean' ? text.toLowerCase() : text);
  const subject = measure.name;
  const value =
    type && read?.problems.length === 0
      ? file.store.engine.isolated(() => {
          const term = checkOnce({ file, expression: read.expression, expected: { type, subject } });
          // The name of a limit is no measurement, though it would meet that limit.
          const borrows = subterms(term).some(({ op }) => op === 'read' || op === 'member' || op === 'call');
          return borrows ? Failure.REPORTED : run(term, file);
        }).result
      : Failure.REPORTED;
  if (!(value instanceof Failure)) return { value };
  const unitHint = type?.form === 'quantity' && /^[-+\d.e]+$/i.test(text.trim()) ? ': it needs a unit' : '';
  return {
    fault: `\`${subject}\` is given as ${JSON.stringify(text)}, which is not ${type ? formatType(type) : 'a value'}${unitHint}`,
  };
}
