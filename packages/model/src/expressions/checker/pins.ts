import type { CallExpression } from '../../data/facts/expressions.js';
import type { Type } from '../../meaning/types/type.js';
import type { Checker } from './checker.js';
import { faulty, type Term } from './term.js';

/** `Sat.power at Safe` */
export function inferAt(checker: Checker, call: CallExpression, hints: readonly Type[]): Term {
  const [written, name] = call.arguments;
  const figure = checker.infer(written, hints);
  if (name.form !== 'missing')
    checker.report('unresolved-reference', name, `${checker.show(name)} cannot follow \`at\``);
  return faulty(call, [figure]);
}
