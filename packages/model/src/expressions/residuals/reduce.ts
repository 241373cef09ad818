import { childrenOf, type Entity, type EntityOf } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { fieldsOf } from '../../meaning/types/records.js';
import type { RecordType, Type } from '../../meaning/types/type.js';
import { check, checkDefinition } from '../checker/check.js';
import type { Formula } from '../checker/formula.js';
import { subterms, type Term } from '../checker/term.js';
import { Failure } from '../values/failure.js';
import { interpret } from '../values/interpreter.js';
import { holdsRange } from '../values/truth.js';
import { is, type Value } from '../values/value.js';
import { hasResult } from './domains.js';
import { reduceOperation } from './reduce-operation.js';
import {
  ABOUT_RANGES,
  bound,
  computable,
  computableInTurn,
  elementsIn,
  Inexpressible,
  isNothing,
  literal,
  NOTHING,
  type Reduced,
  sure,
  truth,
} from './reduced.js';
import { allOf, anyOf, choice, negation, operation, type Residual, TRUE } from './residual.js';

type Scope = { file: ProjectFile; variables: ReadonlyMap<Entity, Reduced> };

const MOST_STEPS = 5000;

// [satisfies WEFT-9]
/**
 * What is left of a guard once its functions are inlined and all that reads no input is computed. In it,
 * nothing is `none`: an input that has not yet arrived, or a field that is left out, is tested before it is read.
 * It is false for inputs with which the guard has an error.
 * @param trigger An input that is known to have arrived.
 * @returns A text instead, if the guard does something to an input that has no simple form. It completes "The guard ...".
 */
export function residualOf(formula: Formula, trigger: Entity | undefined): Residual | string {
  let steps = 0;

  function reduce(term: Term, scope: Scope): Reduced {
    if (++steps > MOST_STEPS) throw new Inexpressible('is too large once its functions are written out');
    const folded = fold(term, scope);
    if (folded) return folded;
    if (term.op === 'all' || term.op === 'any') {
      const list = reduce(term.operands[0], scope);
      const tests = elementsIn(list, term.op).map((element) =>
        reduce(term.operands[1], { ...scope, variables: new Map(scope.variables).set(term.parameter, bound(element)) }),
      );
      return {
        ...sure((term.op === 'all' ? allOf : anyOf)(tests.map(truth))),
        computable: allOf([computable(list), computableInTurn(tests, term.op === 'any')]),
      };
    }
    if (term.op === 'filter' || term.op === 'at' || term.op === 'map')
      throw new Inexpressible(`applies \`${term.op}\` to an input`);
    const operands = term.operands.map((operand) => reduce(operand, scope));
    const result = combine(term, operands, scope);
    return { ...result, computable: computableFrom(term, operands, result) };
  }

  function combine(term: Term, operands: Reduced[], scope: Scope): Reduced {
    const [first, second, third] = operands;
    switch (term.op) {
      case 'variable': {
        if (term.entity.form !== 'port') return scope.variables.get(term.entity)!;
        const input = { port: term.entity as EntityOf<'port'>, path: [], size: 1 };
        const given: Residual = term.entity === trigger ? TRUE : { op: 'given', ...input };
        return { value: { op: 'input', type: term.type, ...input }, given };
      }
      case 'field':
        if (term.mapped) throw new Inexpressible(`takes \`${term.name}\` of each element of an input`);
        return fieldOf(first, term.name, term.type);
      case 'and':
        return sure(allOf(operands.map(truth)));
      case 'or':
        return sure(anyOf(operands.map(truth)));
      case 'implies':
        return sure(anyOf([negation(truth(first)), truth(second)]));
      case 'if':
        return branch(truth(first), second, third, term.type);
      case 'list':
      case 'record': {
        const names = term.op === 'record' ? term.names : operands.map((_, index) => String(index));
        return {
          value: operation(term.op, []),
          given: TRUE,
          parts: new Map(names.map((name, i) => [name, operands[i]])),
        };
      }
      case 'call': {
        const variables = new Map(childrenOf(term.entity, 'parameter').map((name, i) => [name, bound(operands[i])]));
        return reduce(checkDefinition(term.entity), { file: term.entity.file, variables });
      }
      case 'apply':
        return reduceOperation(term, operands);
      case 'language call':
        throw new Inexpressible(`applies \`${term.name}\` to an input`);
      default:
        throw new Inexpressible(
          term.op === 'member' ? 'reads an item that an input names' : 'makes a text or a list of an input',
        );
    }
  }

  try {
    const reduced = reduce(check(formula), { file: formula.file, variables: new Map() });
    const guard = allOf([truth(reduced), computable(reduced)]);
    if (truth(reduced).size > MOST_STEPS || guard.size > 20 * MOST_STEPS)
      return 'is too large once its functions are written out';
    return hasRange(guard) ? ABOUT_RANGES : guard;
  } catch (error) {
    if (error instanceof Inexpressible) return error.message;
    throw error;
  }
}

/** An operand that Weft does not come to can have no error. */
function computableFrom(term: Term, operands: Reduced[], result: Reduced): Residual {
  const [first, second, third] = operands;
  switch (term.op) {
    case 'and':
    case 'or':
      return computableInTurn(operands, term.op === 'or');
    case 'implies':
      return computableInTurn(operands, false);
    case 'if':
      return allOf([computable(first), choice(truth(first), computable(second), computable(third))]);
    case 'apply':
      return allOf([...operands.map(computable), hasResult(term.name, operands, result)]);
    default:
      return allOf([...operands, result].map(computable));
  }
}

/** Its value, if it reads no input. */
function fold(term: Term, { file, variables }: Scope): Reduced | undefined {
  const known = new Map<Entity, Value>();
  for (const inner of subterms(term)) {
    if (inner.op !== 'variable') continue;
    const held = variables.get(inner.entity);
    if (held?.value.op === 'constant' && held.given.op === 'constant') known.set(inner.entity, held.value.value);
    else if (held || inner.entity.form === 'port') return undefined;
  }
  const { engine } = file.store;
  const { result: value, open } = engine.tryIn(
    engine.setting,
    () => engine.isolated(() => interpret(term, file, { variables: known })).result,
  );
  if (open)
    throw new Inexpressible(
      `reads \`${file.excerpt(term.at)}\`, which depends on the ${open.noun} of ${open.owner.id}`,
    );
  if (value instanceof Failure) throw new Inexpressible(`cannot compute \`${file.excerpt(term.at)}\``);
  return literal(value);
}

function fieldOf({ value, given, parts }: Reduced, name: string, type: Type): Reduced {
  if (parts) return parts.get(name) ?? NOTHING;
  if (value.op === 'constant')
    return literal((is(value.value, 'record') ? value.value.fields.get(name) : null) ?? null);
  if (value.op !== 'input') throw new Inexpressible('chooses between records by an input');
  const inner = { port: value.port, path: [...value.path, name], size: 1 };
  const { optional } = fieldsOf(value.type as RecordType).byName.get(name)!;
  return { value: { op: 'input', type, ...inner }, given: allOf([given, optional ? { op: 'given', ...inner } : TRUE]) };
}

function branch(condition: Residual, yes: Reduced, no: Reduced, type: Type): Reduced {
  if (condition.op === 'constant') return condition === TRUE ? yes : no;
  if (type.form === 'record' || type.form === 'list')
    throw new Inexpressible(`chooses between ${type.form}s by an input`);
  const value = isNothing(yes) ? no.value : isNothing(no) ? yes.value : choice(condition, yes.value, no.value);
  return { value, given: choice(condition, yes.given, no.given) };
}

function hasRange(residual: Residual): boolean {
  if (residual.op === 'constant') return holdsRange(residual.value);
  return residual.op === 'apply' && (residual.name === 'range' || residual.operands.some(hasRange));
}
