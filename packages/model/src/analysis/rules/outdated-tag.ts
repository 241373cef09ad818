import type { CoreRule } from './rule.js';

export const outdatedTag: CoreRule = {
  code: 'outdated-tag',
  severity: 'warning',
  summary: "A tag in OpenFastTrace's form names another revision than the item has in its `uid`.",
  why: 'The code was written for another wording of the item, so the tag covers nothing.',
  fix: 'Check the code against the item as it is now, and then put its revision into the tag.',
};
