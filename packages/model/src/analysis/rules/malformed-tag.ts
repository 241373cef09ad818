import { lookUp } from '../../meaning/names/lookup.js';
import type { CoreRule } from './rule.js';

export const malformedTag: CoreRule = {
  code: 'malformed-tag',
  severity: 'warning',
  summary: 'Brackets in a source file start like a tag, but do not have the form of one.',
  why: 'The link that was meant does not exist, so a change to its target will not lead anyone to this file.',
  fix: 'Write `[satisfies SW-1, SW-2]`: no colon, commas between the names, and backticks around a name that starts with a digit.',
  checkFile(file, { report }) {
    for (const { name, problem } of file.facts.doubts ?? []) {
      const { outcome } = lookUp(name, { file }, ({ form }) => form === 'item');
      if (outcome === 'found' || outcome === 'ambiguous') report(problem, problem.message, { hint: problem.hint });
    }
  },
};
