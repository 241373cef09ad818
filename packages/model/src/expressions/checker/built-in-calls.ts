import { createEntity } from '../../core/entities/entity.js';
import type { CallExpression } from '../../data/facts/expressions.js';
import type { Name } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import { BOOLEAN, ERROR, formatType, listOf, type Type } from '../../meaning/types/type.js';
import { abandon, typeList } from './calls.js';
import type { Checker } from './checker.js';
import { asPowers } from './conversions.js';
import { applyToCopies, hintForSumOf } from './copies.js';
import { withAllCopies, withoutAbsent } from './copy-lists.js';
import { inferItems } from './items-of-kind.js';
import { builtInFunctions, inferLanguageCall } from './language-functions.js';
import { applyOverload } from './operations.js';
import { needsHint } from './references.js';
import { faulty, isFaulty, term, type Term } from './term.js';

export function inferBuiltInCall(checker: Checker, call: CallExpression, name: Name, hints: readonly Type[]): Term {
  const definition = builtInFunctions(checker.formula.file).get(name.text)!;
  const { description, signatures } = definition;
  checker.engine.refer(name, checker.formula.file.store.builtIns.entity('built-in function', name.text, description));
  const usage = listed(
    signatures.map((parameters) => quoted(`${name.text}(${parameters.join(', ')})`)),
    'or',
  );
  const misused = (): Term => {
    if (!call.arguments.some(({ form }) => form === 'missing'))
      checker.report('type-mismatch', call, `${name.text} is written ${usage}`, { hint: description });
    // The arguments of a language's function need not be expressions.
    return 'check' in definition ? faulty(call) : abandon(checker, call);
  };
  if ('check' in definition) return inferLanguageCall(checker, definition, call, hints) ?? misused();
  if (name.text === 'all' || name.text === 'any' || name.text === 'filter' || name.text === 'map')
    return inferEach(checker, call, name.text) ?? misused();
  if (name.text === 'items') return inferItems(checker, call) ?? misused();

  // In `max(low, level)`, the second argument says which enum the first is of.
  const leader = call.arguments.find((argument) => !needsHint(checker, argument)) ?? call.arguments[0];
  const leading = leader && checker.infer(leader, hints);
  const operands = call.arguments.map((argument) =>
    argument === leader ? leading : checker.infer(argument, [leading.type]),
  );
  const apply = (given: Term[] | undefined): Term | undefined =>
    given && applyToCopies(name.text, given, (all) => applyOverload(name.text, definition.overloads, call, all));
  const compares = name.text === 'min' || name.text === 'max';
  const result = apply(operands) ?? (compares ? apply(asPowers(operands)) : undefined);
  if (result) return result;
  const forCopies = name.text === 'sum' && operands.length === 1 && hintForSumOf(operands[0], checker.formula.file);
  const reason = forCopies ? ': this formula gives one figure, and not one for each copy' : '';
  checker.report('type-mismatch', call, `${name.text} cannot take ${typeList(operands)}${reason}`, {
    hint: forCopies || `Write ${usage}. ${description}${definition.advice ? ` ${definition.advice}` : ''}`,
  });
  return faulty(call, operands);
}

function inferEach(checker: Checker, call: CallExpression, op: 'all' | 'any' | 'filter' | 'map'): Term | undefined {
  const [over, lambda] = call.arguments;
  if (call.arguments.length !== 2 || lambda.form !== 'lambda') return undefined;
  let list = checker.infer(over);
  if (op === 'map') list = withAllCopies(list);
  if (list.type.form === 'item') list = term({ op: 'to list' }, listOf(list.type), over, [list]);
  if (op === 'all' || op === 'any') list = withoutAbsent(list);
  if (list.type.form !== 'list' && !isFaulty(list)) {
    checker.report(
      'type-mismatch',
      over,
      `${op} goes over a list, but ${checker.show(over)} is ${formatType(list.type)}`,
    );
    list = faulty(over, [list]);
  }
  const { file, within } = checker.formula;
  const parameter = createEntity('parameter', lambda.parameter, lambda.parameter, { file, parent: within });
  checker.engine.refer(lambda.parameter, parameter);
  const element = list.type.form === 'list' ? list.type.element : ERROR;
  checker.variables.push({ entity: parameter, type: element.form === 'none' ? ERROR : element });
  const body =
    op === 'map'
      ? checker.infer(lambda.body)
      : checker.expect(lambda.body, { type: BOOLEAN, subject: `The condition in ${op}` });
  checker.variables.pop();
  // Over `[]` the condition never runs, and its parameter has no type to check it by.
  if (element.form === 'none')
    return op === 'filter' || op === 'map' ? list : term({ op: 'constant', value: op === 'all' }, BOOLEAN, call);
  return term({ op, parameter }, op === 'map' ? listOf(body.type) : op === 'filter' ? list.type : BOOLEAN, call, [
    list,
    body,
  ]);
}
