import { type Ground, type Item, membersOf, openBecause, type Semantics, toolsOf } from '@weft-lang/model';

function withoutEvidence(item: Item): Ground[] {
  const { project } = toolsOf(item);
  const hasConstraint = membersOf(item, 'constraint').length > 0;
  const remedy =
    hasConstraint && project.isA(item, 'requirement')
      ? 'Add a test; its `require` is evidence only with `method: analysis`'
      : `Add \`verifies ${item.name}\` to a test, or \`refines ${item.name}\` to a requirement`;
  return [openBecause('no-evidence', 'Nothing verifies or refines it', remedy)];
}

const judged = { evidence: ['verifies', 'refines'], partial: ['refines'], results: true, withoutEvidence };

export const semantics: Semantics = {
  verdicts: [
    { kind: 'goal', ...judged },
    { kind: 'requirement', ...judged },
  ],
};
