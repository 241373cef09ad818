import {
  type Acceptance,
  type Checked,
  type Entity,
  type Expression,
  formatType,
  type FormDefinition,
  type Item,
  type PolicyFact,
  toolsOf,
  type Value,
  type WrittenFormula,
} from '@weft-lang/model';

const RATINGS = ['severity', 'likelihood'];
const RESIDUAL = new Map([['likelihood', 'residual']]);
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!=', 'in'];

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

/** Tries every policy on a hazard. */
export function acceptanceOf(hazard: Item): Acceptance {
  const { project, holdersOf, check, tryWith, word } = toolsOf(hazard);
  const isMitigation = project
    .linksTo(hazard)
    .some(({ type, source }) => type === 'mitigates' && source.form === 'item' && !project.isDropped(source));
  const mitigated = isMitigation && project.attribute(hazard, 'residual') !== null;
  const likelihood = project.attribute(hazard, mitigated ? 'residual' : 'likelihood');
  const supplies = { self: hazard, standIns: mitigated ? RESIDUAL : undefined };
  const isRated = RATINGS.every((name) => project.attribute(hazard, name) !== null);
  let fault: Acceptance['fault'];
  const unrated = new Set<string>();
  for (const policy of holdersOf('policy', hazard.file.library)) {
    if (policy.form !== 'policy') continue;
    for (const condition of policy.fact.conditions) {
      const root = check(conditionFormula(policy, condition));
      const mismatch = mitigated ? residualMismatch(hazard, root) : undefined;
      fault ??= mismatch;
      if (mismatch) continue;
      const { value, faults } = tryWith(root, policy.file, supplies);
      if (value === true) return { mitigated, likelihood, refusal: { policy, condition } };
      fault ??= faults[0];
      if (value !== false || isRated) continue;
      for (const name of lackingRatings(root, (part) => tryWith(part, policy.file, supplies).value))
        unrated.add(`\`${name}\``);
    }
  }
  if (unrated.size > 0 && word(hazard, 'status') !== 'draft')
    fault ??= { code: 'unrated-hazard', message: `it has no ${[...unrated].join(' and no ')}` };
  return { mitigated, likelihood, fault };
}

/** The name of the rating that an expression reads from the hazard at hand. */
function ratingOf({ at, member }: Checked): string | undefined {
  return at.form === 'name' && member && RATINGS.includes(member.entity.name) ? member.entity.name : undefined;
}

function likelihoodIn(expression: Checked): Checked | undefined {
  if (ratingOf(expression) === 'likelihood') return expression;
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

/** The ratings that are not set, if a false condition could have been true with them. */
function lackingRatings({ at, operands }: Checked, valueOf: (part: Checked) => Value | undefined): string[] {
  if (at.form !== 'binary') return [];
  if (COMPARISONS.includes(at.operator)) {
    const unset = operands.filter((side) => valueOf(side) === null);
    return unset.some((side) => side.at.form === 'none') ? [] : unset.flatMap((side) => ratingOf(side) ?? []);
  }
  if (at.operator !== 'and' && at.operator !== 'or') return [];
  const sides = operands.map((side) => lackingRatings(side, valueOf));
  const mayHold = (names: string[], i: number): boolean => names.length > 0 || valueOf(operands[i]) === true;
  return at.operator === 'or' || sides.every(mayHold) ? sides.flat() : [];
}
