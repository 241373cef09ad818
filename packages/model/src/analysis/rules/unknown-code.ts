import { closestName } from '../../data/closest-name.js';
import { quoted } from '../../data/phrases.js';
import { projectRulesOf } from './project-rules.js';
import { ruleBook } from './rule-book.js';
import type { CoreRule } from './rule.js';

export const unknownCode: CoreRule = {
  code: 'unknown-code',
  severity: 'warning',
  summary: 'A `weft-ignore` comment names no diagnostic code.',
  why: 'The comment silences nothing.',
  fix: 'Use the code in the brackets of the diagnostic. `weft explain` lists all codes.',
  example: {
    wrong: { 'system.req': '// weft-ignore untestd: checked by the supplier\nrequirement SYS-1' },
    right: { 'system.req': '// weft-ignore untested: checked by the supplier\nrequirement SYS-1' },
  },
  checkFile({ facts, store }, { report }) {
    if (facts.ignores.length === 0) return;
    const codes = new Set([...ruleBook.of(store).byCode.keys(), ...projectRulesOf(store).map(({ name }) => name)]);
    for (const { code } of facts.ignores) {
      if (codes.has(code.text)) continue;
      const meant = closestName(code.text, codes);
      report(
        code,
        `There is no diagnostic code ${quoted(code.text)}${meant ? `. Did you mean ${quoted(meant)}?` : ''}`,
        { replacement: meant },
      );
    }
  },
};
