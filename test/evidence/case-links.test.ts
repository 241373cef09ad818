import { expect, test } from 'vitest';
import { opened, standing } from './judged.ts';
import { project, TAG } from './tagged-project.ts';

const PYTHON = { 'test_a.py': `# ${TAG}\ndef test_stop(): pass` };
const [OF_TAG, NAMING] = [`classname="test_a" name="test_stop[verifies X]"`, `name="other ${TAG}"`];
const targets = ({ caseLinks }) => caseLinks.map(({ targetId }) => targetId);

test.each([
  [[OF_TAG], []],
  [[OF_TAG, NAMING], ['X']],
  [['name="other [verifies T]"'], []],
])('the cases %j need a review of their own for %j', async (cases, expected) => {
  expect(targets(await project(PYTHON, cases, { 'a.tst': 'test T' }))).toEqual(expected);
});

test('an item that cases name is open once it has changed, and the lock knows the link without them', async () => {
  const before = await project({}, [NAMING]);
  const changed = { 'a.req': 'requirement X "New"\nrequirement Y' };
  const [after, withoutResults] = [await project({}, [NAMING], changed), await opened(changed)];
  for (const one of [after, withoutResults]) one.setReviews([before.reviewFor(before.caseLinks[0])]);
  expect([standing(after, 'X'), targets(withoutResults)]).toEqual(['open: suspect-link', ['X']]);
});
