import type { Entity, EntityOf, Item } from '../../core/entities/entity.js';
import type { Expression, MemberExpression } from '../../data/facts/expressions.js';
import type { Name, Span } from '../../data/facts/source.js';
import { axisOf, isNounOfCases, type TypedAxis } from '../../meaning/declarations/axes.js';
import { featuresOf } from '../../meaning/declarations/inheritance.js';
import { specialisationOf } from '../../meaning/declarations/part-bodies.js';
import type { Place } from '../../meaning/names/lookup.js';
import type { Type } from '../../meaning/types/type.js';
import { Failure } from '../values/failure.js';
import type { Value } from '../values/value.js';
import { needOneMeaning } from '../values/varying.js';
import type { Checker } from './checker.js';
import { faulty, term, type Term } from './term.js';

// These are tried only for a name that means nothing else, so a project's own declarations keep their meaning.

export const typeOfCases = ({ values }: TypedAxis): Type => ({ form: 'enum', entity: values });

export function memberFor({ owner, noun, description }: TypedAxis): Entity {
  return owner.file.store.builtIns.entity('built-in member', noun, description);
}

/** That of the nearest item around a formula which has cases. */
export function axisAround({ within, heir = within }: Place): TypedAxis | undefined {
  for (let scope = heir; scope; scope = scope.parent) {
    const axis = scope.form === 'item' ? axisOf(scope) : undefined;
    if (axis) return axis;
  }
  return undefined;
}

export function axisNamed(name: Name, place: Place): TypedAxis | undefined {
  const axis = isNounOfCases(name.text, place.file) ? axisAround(place) : undefined;
  return axis?.noun === name.text ? axis : undefined;
}

const literalFor = ({ values }: TypedAxis, name: string): Value => ({
  form: 'literal',
  literal: values.members!.get(name)![0] as EntityOf<'literal'>,
});

/** The case that an item is in. */
export function readCase(checker: Checker, axis: TypedAxis, name: Name, at: Expression): Term {
  checker.engine.refer(name, memberFor(axis));
  return caseTerm(checker, axis, at);
}

export function caseTerm({ engine }: Checker, axis: TypedAxis, at: Expression): Term {
  const { owner, noun } = axis;
  const type = typeOfCases(axis);
  const value = (): Value => {
    needOneMeaning(owner);
    const chosen = engine.caseOn(axis);
    if (!chosen) throw Failure.OPEN;
    return literalFor(axis, chosen.name);
  };
  const application = { type, value, reads: () => [owner], names: [owner] };
  return term({ op: 'language call', name: noun, application }, type, at);
}

/** The case that a known item is in, or one of its cases by name. Nothing, if the name is neither. */
export function selectCase(checker: Checker, target: Term, at: MemberExpression): Term | undefined {
  const axis = target.type.form === 'item' && target.type.item ? axisOf(target.type.item) : undefined;
  const named = axis?.cases.find(({ name }) => name === at.name.text);
  if (axis && named) {
    checker.engine.refer(at.name, named);
    return term({ op: 'constant', value: literalFor(axis, named.name) }, typeOfCases(axis), at);
  }
  if (axis?.noun !== at.name.text) return undefined;
  const read = readCase(checker, axis, at.name, at);
  return refuseShared(checker, axis, target.through ?? [], at) ? faulty(at) : read;
}

/** Parts without a body are the same item, and so are in the same case. A name that tries to tell them apart would mislead. */
export function refuseShared(checker: Checker, { noun }: TypedAxis, path: readonly Entity[], at: Span): boolean {
  for (const part of path.filter((one) => one.form === 'part')) {
    const item: Item | undefined = specialisationOf(part);
    const twin = featuresOf(part.parent!, 'part').find((other) => other !== part && specialisationOf(other) === item);
    if (!item || !twin) continue;
    const message = `The parts \`${part.name}\` and \`${twin.name}\` are both ${item.id}, and so share one ${noun}`;
    const hint = `To give each its own, end its line with \`{}\`. For all of them, name the ${noun} through ${item.id}.`;
    checker.report('ambiguous-reference', at, message, { hint });
    return true;
  }
  return false;
}
