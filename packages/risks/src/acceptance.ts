import {
  type Acceptance,
  type Checked,
  describeGaps,
  type Entity,
  type Expression,
  formatType,
  type FormDefinition,
  type Gap,
  type Item,
  type PolicyFact,
  type Supplies,
  toolsOf,
  type WrittenFormula,
} from '@weft-lang/model';
import { mayBeTrue } from '@weft-lang/model/arithmetic';

const RESIDUAL = new Map([['likelihood', 'residual']]);

function conditionFormula(policy: Entity, expression: Expression): WrittenFormula {
  return {
    within: policy,
    expression,
    type: 'Boolean',
    subject: 'The condition after `unacceptable when`',
    about: 'hazard',
  };
}

export const policyForm: FormDefinition<PolicyFact> = {
  form: 'policy',
  indexed: true,
  declares: (fact) => [
    { form: 'policy', name: { text: '', start: fact.start, end: fact.start + 'policy'.length }, fact },
  ],
  formulas: ({ conditions }, holder) =>
    holder.form === 'policy' ? conditions.map((condition) => conditionFormula(holder, condition)) : [],
};

interface Trial extends Acceptance {
  /** Which ratings are missing, of those with which a policy might refuse the hazard. */
  unrated?: string;
  /** A condition has no value. */
  isUnknown?: boolean;
}

export function tryPolicies(hazard: Item): Trial {
  const { project } = toolsOf(hazard);
  const isMitigation = project
    .linksTo(hazard)
    .some(({ type, source }) => type === 'mitigates' && source.form === 'item' && !project.isDropped(source));
  const hasResidual = project.attribute(hazard, 'residual') !== null;
  const trial = tryWithRating(hazard, isMitigation && hasResidual);
  if (trial.refusal || trial.mitigated || !hasResidual) return trial;
  // Without a mitigation of its own, a residual likelihood cannot speak for the hazard. It still speaks against it.
  const residual = tryWithRating(hazard, true);
  return residual.refusal ? residual : trial;
}

function tryWithRating(hazard: Item, mitigated: boolean): Trial {
  const { project, holdersOf, check, tryWith, gaps } = toolsOf(hazard);
  const likelihood = project.attribute(hazard, mitigated ? 'residual' : 'likelihood');
  const supplies: Supplies = { self: hazard, standIns: mitigated ? RESIDUAL : undefined, isGround: true };
  const trial: Trial = { mitigated, likelihood };
  const unset: Gap[] = [];
  for (const policy of holdersOf('policy', hazard.file.library)) {
    if (policy.form !== 'policy') continue;
    for (const condition of policy.fact.conditions) {
      const root = check(conditionFormula(policy, condition));
      const mismatch = mitigated ? residualMismatch(hazard, root) : undefined;
      const { value, faults } = mismatch
        ? { value: undefined, faults: [mismatch] }
        : tryWith(root, policy.file, supplies);
      if (mayBeTrue(value)) return { mitigated, likelihood, refusal: { policy, condition } };
      trial.fault ??= faults[0];
      if (value === undefined) trial.isUnknown = true;
      else unset.push(...gaps(root, policy.file, supplies));
    }
  }
  return unset.length > 0 ? { ...trial, unrated: describeUnset(hazard, unset) } : trial;
}

function describeUnset(hazard: Item, unset: Gap[]): string {
  const own = new Set(unset.flatMap(({ of, name }) => (of === hazard ? `\`${name}\`` : [])));
  return own.size > 0 ? `it has no ${[...own].join(' and no ')}` : describeGaps(unset);
}

export function acceptanceOf(hazard: Item): Acceptance {
  const { mitigated, likelihood, refusal, fault, unrated } = tryPolicies(hazard);
  if (refusal) return { mitigated, likelihood, refusal };
  const isOwed = unrated && toolsOf(hazard).word(hazard, 'status') !== 'draft';
  return { mitigated, likelihood, fault: fault ?? (isOwed ? { code: 'unrated-hazard', message: unrated } : undefined) };
}

function likelihoodIn(expression: Checked): Checked | undefined {
  if (expression.at.form === 'name' && expression.member?.entity.name === 'likelihood') return expression;
  return expression.operands.map(likelihoodIn).find((found) => found);
}

/** A project that gives `likelihood` a scale of its own may forget `residual`, whose values would then mean nothing. */
function residualMismatch(hazard: Item, condition: Checked): Acceptance['fault'] {
  const { project } = toolsOf(hazard);
  const read = likelihoodIn(condition);
  const { type } = project.allowedAttributes(hazard).get('residual')!;
  if (!read || project.mismatch(type, read.type) === undefined) return undefined;
  const message = `\`residual\` is ${formatType(type)}, so it cannot stand for \`likelihood\`, which is ${formatType(read.type)}. Declare both with one type`;
  return { code: 'type-mismatch', message };
}
