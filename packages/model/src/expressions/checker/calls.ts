import { childrenOf, compareEntities, type EntityOf } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import type { CallExpression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import type { QualifiedName } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { counted, listed } from '../../data/prose.js';
import { lookUp } from '../../meaning/names/lookup.js';
import { ambiguous, record, type Wanted } from '../../meaning/names/resolve.js';
import { convertsToText, isSameType, isSubtype } from '../../meaning/types/relations.js';
import { ERROR, formatType, type Type } from '../../meaning/types/type.js';
import { declaredType } from '../../meaning/types/written-type.js';
import { inferBuiltInCall } from './built-in-calls.js';
import { typeOfDefinition } from './check.js';
import type { Checker } from './checker.js';
import { applyToCopies } from './copies.js';
import { withCopiesWithin } from './copy-lists.js';
import type { Expectation } from './formula.js';
import { builtInFunctions } from './language-functions.js';
import { MATHEMATICS, OTHER_FUNCTIONS } from './mathematics.js';
import { applyOverload } from './operations.js';
import { faulty, isFaulty, term, type Term } from './term.js';

type Fn = EntityOf<'function'>;

const A_FUNCTION: Wanted = { accepts: ({ form }) => form === 'function', noun: 'function' };

export function parametersOf(fn: Fn): (Expectation & { name: string })[] {
  return childrenOf(fn, 'parameter').map((parameter) => ({
    name: parameter.name,
    type: declaredType(parameter) ?? ERROR,
    subject: `The parameter ${quoted(parameter.name)} of ${fn.name}`,
    optional: 'type' in parameter.fact && parameter.fact.type.form === 'optional',
  }));
}

function signatureOf(fn: Fn): string {
  return `${fn.name}(${parametersOf(fn)
    .map(({ name, type }) => `${name}: ${formatType(type)}`)
    .join(', ')})`;
}

/** Checks the arguments of a call that has failed, for the sake of their own references and faults. */
export function abandon(checker: Checker, call: CallExpression): Term {
  return faulty(
    call,
    call.arguments.flatMap((argument) => (argument.form === 'lambda' ? [] : checker.infer(argument, [ERROR]))),
  );
}

export function inferCall(checker: Checker, call: CallExpression, hints: readonly Type[]): Term {
  const { formula, engine } = checker;
  const path = nameChain(call.callee);
  if (!path) {
    if (call.callee.form !== 'missing')
      checker.report('type-mismatch', call.callee, 'Only a function can be called, as in `count(list)`');
    return abandon(checker, call);
  }
  const name = path[path.length - 1];
  const lookup = lookUp(path, formula, A_FUNCTION.accepts);
  const builtIns = builtInFunctions(formula.file);
  const isBuiltIn = builtIns.has(name.text);
  if (lookup.outcome === 'missing' && isBuiltIn) {
    if (path.length === 1) return inferBuiltInCall(checker, call, name, hints);
    const hint = `Write ${quoted(
      `${name.text}(${path
        .slice(0, -1)
        .map(({ text }) => text)
        .join('.')}${call.arguments.length > 0 ? ', ...' : ''})`,
    )}.`;
    checker.report(
      'unresolved-reference',
      name,
      `${quoted(name.text)} is a function, and stands before its arguments`,
      { hint },
    );
    return abandon(checker, call);
  }
  const advice = lookup.outcome === 'missing' && path.length === 1 && OTHER_FUNCTIONS.get(name.text);
  if (advice) {
    checker.report('unresolved-reference', name, `There is no function named ${quoted(name.text)}`, {
      hint: `${advice}.`,
    });
    return abandon(checker, call);
  }
  if (lookup.outcome !== 'found') {
    record(lookup, path, formula, { ...A_FUNCTION, extra: () => builtIns.keys() });
    return abandon(checker, call);
  }
  lookup.chain.slice(0, -1).forEach((qualifier, i) => engine.refer(path[i], qualifier));
  return inferOwnCall(
    checker,
    call,
    path,
    overloadsOf(lookup.chain[path.length - 1] as Fn),
    // A project's own `ln` may be older than ours, so it takes the name whole.
    isBuiltIn && path.length === 1 && !MATHEMATICS.has(name.text) && name.text !== 'map' && name.text !== 'items',
  );
}

/** The functions of one name in one package, in file order. */
export function overloadsOf({ file, name, id }: Fn): Fn[] {
  const sameName = file.store.index.get(file.library, file.package ? keys.inPackage(file.package, name) : name);
  return sameName
    .filter((entity): entity is Fn => entity.form === 'function' && entity.id === id)
    .sort(compareEntities);
}

function inferOwnCall(
  checker: Checker,
  call: CallExpression,
  path: QualifiedName,
  overloads: Fn[],
  orBuiltIn: boolean,
): Term {
  const name = path[path.length - 1];
  const candidates = overloads.filter(({ fact }) => fact.parameters.length === call.arguments.length);
  const called = (entity: Fn, operands: Term[]): Term => {
    checker.engine.refer(name, entity);
    return term(
      { op: 'call', entity },
      typeOfDefinition(entity),
      call,
      operands.map((one) => withCopiesWithin(one)),
    );
  };
  if (orBuiltIn && (candidates.length === 0 || call.arguments.some(({ form }) => form === 'lambda')))
    return inferBuiltInCall(checker, call, name, []);
  if (candidates.length === 0) {
    checker.engine.refer(name, overloads[0]);
    const counts = [...new Set(overloads.map(({ fact }) => fact.parameters.length))];
    const takes =
      counts.length === 1 ? counted(counts[0], 'argument') : `${listed(counts.map(String), 'or')} arguments`;
    const hint = listed(
      overloads.map((fn) => quoted(signatureOf(fn))),
      'or',
    );
    if (overloads.every(({ fact }) => fact.body.form !== 'missing'))
      checker.report('type-mismatch', call, `${name.text} takes ${takes}, but is given ${call.arguments.length}`, {
        hint,
      });
    return abandon(checker, call);
  }
  if (candidates.length === 1 && !orBuiltIn) {
    return called(
      candidates[0],
      parametersOf(candidates[0]).map((parameter, i) => checker.expect(call.arguments[i], parameter)),
    );
  }

  const signatures = candidates.map(parametersOf);
  const operands = call.arguments.map((argument, i) =>
    checker.infer(
      argument,
      signatures.map((parameters) => parameters[i].type),
    ),
  );
  const fitting = operands.some(isFaulty)
    ? []
    : signatures.filter((parameters) =>
        parameters.every((parameter, i) => cost(operands[i].type, parameter) < Infinity),
      );
  const atLeastAsGood = (a: Expectation[], b: Expectation[]): boolean =>
    operands.every(
      ({ type }, i) =>
        cost(type, a[i]) < cost(type, b[i]) ||
        (cost(type, a[i]) === cost(type, b[i]) && isSubtype(a[i].type, b[i].type)),
    );
  const best = fitting.find((a) => fitting.every((b) => atLeastAsGood(a, b)));
  if (best)
    return called(
      candidates[signatures.indexOf(best)],
      operands.map((operand, i) => checker.convert(operand, best[i])),
    );
  const definition = orBuiltIn && fitting.length === 0 && builtInFunctions(checker.formula.file).get(name.text);
  const builtIn =
    definition &&
    'overloads' in definition &&
    applyToCopies(name.text, operands, (all) => applyOverload(name.text, definition.overloads, call, all));
  if (builtIn) return builtIn;

  checker.engine.refer(name, candidates[0]);
  if (fitting.length > 0) {
    const rivals = fitting.map((parameters) => candidates[signatures.indexOf(parameters)]);
    checker.engine.report({
      ...ambiguous(name, rivals),
      message: `This call could mean ${listed(rivals.map(signatureOf), 'or')}`,
      hint: undefined,
    });
  } else if (!operands.some(isFaulty)) {
    const reasons = signatures.map((parameters, i) => {
      const at = parameters.findIndex((parameter, j) => cost(operands[j].type, parameter) === Infinity);
      return `\n  ${signatureOf(candidates[i])}: ${quoted(parameters[at].name)} must be ${formatType(parameters[at].type)}, not ${formatType(operands[at].type)}`;
    });
    checker.report('type-mismatch', call, `No function ${name.text} takes ${typeList(operands)}${reasons.join('')}`);
  }
  return faulty(call, operands);
}

/** An exact fit is best, then a subtype, then a conversion. */
function cost(found: Type, { type, optional }: Expectation): number {
  if (isSameType(found, type)) return 0;
  if (isSubtype(found, type) || (optional && found.form === 'none')) return 1;
  return convertsToText(found, type) ? 2 : Infinity;
}

export function typeList(operands: Term[]): string {
  return (
    listed(
      operands.map(({ type }) => formatType(type)),
      'and',
    ) || 'nothing'
  );
}
