import { expect, test } from 'vitest';
import { load } from '../../../test/fixture.js';
import { BIKE } from '../../../test/variants/projects.js';
import { renderPreview } from '../src/index.js';
import { deadLinks, siteOf, visible } from './pages.js';

const FILES = {
  ...BIKE,
  'a.req': BIKE['a.req'].replace('30 g', '25 g'),
  'b.req': `requirement SYS-2 "Holds {{ Computer.capacity }}" { text: "It weighs {{ Computer.mass }}."; refines G-1 }
    requirement SYS-3 "Heading" { when Compass; text: "Unsold." }`,
  'b.tst': 'test T-2 { verifies SYS-2 when Gps }\ntest T-3 { when Compass }',
  'a.risk': 'hazard H-1 "Lost" { when Gps }\nhazard H-2 { when Compass }',
  'b.defs': 'const Volts = if Gps then 4 V else 3 V',
};
const site = siteOf(FILES);
const page = (name) => visible(site[`${name}.html`]);

test('the products stand side by side, with their options, margins and verdicts', () => {
  const text = page('products');
  expect(text).toContain('Option | Basic | Pro | Gps Satellite receiver | no | yes |');
  expect(text).toContain('Cell | small | large |');
  expect(text).toContain('require Gps implies Cell == large');
  expect(text).toMatch(
    /Computer.mass <= 25 g \| 20% margin 20 g needs at most 25 g \| 16% over 29 g needs at most 25 g \|/,
  );
  expect(text).toContain('SYS-1 Mass | | Passed | Failed |');
  expect(text).toContain('SYS-9 Position | Gps | absent | Passed |');
  expect(text).toMatch(/Basic: City (?:(?!error).)*Pro: Touring .*1 error/);
});

test('an item has its `when`, and the worst verdict with its product', () => {
  const text = page('doc-a-req');
  expect(text).toMatch(/SYS-1 Mass Failed in Pro /);
  expect(text).toMatch(/SYS-9 Position only in Pro Passed When Gps /);
  expect(text).toContain('gives 29 g (in Pro)');
  expect(page('index')).toMatch(/G-1 Light \| .* \| Failed in Pro/);
  expect(site['assets/catalogue.js']).toContain(String.raw`\"verdict\":\"failed\",\"worstIn\":\"Pro\"`);
});

test('what differs is shown for each product, and the rest once', () => {
  expect(page('doc-b-req')).toContain('Holds 700 mAh / Holds 1200 mAh');
  expect(page('doc-b-req')).toContain('Basic It weighs 20 g. Pro It weighs 29 g.');
  expect(page('doc-a-arch')).toMatch(
    /Properties Basic mass = 20 g .* Pro mass = 29 g .* Parts board: Board Pro gps: Rec/,
  );
  expect(page('doc-b-defs')).toMatch(/Volts \| Basic 3 V .* Pro 4 V /);
  expect(page('budgets')).toMatch(/Basic Computer mass: 20 g .* Pro Computer mass: 29 g /);
  expect(page('risks')).toMatch(/Pro Hazards .*H-1 Lost/);
  expect(Object.keys(site).filter((path) => /class="broken"/.test(site[path]) && path.endsWith('.html'))).toEqual([]);
  expect(deadLinks(site)).toEqual([]);
});

test('a requirement that only one product tests is a gap', () => {
  expect(page('index')).toMatch(/Requirements not tested [^|]*\| \d \|[^|]*SYS-2/);
});

test('what no product has is shown as written, without a verdict', () => {
  expect(page('doc-b-req')).toContain('SYS-3 Heading in no product Unsold. When Compass');
  expect(page('tests')).toContain('T-3 in no product |');
});

test('the changes tell of a margin that moves in one product alone', () => {
  const baseline = { name: 'v1', project: load({ ...FILES, 'a.arch': FILES['a.arch'].replace('9 g', '4 g') }) };
  expect(visible(siteOf(FILES, { baseline })['changes.html'])).toMatch(/Pro Margins .*SYS-1 Mass \| 24 g .*\| 29 g /);
});

test('without products, a verdict is the worst of all configurations, and names one', () => {
  const only = siteOf({ ...FILES, 'a.variants': FILES['a.variants'].replace(/^product.*/gm, '') });
  expect(visible(only['index.html'])).toContain('The worst of all valid configurations');
  expect(visible(only['doc-a-req.html'])).toMatch(/SYS-1 Mass Failed in the configuration with \{ Gps: true/);
});

test('the report of one product has no word of the others', () => {
  const whole = load(FILES);
  const own = siteOf(whole.family.view(whole.family.product('Basic')));
  const written = Object.entries(own).filter(([path]) => /\.html$|catalogue/.test(path));
  expect(written.filter(([, text]) => /\bPro\b|Touring|Position|Receiver|Lost|Unsold/.test(text))).toEqual([]);
  expect(visible(own['doc-b-req.html'])).toContain('It weighs 20 g.');
});

test('the preview of a .variants file shows its options', () => {
  const project = load(FILES);
  expect(visible(renderPreview(project, project.file('a.variants')))).toContain('Cell | small | large |');
});
