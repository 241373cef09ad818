import { budgetShape } from '../budgets/budget-shape.js';
import { closestName } from '../closest-name.js';
import { componentOf } from '../declarations/parts.js';
import { quoted } from '../diagnostics/phrases.js';
import { whereIs } from '../entities/describe.js';
import { childrenOf, createEntity } from '../entities/entity.js';
import type { CallExpression } from '../facts/expressions.js';
import type { Name } from '../facts/source.js';
import { listed } from '../prose.js';
import { BOOLEAN, ERROR, formatType, numeric, type Type } from '../types/type.js';
import { abandon, typeList } from './calls.js';
import { typeOfDefinition } from './check.js';
import type { Checker } from './checker.js';
import { BUILT_IN_FUNCTIONS } from './functions.js';
import { causesOf } from './mismatch-advice.js';
import { applyOverload } from './operations.js';
import { needsHint } from './references.js';
import { faulty, isFaulty, term, type Term } from './term.js';

export function inferBuiltInCall(checker: Checker, call: CallExpression, name: Name, hints: readonly Type[]): Term {
  const { description, signatures, overloads } = BUILT_IN_FUNCTIONS.get(name.text)!;
  checker.engine.refer(name, checker.formula.file.store.builtIns.entity('built-in function', name.text, description));
  const usage = listed(
    signatures.map((parameters) => quoted(`${name.text}(${parameters.join(', ')})`)),
    'or',
  );
  const misused = (): Term => {
    if (!call.arguments.some(({ form }) => form === 'missing'))
      checker.report('type-mismatch', call, `${name.text} is written ${usage}`, { hint: description });
    return name.text === 'total' ? faulty(call) : abandon(checker, call);
  };
  if (name.text === 'total') return inferTotal(checker, call, hints) ?? misused();
  if (name.text === 'all' || name.text === 'any' || name.text === 'filter')
    return inferEach(checker, call, name.text) ?? misused();

  // In `max(low, level)`, the second argument says which enum the first is of.
  const leader = call.arguments.find((argument) => !needsHint(checker, argument)) ?? call.arguments[0];
  const leading = leader && checker.infer(leader, hints);
  const operands = call.arguments.map((argument) =>
    argument === leader ? leading : checker.infer(argument, [leading.type]),
  );
  const result = applyOverload(name.text, overloads, call, operands);
  if (result) return result;
  checker.report('type-mismatch', call, `${name.text} cannot take ${typeList(operands)}`, {
    hint: `Write ${usage}. ${description}`,
  });
  return faulty(call, operands);
}

function inferEach(checker: Checker, call: CallExpression, op: 'all' | 'any' | 'filter'): Term | undefined {
  const [over, lambda] = call.arguments;
  if (call.arguments.length !== 2 || lambda.form !== 'lambda') return undefined;
  let list = checker.infer(over);
  if (list.type.form === 'item') list = term({ op: 'to list' }, { form: 'list', element: list.type }, over, [list]);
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
  const body = checker.expect(lambda.body, { type: BOOLEAN, subject: `The condition in ${op}` });
  checker.variables.pop();
  // Over `[]` the condition never runs, and its parameter has no type to check it by.
  if (element.form === 'none')
    return op === 'filter' ? list : term({ op: 'constant', value: op === 'all' }, BOOLEAN, call);
  return term({ op, parameter }, op === 'filter' ? list.type : BOOLEAN, call, [list, body]);
}

function inferTotal(checker: Checker, call: CallExpression, hints: readonly Type[]): Term | undefined {
  const [name] = call.arguments;
  if (call.arguments.length !== 1 || name.form !== 'name') return undefined;
  const component = checker.formula.self?.item;
  if (!component || !checker.formula.self?.kinds[0].members.includes('part')) {
    checker.report('type-mismatch', call, '`total` adds up the parts of a component, so it can stand only inside one');
    return faulty(call);
  }
  const { first, odd, type } = budgetShape({ file: component.file, component, property: name.text });
  const result = (of: Type): Term => term({ op: 'total', component, property: name.text }, of, call);
  if (first) checker.engine.refer(name, first);
  if (type?.form === 'error') return result(ERROR);
  if (first && odd) {
    const [usual, unusual] = [typeOfDefinition(first), typeOfDefinition(odd)];
    const message = `total(${name.text}) cannot add ${odd.id}, which is ${formatType(unusual)}, to ${first.id}, which is ${formatType(usual)}`;
    checker.report('type-mismatch', call, message, {
      hint: `${odd.id} is defined at ${whereIs(odd)}.`,
      related: [{ file: odd.file, span: odd.fact.value, message: formatType(unusual) }],
      causes: causesOf([], unusual, usual, [odd]),
    });
    return result(ERROR);
  }
  if (type) {
    if (numeric(type)?.point === false) return result(type);
    checker.report(
      'type-mismatch',
      call,
      `total can add up only numbers and quantities, but ${quoted(name.text)} is ${formatType(type)}`,
    );
    return result(ERROR);
  }
  // No part has the property yet. The sum is zero, of whatever is expected here.
  const parts = childrenOf(component, 'part');
  const others = parts.flatMap((part) =>
    childrenOf(componentOf(part) ?? part, 'property').map((property) => property.name),
  );
  const meant = closestName(name.text, others);
  const expected = hints.find((hint) => numeric(hint)?.point === false || hint.form === 'error');
  if (expected && !meant) return result(expected);
  const message =
    parts.length > 0
      ? `No part of ${component.id} has a property named ${quoted(name.text)}`
      : `${component.id} has no parts whose ${quoted(name.text)} could be added up`;
  if (!component.fact.broken) checker.report('unresolved-reference', name, message, { suggest: () => meant });
  return result(ERROR);
}
