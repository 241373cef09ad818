import { expect, it } from 'vitest';
import { folderWith, put, weft } from './weft.js';

const each = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

async function findings(root, ...flags) {
  const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json', ...flags)).stdout);
  return diagnostics.filter(({ severity }) => severity !== 'info');
}

const brief = ({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`;

const SMALL = {
  'a.variants': 'option Gps { option Compass }\noption Light = true\nrequire Gps implies Light',
  'a.req': `requirement R-1 { see R-2 }
requirement R-2 { when not Compass }
requirement R-3 { when Gps and not Light }`,
  'a.tst': 'test T-1 { verifies R-1 when Light; verifies R-2 when not Compass }',
};

/** With these, there are too many ways to differ for each to be checked. */
const MANY = { 'b.variants': each(30, (n) => `option X${n}`), 'b.req': each(30, (n) => `note N-${n} { when X${n} }`) };

it.each([
  ['a small family', {}],
  ['a large family', MANY],
])('finds each fault of %s, with the simplest example', async (_, more) => {
  expect((await findings(folderWith({ ...SMALL, ...more }))).map(brief)).toEqual([
    'a.req:1 untested: No test verifies R-1\n  For example with { Light: false }',
    'a.req:1 unresolved-reference: `R-2` is named here, but it is absent from some configurations\n  For example with { Gps: true; Compass: true }',
    'a.req:3 never-present: R-3 is in no valid configuration',
  ]);
});

it('looks beyond the products only with --family', async () => {
  const root = folderWith({ ...SMALL, 'p.variants': 'product Dark { Light: false }' });
  expect((await findings(root)).map(({ code }) => code)).toEqual(['untested']);
  expect(
    (await findings(root, '--family')).map(({ code, products, configuration }) => [code, products, configuration]),
  ).toEqual([
    ['untested', ['Dark'], { Gps: false, Compass: false, Light: false }],
    ['unresolved-reference', undefined, { Gps: true, Compass: true, Light: true }],
    ['never-present', undefined, undefined],
  ]);
  expect((await weft(root, 'check', '--family', '--product', 'Dark')).status).toBe(2);
});

it('has one error where no configuration is valid, and passes no gate', async () => {
  const root = folderWith({ ...SMALL, 'c.variants': 'require Compass and not Light' });
  expect((await findings(root)).map(({ code }) => code)).toEqual(['no-valid-configuration']);
  expect((await weft(root, 'trace', '--require-passed')).status).toBe(1);
});

it('traces an item in the configuration in which it fares worst', async () => {
  const root = folderWith({ ...SMALL, 'r.tst': 'run First { T-1 passed }' });
  const { stdout } = await weft(root, 'trace', 'R-1');
  expect(stdout).toMatch(/^For example with \{ Light: false \}:\n.*open/);
  expect((await weft(root, 'check')).stdout).toContain('Coverage of 3 requirements: 0 allocated, 1 tested');
  expect((await weft(root, 'trace')).stdout).toMatch(/^open +R-1.*\npassed +R-2/m);
});

it('reviews the links of every configuration, and notices a change in any', async () => {
  const limit = (grams) => ({
    'a.req': `requirement R-1 { when Gps; text: "At most {{ if Light then ${grams} else 1 }} g" }`,
  });
  const root = folderWith({
    ...limit(2),
    'a.variants': 'option Gps\noption Light',
    'a.tst': 'test T-1 { when Gps; verifies R-1 }',
  });
  expect((await weft(root, 'review', 'R-1')).stdout).toContain('Recorded 1 link');
  expect(await findings(root)).toEqual([]);
  put(root, limit(3));
  expect((await findings(root)).map(({ code, configuration }) => [code, configuration])).toEqual([
    ['suspect-link', { Gps: true, Light: true }],
  ]);
});
