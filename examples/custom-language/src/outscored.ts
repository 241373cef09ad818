import type { Rule } from '@weft-lang/model';

export const outscored: Rule = {
  code: 'outscored',
  severity: 'error',
  summary: 'Another option of a decision scores more than the chosen one.',
  why: 'The decision no longer follows from its own ratings.',
  fix: 'Choose the other option, or correct the ratings.',
  kinds: ['decision'],
  checkItem(decision, { project, report }) {
    const ground = project.assessment(decision)?.grounds.find(({ code }) => code === 'outscored');
    if (ground) report(decision.nameSpan, `${decision.id} has failed: ${ground.message}`);
  },
};
