import { expect, it } from 'vitest';
import { folderWith, weft } from './weft.js';

const FAMILY = `option Gps "Satellite receiver" {
  option Compass
}
option Light
option Radar
option Cell: CellSize = small
require Gps implies Cell == large
require Light and not Radar and Cell != huge
`;

const variants = (text, ...flags) =>
  weft(folderWith({ 'a.defs': 'enum CellSize { small, large, huge }', 'a.variants': text }), 'variants', ...flags);

it('lists options and products, and counts the configurations', async () => {
  const text = `${FAMILY}product Pro "Touring" { Gps: true; Light: true; Cell: large }`;
  expect(await variants(text)).toEqual({
    status: 0,
    stderr: '',
    stdout: `Options
  Gps                                        Satellite receiver
  · Compass
  Light                          core
  Radar                          dead
  Cell       small, large, huge  never huge

Products
  Pro  Touring  Gps, Light and Cell: large

5 options (1 core, 1 dead), 1 product, 4 valid configurations
`,
  });
  const json = JSON.parse((await variants(text, '--format', 'json')).stdout);
  expect(json).toMatchObject({ configurations: '4', core: ['Light'], dead: ['Radar'] });
  expect(json.options[4]).toEqual({
    ...{ name: 'Cell', file: 'a.variants', line: 6, default: 'small' },
    ...{ values: ['small', 'large', 'huge'], possible: ['small', 'large'] },
  });
  expect(json.products[0]).toMatchObject({ name: 'Pro', valid: true, configuration: { Compass: false, Gps: true } });
});

it.each(['require Gsp', 'require Gps implies', 'require atMost(Gps, Light)'])(
  'gives no figures with %s',
  async (line) => {
    const { status, stdout, stderr } = await variants(FAMILY + line, '--format', 'json');
    expect([status, Object.keys(JSON.parse(stdout))]).toEqual([1, ['version', 'options', 'products']]);
    expect(stderr).toContain('a.variants:9');
  },
);

it('names the lines that clash in one error, whatever the products say', async () => {
  const text = `${FAMILY}require Compass\nrequire Cell == small\nproduct Basic\nproduct Pro`;
  const { status, stdout, stderr } = await variants(text, '--format', 'json');
  expect([status, JSON.parse(stdout).configurations, stderr.match(/^error/gm).length]).toEqual([1, '0', 1]);
  expect(stderr).toContain(`error[no-valid-configuration]: No configuration is valid, because these cannot all hold:
  Compass stands in Gps, and needs it (a.variants:2)
  \`require Gps implies Cell == large\` (a.variants:7)
  \`require Compass\` (a.variants:9)
  \`require Cell == small\` (a.variants:10)
`);
});
