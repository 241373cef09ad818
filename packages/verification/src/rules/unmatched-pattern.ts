import type { Rule } from '@weft-lang/model';

export const unmatchedPattern: Rule = {
  code: 'unmatched-pattern',
  severity: 'warning',
  summary: 'An `automated` pattern matches no case in the results given.',
  why: 'Its cases may have been renamed, or may not have run. The test stays open, whatever its other results are.',
  fix: 'Correct the pattern. `weft results FILE` lists the names of the cases.',
  kinds: ['test'],
  checkItem(test, { project, report }) {
    const written = project.hasResults
      ? test.fact.attributes?.find(({ name }) => name.text === 'automated')?.value
      : undefined;
    const patterns = written && project.attribute(test, 'automated');
    if (!written || !patterns || project.isDropped(test)) return;
    (typeof patterns === 'object' && patterns.form === 'list' ? patterns.elements : [patterns]).forEach(
      (pattern, i) => {
        if (typeof pattern !== 'string' || project.cases(test, pattern).length > 0) return;
        const hint = 'A pattern must match all of `classname.name`, and `*` stands for any text.';
        report(
          (written.form === 'list' && written.elements[i]) || written,
          `No case in the results matches ${JSON.stringify(pattern)}`,
          { hint },
        );
      },
    );
  },
};
