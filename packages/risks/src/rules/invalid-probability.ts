import { formatType, formatValue, isProbability, type Rule } from '@weft-lang/model';

export const invalidProbability: Rule = {
  code: 'invalid-probability',
  severity: 'error',
  summary: "A failure's probability is not between 0 and 1.",
  why: 'No fault tree over it can be computed.',
  fix: 'Write a share such as `0.02` or `2 %`.',
  example: {
    wrong: { 'hazards.risk': 'failure F-1 {\n  probability: 2\n}' },
    right: { 'hazards.risk': 'failure F-1 {\n  probability: 2 %\n}' },
  },
  kinds: ['failure'],
  checkItem(failure, { project, report }) {
    const value = project.attribute(failure, 'probability');
    if (value === undefined || value === null || isProbability(value)) return;
    // A project may declare `probability` with a type of its own, which is a fault only in a fault tree.
    const { type } = project.allowedAttributes(failure).get('probability')!;
    if (formatType(type) !== 'Number') return;
    const written = failure.fact.attributes?.find(({ name }) => name.text === 'probability');
    report(
      written?.value ?? failure.nameSpan,
      `A probability lies between 0 and 1, but that of ${failure.id} is ${formatValue(value)}`,
    );
  },
};
