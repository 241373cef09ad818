import { check } from '../checker/check.js';
import { policyFormula } from '../checker/formula.js';
import { compareEntities, type EntityOf, type Item } from '../entities/entity.js';
import type { Span } from '../facts/source.js';
import { keys } from '../names/name-index.js';
import { linksTo } from '../trace/graph.js';
import { attributeValue, isDropped } from '../values/attribute-values.js';
import { valueOrNothing } from '../values/failure.js';
import { run } from '../values/interpreter.js';
import type { Value } from '../values/value.js';

export interface Acceptance {
  /** It has both a `residual` and a mitigation, so the policy reads `residual` for `likelihood`. */
  mitigated: boolean;
  /** The likelihood that the policy read. */
  likelihood: Value | undefined;
  /** The first condition that makes the hazard unacceptable, if any does. */
  refusal?: { policy: EntityOf<'policy'>; condition: Span };
  /** Why a condition could not be decided, where nothing else says so. */
  fault?: { code: string; message: string };
}

const RESIDUAL = new Map([['likelihood', 'residual']]);

/** Tries every policy on a hazard. */
export function acceptanceOf(hazard: Item): Acceptance {
  const { store, library } = hazard.file;
  const isMitigation = linksTo(hazard).some(
    ({ type, source }) => type === 'mitigates' && source.form === 'item' && !isDropped(source),
  );
  const mitigated = isMitigation && attributeValue(hazard, 'residual') !== null;
  const likelihood = valueOrNothing(attributeValue(hazard, mitigated ? 'residual' : 'likelihood'));
  const supplies = { self: hazard, standIns: mitigated ? RESIDUAL : undefined };
  let fault: Acceptance['fault'];
  for (const policy of (store.index.get(library, keys.all('policy')) as EntityOf<'policy'>[]).toSorted(
    compareEntities,
  )) {
    for (const condition of policy.fact.conditions) {
      const { result, findings } = store.engine.isolated(() =>
        run(check(policyFormula(policy, condition)), policy.file, supplies),
      );
      if (result === true) return { mitigated, likelihood, refusal: { policy, condition } };
      fault ??= findings[0];
    }
  }
  return { mitigated, likelihood, fault };
}
