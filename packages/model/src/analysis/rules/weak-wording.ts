import { assignmentOf, isDropped } from '../../expressions/values/attribute-values.js';
import type { CoreRule } from './rule.js';

export const weakWording: CoreRule = {
  code: 'weak-wording',
  severity: 'info',
  summary: 'A requirement has a vague term, an escape clause or several "shall"s.',
  why: 'Two readers will not agree on whether it is met, and one test cannot show it.',
  fix: 'Give a figure, remove the way out, or split the requirement. Only English is checked.',
  example: {
    wrong: { 'system.req': 'requirement SYS-1 {\n  text: "The pump shall stop as soon as possible."\n}' },
    right: { 'system.req': 'requirement SYS-1 {\n  text: "The pump shall stop within 2 seconds."\n}' },
  },
  kinds: ['requirement'],
  checkItem(item, { report }) {
    const text = assignmentOf(item, 'text')?.value;
    if (text?.form !== 'text' || !text.weakWording || isDropped(item)) return;
    for (const found of text.weakWording) report(found, found.message, { hint: found.hint });
  },
};
