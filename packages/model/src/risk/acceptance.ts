import { check } from '../checker/check.js';
import { policyFormula } from '../checker/formula.js';
import { subterms, type Term } from '../checker/term.js';
import { shapeOf } from '../declarations/item-shape.js';
import { quoted } from '../diagnostics/phrases.js';
import { compareEntities, type EntityOf, type Item } from '../entities/entity.js';
import type { Span } from '../facts/source.js';
import { keys } from '../names/name-index.js';
import type { ProjectFile } from '../project-file.js';
import { linksTo } from '../trace/graph.js';
import { isSubtype } from '../types/relations.js';
import { formatType } from '../types/type.js';
import { attributeValue, isDropped, wordOf } from '../values/attribute-values.js';
import { isComparison } from '../values/comparison.js';
import { valueOrNothing } from '../values/failure.js';
import { run, type Supplies } from '../values/interpreter.js';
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
  const unrated = new Set<string>();
  for (const policy of (store.index.get(library, keys.all('policy')) as EntityOf<'policy'>[]).toSorted(
    compareEntities,
  )) {
    for (const condition of policy.fact.conditions) {
      const root = check(policyFormula(policy, condition));
      const mismatch = mitigated ? residualMismatch(hazard, root) : undefined;
      fault ??= mismatch;
      if (mismatch) continue;
      const { result, findings } = store.engine.isolated(() => run(root, policy.file, supplies));
      if (result === true) return { mitigated, likelihood, refusal: { policy, condition } };
      fault ??= findings[0];
      if (result === false) for (const name of lackingRatings(root, policy.file, supplies)) unrated.add(quoted(name));
    }
  }
  if (unrated.size > 0 && wordOf(hazard, 'status') !== 'draft')
    fault ??= { code: 'unrated-hazard', message: `it has no ${[...unrated].join(' and no ')}` };
  return { mitigated, likelihood, fault };
}

/** The name of the rating that a term reads from the hazard at hand. */
function ratingOf(term: Term): string | undefined {
  const name = term.op === 'member' && term.operands[0].op === 'self' ? term.member.entity.name : undefined;
  return name === 'severity' || name === 'likelihood' ? name : undefined;
}

/** A project that gives `likelihood` a scale of its own may forget `residual`, whose values would then mean nothing. */
function residualMismatch(hazard: Item, condition: Term): Acceptance['fault'] {
  const read = subterms(condition).find((term) => ratingOf(term) === 'likelihood');
  const { type } = shapeOf(hazard).attributes.get('residual')!;
  if (!read || isSubtype(type, read.type)) return undefined;
  const message = `\`residual\` is ${formatType(type)}, so it cannot stand for \`likelihood\`, which is ${formatType(read.type)}. Declare both with one type`;
  return { code: 'type-mismatch', message };
}

/** The ratings that are not set, if a false condition could have been true with them. */
function lackingRatings(condition: Term, file: ProjectFile, supplies: Supplies): string[] {
  const valueOf = (term: Term): unknown => file.store.engine.isolated(() => run(term, file, supplies)).result;
  const lacking = (term: Term): string[] => {
    if (isComparison(term)) {
      const unset = term.operands.filter((side) => valueOf(side) === null);
      return unset.some(({ op }) => op === 'constant') ? [] : unset.flatMap((side) => ratingOf(side) ?? []);
    }
    if (term.op !== 'and' && term.op !== 'or') return [];
    const sides = term.operands.map(lacking);
    const mayHold = (names: string[], i: number): boolean => names.length > 0 || valueOf(term.operands[i]) === true;
    return term.op === 'or' || sides.every(mayHold) ? sides.flat() : [];
  };
  const isRated = ['severity', 'likelihood'].every((name) => attributeValue(supplies.self!, name) !== null);
  return isRated ? [] : lacking(condition);
}
