import { expect, test } from 'vitest';
import { BIKE } from '../../../../test/variants/projects.js';
import { directly } from './directly.js';

const labels = (path, text) =>
  directly(BIKE)
    .at(path, text)
    .ask('onCompletion')
    ?.items.map(({ label }) => label) ?? [];

test.each([
  ['x.req', 'goal X {\n  when ‸\n}', ['Gps', 'Compass', 'Cell'], ['G-1', 'Board']],
  ['x.req', 'goal X {\n  when Cell == ‸\n}', ['small', 'large'], ['G-1']],
  ['x.arch', 'component X {\n  part b: Board when ‸\n}', ['Gps'], ['Board']],
  ['x.req', 'requirement X {\n  refines ‸\n}', ['SYS-9', 'SYS-1'], []],
  ['x.variants', 'product X {\n  ‸\n}', ['Gps', 'Cell'], ['G-1']],
  ['x.variants', 'product X {\n  Cell: ‸\n}', ['small', 'large'], ['Gps']],
  ['x.variants', 'option X: CellSize = ‸', ['small'], ['Gps']],
  ['x.defs', 'const X = Computer.mass at ‸', ['Basic', 'Pro'], ['Gps']],
  ['x.variants', 'require ‸', ['Gps'], ['Board']],
  ['x.tst', 'run X {\n  product: ‸\n}', ['Basic', 'Pro'], ['G-1']],
])('completion in %s: %j', (path, text, wanted, unwanted) => {
  const offered = labels(path, text);
  expect(offered).toEqual(expect.arrayContaining(wanted));
  expect(offered.filter((label) => unwanted.includes(label))).toEqual([]);
});
