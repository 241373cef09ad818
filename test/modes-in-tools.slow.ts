import { architecture } from '@weft-lang/architecture';
import { diffProjects, impactOf, toolsOf } from '@weft-lang/model';
import { format } from '@weft-lang/services';
import { describe, expect, test } from 'vitest';
import { folderWith, weft } from '../packages/cli/test/weft.js';
import { generated } from '../packages/generate/test/toolchains.js';
import { directly } from '../packages/language-server/test/assist/directly.js';
import { siteOf, visible } from '../packages/report/test/pages.js';
import { faults, languages, load, put, show } from './fixture.js';
import { edited, open, review, unsettled } from './reviews/reviewed.js';

// What figures by mode come to is in packages/architecture/test/projects/modes.txt. This is about the tools.

const FILES = {
  'adcs.arch': 'component Adcs { property power = if Sat.mode == Peak then 1.2 W else 0.8 W }',
  'sat.arch': `component Sat {
  satisfies P-1, P-2
  part adcs: Adcs[2]
  property power = total(power)
  modes { initial Safe; Safe -> Peak after 1 s }
}`,
  'a.defs': 'attribute draw: Power on requirement',
  'a.req': `requirement P-1 { method: analysis; require Sat.power <= 3 W and Sat.power >= 1 W }
requirement P-2 { text: "It draws {{ Sat.power }}."; draw: Sat.power; require Sat.power at Safe <= 2 W }`,
};
const RISKS = {
  'a.risk': `failure F-1 { probability: if Sat.mode == Peak then 0.5 else 0.1 }
failure F-2 { probability: 0.2 }
hazard H-1 { caused by F-1 and F-2 }`,
};
const PRODUCTS = {
  'a.variants': 'option Big\nproduct Small\nproduct Large { Big: true }',
  'sat.arch': FILES['sat.arch'].replace('[2]', '[if Big then 3 else 2]'),
};

const run = (files, ...args) => weft(folderWith({ 'weft.json': '{}', ...FILES, ...files }), ...args);

describe('the commands', () => {
  test.each([
    [{}, 'Sat.power', 'Safe: 1.6 W\nPeak: 2.4 W\n'],
    [{}, 'Sat.power < 3 W', 'true\n'],
    [PRODUCTS, 'Sat.power', 'Small: Safe: 1.6 W\nSmall: Peak: 2.4 W\nLarge: Safe: 2.4 W\nLarge: Peak: 3.6 W\n'],
    [PRODUCTS, 'Sat.power at Large - Sat.power at Small', 'Safe: 0.8 W\nPeak: 1.2 W\n'],
    [PRODUCTS, 'Sat.power at Large at Peak', '3.6 W\n'],
    [PRODUCTS, 'Adcs.power', 'Safe: 0.8 W\nPeak: 1.2 W\n'],
  ])('eval gives a value for each mode where they differ (%#)', async (files, expression, stdout) => {
    expect(await run(files, 'eval', expression)).toMatchObject({ status: 0, stdout });
  });

  test('check names the worst mode and the product', async () => {
    const { diagnostics } = JSON.parse((await run(PRODUCTS, 'check', '--format', 'json')).stdout);
    expect(diagnostics.map(({ message, products }) => [message, products])).toEqual([
      ['P-1 needs at most 3 W, but the design gives 3.6 W in mode Peak of Sat', ['Large']],
      ['P-2 needs at most 2 W, but the design gives 2.4 W', ['Large']],
    ]);
  });

  test('a query takes what holds in every mode, and refuses where the modes disagree', async () => {
    expect((await run({}, 'query', 'draw > 1 W')).stdout).toContain('P-2');
    const { status, stderr } = await run({}, 'query', 'draw > 2 W');
    expect(status).toBe(1);
    expect(stderr).toContain('For P-2: The condition holds in mode Peak of Sat, but not in mode Safe of Sat');
  });

  test.each(['json', 'csv', 'reqif', 'needs'])('an export as %s has the value for each mode', async (as) => {
    const { stdout } = await run({}, 'export', as);
    expect(stdout).toContain('It draws 1.6 W (Safe), 2.4 W (Peak).');
    expect(stdout).toContain('"1.6 W (Safe), 2.4 W (Peak)"');
  });

  test('the rename of a mode reaches comparisons and pins', async () => {
    const folder = folderWith({ 'weft.json': '{}', ...FILES });
    for (const [from, to] of [
      ['Sat.Peak', 'Full'],
      ['Sat.Safe', 'Low'],
    ])
      expect(await weft(folder, 'rename', from, to)).toMatchObject({ status: 0 });
    expect((await weft(folder, 'eval', 'Sat.power')).stdout).toBe('Low: 1.6 W\nFull: 2.4 W\n');
    expect((await weft(folder, 'check')).status).toBe(0);
  });
});

test('a measurement must meet its limit in every mode', () => {
  const verdictWith = (measured) => {
    const project = load({
      ...FILES,
      'a.tst': `test T-1 { measure power: Power; require power <= Sat.power }
run R-1 { date: 2026-01-01; T-1 passed { power: ${measured} } }`,
    });
    const { verdict, reasons } = project.assessment(project.findItems('T-1')[0]);
    return [verdict, ...reasons.map(({ brief }) => brief)].join(': ');
  };
  expect(verdictWith('1 W')).toBe('passed');
  expect(verdictWith('2 W')).toMatch(/^failed: .*in mode Safe of Sat/);
});

test('an edit of the modes reaches a constraint in another file', () => {
  const project = load(
    edited(FILES, { '== Peak': '!= Safe', '<= 3 W and': '<= 3 W and Sat.mode in [Safe, Peak] and' }),
  );
  expect(faults(project)).toEqual([]);
  put(project, 'sat.arch', FILES['sat.arch'].replace('1 s', '1 s; Peak -> Burn after 1 s'));
  expect(show(project, 'Sat.power')).toBe('Safe: 1.6 W | Peak: 2.4 W | Burn: 2.4 W');
  expect(faults(project)).toEqual([expect.stringContaining('Burn in mode Burn of Sat')]);
});

test('a diff shows each mode and the worst margin, and the impact of the modes reaches what reads them', () => {
  const after = load(edited(FILES, { '1.2 W': '1.4 W' }));
  const { values, margins } = diffProjects(load(FILES), after);
  expect(values).toContainEqual(
    expect.objectContaining({
      name: 'Sat.power',
      before: '1.6 W (Safe), 2.4 W (Peak)',
      after: '1.6 W (Safe), 2.8 W (Peak)',
    }),
  );
  expect(margins).toMatchObject([{ after: { actualText: '2.8 W in mode Peak of Sat' } }]);
  expect(impactOf(after, after.findItems('Sat')).map(({ entity }) => entity.id)).toContain('Adcs.power');
});

test.each([
  [{ 'at Safe': 'at Peak' }, true],
  [{ ' at Safe': '' }, true],
  [{ '1.2 W': '1.3 W' }, true],
  [{ 'at Safe': 'at Sat.Safe' }, false],
  [{ 'at Safe': 'at Low', 'initial Safe; Safe': 'initial Low; Low' }, false],
])('after %j, the review of a requirement is in doubt: %s', (edit, isSuspect) => {
  const files = { ...FILES, 'a.tst': 'test T-1 { verifies P-2 }' };
  expect(unsettled(open(edited(files, edit), review(files))).includes('T-1 verifies P-2: suspect')).toBe(isSuspect);
});

test('the report has a budget for each mode, and says which mode a figure is of', () => {
  const site = siteOf({ ...FILES, ...RISKS });
  const all = Object.entries(site).flatMap(([path, page]) => (path.endsWith('.html') ? page : []));
  expect(all.join()).not.toContain('This value has an error');
  for (const words of [
    'Sat power: 1.6 W in mode Safe of Sat',
    'adcs Adcs | 2 | 1.2 W | 2.4 W',
    '2.4 W in mode Peak of Sat | at most 3 W',
    '1.6 W in mode Safe of Sat | at least 1 W',
  ])
    expect(visible(site['budgets.html'])).toContain(words);
  expect(visible(site['risks.html'])).toContain('0.1 in mode Peak of Sat');
  expect(visible(site['doc-a-req.html'])).toContain('It draws 1.6 W (Safe), 2.4 W (Peak).');
});

describe('generated code', () => {
  const guarded = (guard) => ({
    ...FILES,
    'b.arch': `component B { input load: Power; modes { initial A; A -> Z when ${guard} } }`,
  });

  test('has a constant for each mode, and none without one', () => {
    const header = generated({ ...FILES, 'b.defs': 'const State = Sat.mode' }, 'c')['weft.h'];
    expect(header).toMatch(/#define STATE_PEAK SAT_MODE_PEAK\n/);
    expect(
      [...header.matchAll(/#define (SAT_POWER\w+) \(?([\d.]+)/g)].map(([, name, value]) => `${name} ${value}`),
    ).toEqual(['SAT_POWER_SAFE_W 1.6', 'SAT_POWER_PEAK_W 2.4']);
  });

  test('takes a guard with a pinned figure, and refuses one that depends on a mode', async () => {
    expect(generated(guarded('load > Sat.power at Peak'), 'typescript')['weft.ts']).toMatch(/load\S* > 2\.4/);
    const { status, stderr } = await run(guarded('load > Sat.power'), 'generate', 'c', '--out', 'code');
    expect(status).not.toBe(0);
    expect(stderr).toContain('reads `Sat.power`, which depends on the mode of Sat');
  });
});

test('the formatter keeps a pin', () => {
  const { text } = format(architecture, 'component A{property p=(a+b)at   B . Safe*2}');
  expect(text).toBe('component A {\n  property p = (a + b) at B.Safe * 2\n}\n');
});

describe('the editor', () => {
  const editor = () => directly({ ...FILES, 'b.arch': 'component B { modes { initial Safe } }' }, { client: {} });

  test.each([
    ['x.defs', 'const C = Sat.power at ‸', ['Peak', 'Sat.Safe', 'B.Safe'], ['Safe', 'Adcs']],
    ['x.defs', 'const C = Sat.power at Sat.‸', ['Peak', 'Safe'], ['power']],
    ['x.defs', 'const C = Sat.‸', ['mode', 'power'], []],
    ['x.defs', 'const C = Adcs.‸', ['power'], ['mode']],
    ['x.defs', 'const C = Sat.mode == ‸', ['Peak', 'Safe'], []],
    ['x.arch', 'component N extends Sat {\n  property p = ‸\n}', ['mode'], []],
  ])('completes %s: %s', (path, text, offered, left) => {
    const found = editor()
      .at(path, text)
      .ask('onCompletion')
      .items.map(({ label }) => label);
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => left.includes(label))).toEqual([]);
  });

  test.each([
    ['const C = Sat.‸power', ['Sat.power: Power = 1.6 W (Safe), 2.4 W (Peak)', 'total(power) in mode Peak of Sat']],
    ['const C = Sat.power ‸at Peak', ['Power = 2.4 W']],
    ['const C = Sat.power at ‸Peak', ['mode Sat.Peak']],
    ['const C = Sat.‸mode', ['The mode that the component is in']],
  ])('hovers in %s', (text, shown) => {
    for (const words of shown) expect(editor().at('x.defs', text).ask('onHover').contents.value).toContain(words);
  });

  test('hints show each mode of a figure, and the worst of a constraint', () => {
    const labels = (path) =>
      directly(FILES)
        .on(path)
        .ask('languages.inlayHint.on')
        .map(({ label }) => label);
    expect(labels('sat.arch')).toEqual(['= 1.6 W (Safe), 2.4 W (Peak)']);
    expect(labels('a.req')[0]).toContain('✓ 2.4 W in mode Peak of Sat, 20% margin; 1.6 W in mode Safe');
  });
});

test('the rule of a language that knows nothing of modes is tried in each', () => {
  const rule = {
    code: 'hungry',
    severity: 'error',
    kinds: ['component'],
    checkItem(item, { project, report }) {
      if (project.valueOf(toolsOf(item).member(item, 'power', 'property'))?.real > 2) report(item.nameSpan, 'Too much');
    },
  };
  const installed = languages.map((one) => (one === architecture ? { ...one, rules: [rule] } : one));
  expect(faults(load(FILES, installed))).toEqual(['sat.arch:1 hungry: Too much (in mode Peak of Sat)']);
});

test('another language may give its items cases', () => {
  const cases = {
    name: 'choice',
    description: 'The part that is fitted.',
    of: (item) => (item.name === 'Kit' ? toolsOf(item).project.featuresOf(item, 'port') : []),
  };
  const forms = architecture.semantics.forms.map((one) =>
    one.form === 'port' ? { ...one, indexed: true, cases } : one,
  );
  const installed = languages.map((one) =>
    one === architecture ? { ...one, semantics: { ...one.semantics, forms } } : one,
  );
  const kit =
    'component Kit { input usb: Number; input can: Number; property mass = if choice == usb then 5 g else 9 g }';
  const project = load(
    { 'a.arch': kit, 'a.req': 'requirement R { status: draft; require Kit.mass <= 6 g }' },
    installed,
  );
  expect(show(project, 'Kit.mass at usb')).toBe('5 g');
  expect(faults(project)).toEqual([expect.stringContaining('gives 9 g in choice can of Kit')]);
});
