import { formatValue, type Rule } from '@weft-lang/model';

export const undecided: Rule = {
  code: 'undecided',
  severity: 'warning',
  summary: 'A decision is approved, but names no chosen option.',
  why: 'A reader cannot tell what was approved.',
  fix: 'Add `chosen`, or set the status back to `proposed`.',
  kinds: ['decision'],
  checkItem(decision, { project, report }) {
    const status = project.attribute(decision, 'status');
    if (!status || formatValue(status) !== 'approved' || project.attribute(decision, 'chosen') !== null) return;
    report(decision.nameSpan, `${decision.id} is approved, but does not say which option was chosen`);
  },
};
