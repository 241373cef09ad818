import type { Entity } from '../../core/entities/entity.js';
import type { CodeScope } from '../../data/facts/code.js';
import { joinedInScope } from './joined-cases.js';
import { isOfPart } from './test-parts.js';

/** The conditions in a test that a tag stands under, and that its cases do not show to have held. */
export function unprovenGuardsOf(tag: Entity): NonNullable<CodeScope['guards']> {
  if (tag.form !== 'tag' || !tag.fact.scope?.guards) return [];
  const { guards, part } = tag.fact.scope;
  const cases = joinedInScope(tag);
  const hasOwnCase = part && cases.some((one) => isOfPart(one, part));
  return cases.length === 0 ? [] : guards.filter(({ aroundPart }) => !(aroundPart && hasOwnCase));
}
