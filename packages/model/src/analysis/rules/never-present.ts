import type { CoreRule } from './rule.js';

const project = (condition: string): Record<string, string> => ({
  'options.variants': 'option Gps\noption Light\nrequire Gps implies Light',
  'system.req': `requirement SYS-1 {\n  when ${condition}\n}`,
});

export const neverPresent: CoreRule = {
  code: 'never-present',
  severity: 'warning',
  summary: 'No valid configuration has an item, a link, a part or a connection.',
  why: 'It is in no product, and nothing checks it.',
  fix: 'Correct its `when` or the `require` that rules it out, or remove it.',
  example: { wrong: project('Gps and not Light'), right: project('Gps') },
};
