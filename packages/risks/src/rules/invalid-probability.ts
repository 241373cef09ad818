import { formatType, formatValue, type Item, type Rule, type RuleContext } from '@weft-lang/model';
import { hasCauses, isFailure } from '../causes.js';
import { FIGURES, isBuiltIn, isMisplaced, isNegative, isShare, writtenAttribute } from '../failure-probability.js';

export const invalidProbability: Rule = {
  code: 'invalid-probability',
  severity: 'error',
  summary:
    "A failure's probability is not between 0 and 1, or is given in two ways. Or a `rate` or a `missionTime` is negative.",
  why: 'No fault tree over it can be computed.',
  fix: 'Write a share such as `0.02` or `2 %`. Give a failure only one of `probability`, `rate` and `caused by`.',
  example: {
    wrong: { 'hazards.risk': 'failure F-1 {\n  probability: 2\n}' },
    right: { 'hazards.risk': 'failure F-1 {\n  probability: 2 %\n}' },
  },
  kinds: ['failure', 'hazard'],
  checkItem(item, context) {
    checkSigns(item, context);
    if (!isFailure(item)) return;
    checkShare(item, context);
    checkSources(item, context);
  },
};

function checkShare(failure: Item, { project, report }: RuleContext): void {
  const value = project.attribute(failure, 'probability');
  if (value === undefined || value === null || isShare(value)) return;
  // A project may declare `probability` with a type of its own, which is a fault only in a fault tree.
  const { type } = project.allowedAttributes(failure).get('probability')!;
  if (formatType(type) !== 'Number') return;
  report(
    writtenAttribute(failure, 'probability')?.value ?? failure.nameSpan,
    `A probability lies between 0 and 1, but that of ${failure.id} is ${formatValue(value)}`,
  );
}

function checkSigns(item: Item, { project, report }: RuleContext): void {
  for (const name of ['rate', 'missionTime']) {
    const written = writtenAttribute(item, name);
    if (written && isBuiltIn(item, name) && isNegative(project.attribute(item, name)))
      report(written.value, `The \`${name}\` of ${item.id} cannot be negative`);
  }
}

function checkSources(failure: Item, { report }: RuleContext): void {
  const placeOf = (name: string): { start: number; end: number } => writtenAttribute(failure, name)!.name;
  if (hasCauses(failure)) {
    for (const name of FIGURES.filter((one) => isMisplaced(failure, one))) {
      const hint =
        name === 'missionTime'
          ? 'Give it to the hazard, or to each failure that has a `rate`.'
          : 'If it can also fail on its own, declare a failure for that and add it with `or`.';
      const message = `${failure.id} gets its probability from its causes, so it cannot have a \`${name}\``;
      report(placeOf(name), message, { hint });
    }
  } else if (
    writtenAttribute(failure, 'probability') &&
    writtenAttribute(failure, 'rate') &&
    isBuiltIn(failure, 'rate')
  )
    report(placeOf('rate'), `${failure.id} has both a \`probability\` and a \`rate\``, { hint: 'Keep one of them.' });
}
