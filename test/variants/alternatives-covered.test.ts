import { expect, test } from 'vitest';
import { load } from '../fixture.js';
import { BIKE } from './projects.js';

test.each([
  ['', [true, true]],
  ['when Gps', [true, false]],
  ['when not Gps', [false, true]],
])('links `%s` cover each declaration of an ID in the products that have both', (when, expected) => {
  const project = load({
    ...BIKE,
    'b.req': 'requirement S-1 { when Gps }\nrequirement S-1 { when not Gps }',
    'b.arch': `component Pump { satisfies S-1 ${when} }`,
    'b.tst': `test T-1 { verifies S-1 ${when} }`,
  });
  const { items } = project.file('b.req');
  expect(items.map((item) => project.isAllocated(item))).toEqual(expected);
  expect(items.map((item) => project.isTested(item))).toEqual(expected);
});
