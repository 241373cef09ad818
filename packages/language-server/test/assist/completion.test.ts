import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { MODERN_CLIENT, openEditor } from '../editor.js';
import { openBike, typeAt } from './bike.js';
import { directly } from './directly.js';

const requirement = (line) => ['x.req', `requirement N-1 {\n  ${line}\n}\n`];
const test = (line) => ['x.tst', `test T-2 {\n  measure weight: Mass\n  ${line}\n}\n`];
const run = (line) => ['x.tst', `run R-2 {\n  ${line}\n}\n`];
const hazard = (line) => ['x.risk', `hazard H-1 {\n  ${line}\n}\n`];
const defs = (text) => ['x.defs', text];
const component = (line) => [
  'x.arch',
  `component N {\n  part s: Sensor\n  input i: Tick\n  output o: Tick\n  property own = 1 g\n  ${line}\n}\n`,
];

const offered = ([path, text], files = undefined) => directly(files).at(path, text).ask('onCompletion')?.items ?? [];
const labels = (...place) => offered(...place).map(({ label }) => label);

/** The text after a completion is taken, with a snippet's syntax left in it. */
function taken([path, text], label, files = undefined) {
  const { textEdit } = offered([path, text], files).find((item) => item.label === label);
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text.replace('‸', '')), [textEdit]);
}

describe('offers only what fits', () => {
  it.each([
    [requirement('refines ‸'), 'G-1 SYS-1 SYS-2 external'],
    [requirement('refines G-1, ‸'), 'SYS-1 SYS-2 external'],
    [requirement('refines ‸, SYS-2\n  refines G-1'), 'SYS-1 external'],
    [requirement('refines G-1,\n    ‸'), 'SYS-1 SYS-2 external'],
    [requirement('refines SY‸S-1'), 'G-1 SYS-1 SYS-2 external'],
    [['x.req', 'goal G-2 { refines ‸ }'], 'G-1 external'],
    [['x.req', 'requirement N-1 {\n  refines ‸'], 'G-1 SYS-1 SYS-2 external'],
    [['x.req', 'requirement 3.1 "Bad ID" {\n  mitigates ‸\n}'], 'F-1 F-2 HAZ-1 external'],
    [['x.req', 'section "A" {\n  section B {\n    software N-1 {\n      mitigates ‸'], 'F-1 F-2 HAZ-1 external'],
    [requirement('applicable ‸'), 'for'],
    [requirement('applicable for ‸'), 'Bench external'],
    [requirement('status: ‸'), 'draft proposed approved dropped'],
    [requirement('status: ‸\n  owner: Lead'), 'draft proposed approved dropped'],
    [requirement('owner: ‸'), 'Lead external'],
    [requirement('require priority == ‸'), 'could should must'],
    [requirement('require priority in [must, ‸]'), 'could should must'],
    [requirement('require Priority.‸'), 'could should must'],
    [requirement('require Charging.‸'), 'low high'],
    [requirement('require Battery.mass.‸'), 'min max nominal'],
    [requirement('require Battery.mass ‸'), 'at as in and or implies'],
    [requirement('text: """\n    See [[Sensor.‸]].\n    """'), 'Count'],
    [requirement('text: "At {{ Charging.‸ }}"'), 'low high'],
    [component('connect ‸'), 's.tick i'],
    [component('connect s.‸'), 'tick'],
    [component('connect i -> ‸'), 's.wake o'],
    [component('part p: ‸'), 'Battery Sensor Computer'],
    [component('property mass = total(‸)'), 'mass draw'],
    [component('modes {\n    initial Off\n    ‸\n  }'), 'Off initial'],
    [component('modes {\n    initial Off\n    Off -> On‸\n  }'), 'Off'],
    [component('modes { A -> B ‸ }'), 'on when after'],
    [component('modes { A -> B on ‸ }'), 'i'],
    [component('modes { A -> B when i.‸ }'), 'period'],
    [defs('const A: Window = { ‸ }'), 'low high'],
    [defs('const A: Window = {\n  ‸\n  high: 1 degC\n}'), 'low'],
    [defs('const A: Rated = { window: { low: 1 degC, ‸'), 'high'],
    [defs('fn f(a: Rated) = a.window.‸'), 'low high'],
    [defs('attribute a: Priority = ‸'), 'could should must'],
    [defs('rule r on hazard {\n  ‸\n}'), 'when require message'],
    [hazard('caused by F-1 and (‸'), 'F-1 F-2'],
    [hazard('affects ‸'), 'Battery Sensor Computer Sensor.Count external'],
    [['x.risk', 'policy { unacceptable when severity > ‸ }'], 'negligible minor serious critical catastrophic'],
    [test('steps:\n    Do it.\n      ex‸'), 'expect'],
    [run('T-1 ‸'), 'passed failed skipped'],
    [run('T-1 passed { ‸ }'), 'lasted'],
    [['x.req', 'requirement ‸'], 'SYS-3'],
  ])('%j', (place, expected) => expect(labels(place).join(' ')).toBe(expected));

  it.each([
    [requirement('status: draft\n  ‸'), 'refines require priority method', 'status verifies severity property goal'],
    [['x.req', 'requirement N-1 {\n  ‸\n\nrequirement N-2 {\n}'], 'refines', 'requirement'],
    [['x.req', 'set S { ‸ }'], 'includes', 'require refines'],
    [['x.req', '‸'], 'requirement software section document import', 'component item refines'],
    [['x.req', 'document "A"\n‸'], 'goal', 'document'],
    [['x.req', 'section "A" {\n  goal G-2 { }\n  ‸\n}'], 'requirement section prefix', 'document import'],
    [['x.arch', '‸'], 'component message', 'function'],
    [component('‸'), 'property part input connect modes function satisfies', 'require component'],
    [component('function F {\n    ‸\n  }'), 'property satisfies', 'part modes function'],
    [component('function F {\n    property p = ‸\n  }'), 'own', 'p i'],
    [component('input x: ‸'), 'Tick Mass Priority', 'Battery MaxMass'],
    [test('‸'), 'measure steps verifies automated', 'T-1 date'],
    [test('require ‸'), 'weight MaxMass count not', 'total lasted external'],
    [run('‸'), 'T-1 date by', 'steps SYS-1'],
    [run('T-1 passed\n  ‸'), 'date', 'T-1'],
    [requirement('require Computer.battery.‸'), 'capacity satisfies', 'MaxMass refines'],
    [requirement('require all(refines, r => r.‸'), 'status priority refinedBy', 'severity'],
    [requirement('require all(refines, r => ‸'), 'r', 'weight'],
    [requirement('require sum(satisfiedBy.‸'), 'mass', 'priority'],
    [requirement('text: "Up to {{ Batt‸'), 'Battery MaxMass', 'refine'],
    [requirement('text: "See [[‸'), 'Commute Sensor.Count', 'MaxMass'],
    [['x.req', 'requirement N-1 "Under {{ ‸"'], 'MaxMass', 'Tick'],
    [test('steps:\n    Ride the [[Co‸'), 'Commute', 'MaxMass'],
    [test('steps:\n    Wait {{ Min‸ }} more'), 'MinRuntime', 'weight'],
    [defs('const A = 2 * ‸'), 'pi sin dB kelvin', 'total'],
    [defs('const A = 1 g ± ‸'), 'MaxMass', 'total'],
    [defs('const A = 1 g ± 1 ‸'), 'mg %', 'MaxMass'],
    [defs('const A = MaxMass as ‸'), 'lb', 'MaxMass'],
    [defs('const A = 1 m/s as km/‸'), 'h', 'MaxMass'],
    [requirement('text: "Up to {{ MaxMass as l‸'), 'lb', 'MaxMass'],
    [defs('kind k extends ‸'), 'software hazard', 'k Mass'],
    [defs('rule r on hazard { when ‸ }'), 'severity', 'method'],
    [defs('rule r { when kind == ‸ }'), 'software', 'MaxMass'],
    [defs('fn f(a: Mass) = ‸'), 'a runtime', 'f'],
    [requirement('// weft-ignore un‸'), 'untested has-owner', 'refines'],
  ])('%j', (place, present, absent) => {
    const found = labels(place);
    expect(found).toEqual(expect.arrayContaining(present.split(' ')));
    expect(found.filter((label) => absent.split(' ').includes(label))).toEqual([]);
  });

  it.each([
    requirement('text: "pro‸se"'),
    requirement('text: "[[G-1]] and ‸"'),
    requirement('text: "\\[[‸"'),
    requirement('// see [[‸'),
    requirement('/* refines ‸ */'),
    requirement('require 25‸'),
    requirement('require 2026-11-‸'),
    test('steps:\n    Press ‸'),
    defs('const ‸'),
    defs('enum E { ‸ }'),
  ])('nothing in %s %j', (...place) => expect(labels(place)).toEqual([]));
});

it.each([
  [requirement('require Battery.mass < 25 k‸'), 'Mass', 'kg'],
  [requirement('require runtime(5 mAh, 3 ‸'), 'Current', 'mA'],
  [component('property v: Speed = 3 ‸'), 'Speed', 'km/h'],
  [component('property v: Speed = 3 km/‸'), 'Time', 'h'],
  [component('modes { A -> B after 5 ‸ }'), 'Time', 'min'],
  [defs('const A: Window = { low: -1 ‸'), 'Temperature', 'degC'],
  [defs('const A: Length = 3 ‸'), 'Length', 'furlong'],
  [run('T-1 passed { lasted: 4 ‸ }'), 'Time', 'h'],
])('puts the units of the expected dimension first in %j', (place, dimension, unit) => {
  const items = offered(place);
  const leading = items.slice(
    0,
    items.findIndex(({ labelDetails }) => labelDetails.description !== dimension),
  );
  expect(leading.map(({ textEdit }) => textEdit.newText)).toContain(unit);
  expect(items.map(({ label }) => label)).toContain('%');
});

describe('what is inserted', () => {
  it.each([
    ['refines SY‸S-9, G-1', 'SYS-1', 'refines SYS-1, G-1'],
    ['refines SYS-‸', 'SYS-2', 'refines SYS-2'],
    ['see `a b‸ c`', 'G-1', 'see G-1'],
    ['see `G‸', 'G-1', 'see G-1'],
    ['text: "[[Com‸"', 'Commute', 'text: "[[Commute]]"'],
    ['text: "[[Com‸m]] x"', 'Commute', 'text: "[[Commute]] x"'],
    ['rat‸', 'rationale', 'rationale: "$0"'],
    ['stat‸: draft', 'status', 'status: draft'],
    ['require run‸', 'runtime', 'require runtime($0)'],
    ['require run‸(1)', 'runtime', 'require runtime(1)'],
    ['require 3 km/m‸i^2', 's', 'require 3 km/s^2'],
  ])('%s', (before, label, after) => expect(taken(requirement(before), label)).toBe(requirement(after)[1]));

  it('qualifies and quotes a name only where it must', () => {
    const files = {
      'a.req': 'package a\ngoal G-1 "Ours"\ngoal `3.1`',
      'b.req': 'package x.b\ngoal G-1 "Theirs"\ngoal G-2',
    };
    const refines = (header, typed = '') => ['x.req', `${header}\ngoal N { refines ${typed}‸ }`];
    expect(labels(refines(''), files)).toEqual(['a.G-1', '`3.1`', 'x.b.G-1', 'G-2', 'external']);
    expect(labels(refines('package a'), files)).toEqual(['G-1', '`3.1`', 'x.b.G-1', 'G-2', 'external']);
    expect(labels(refines('import x.b as y'), files)).toContain('y.G-1');
    expect(labels(refines('', 'x.'), files)).toEqual(['b.G-1', 'b.G-2']);
    expect(labels(['x.req', 'import x.‸'], files)).toEqual(['b']);
    expect(offered(refines(''), files)[0]).toMatchObject({ detail: 'Ours', filterText: 'a.G-1 Ours' });
    expect(offered(refines('', '`3'), files)[1].filterText).toBe('`3.1');
  });

  it.each([
    [{}, '‸', 'REQ-1'],
    [{}, 'requirement SYS-009\n‸', 'SYS-010'],
    [{ 'b.req': 'requirement SYS-7' }, 'requirement SYS-1\n‸', 'SYS-8'],
    [{}, 'requirement A-1\n‸\nrequirement B-5', 'A-2'],
    [{}, 'requirement R10\nrequirement R20\n‸', 'R30'],
    [{}, 'requirement `3.1.9`\n‸', '`3.1.10`'],
    [{}, 'document "A" { prefix: "PWR" }\n‸', 'PWR-1'],
    [{ 'b.req': 'goal PWR_04' }, 'document "A" { prefix: "PWR" }\n‸', 'PWR_05'],
    [{}, 'document "A" { prefix: "A" }\nrequirement A-4\nsection "B" {\n  prefix: "B"\n  ‸\n}', 'B-1'],
  ])('gives a new item the next free ID: %j %j', (files, text, id) => {
    expect(taken(['x.req', text], 'requirement', files)).toContain(`requirement \${1:${id}} "\${2:Title}" {`);
  });

  it('keeps goals out of the series of the requirements', () => {
    const text = 'document "A" { prefix: "SYS" }\ngoal G-1\nrequirement SYS-1\n‸';
    expect(taken(['x.req', text], 'goal', {})).toContain('goal ${1:G-2}');
  });

  it('puts required attributes in a new item', () => {
    const files = { 'a.defs': 'required attribute source: Text on goal' };
    expect(taken(['x.req', 'go‸'], 'goal', files)).toBe('goal ${1:G-1} "${2:Title}" {\n\tsource: "$3"$0\n}');
  });
});

it.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['tabs', (text) => text.replaceAll('  ', '\t')],
  ['non-breaking spaces', (text) => text.replaceAll(' ', '\u00a0')],
])('offers the same in a file with %s', (_, restyle) => {
  for (const [path, text] of [
    requirement('status: draft\n  ‸'),
    test('steps:\n    Ride [[‸'),
    component('connect i -> ‸'),
  ])
    expect(labels([path, restyle(text)])).toEqual(labels([path, text]));
});

it('completes at the end of a very long list, and deep in sections and brackets', () => {
  const windows = '{ low: 1 degC, high: 2 degC },\n  '.repeat(3000);
  expect(labels(defs(`const A: Window[] = [\n  ${windows}{ low: 1 degC, ‸ }\n]`))).toEqual(['high']);
  expect(labels(['x.req', `${'section s {\n'.repeat(40)}goal X { refines ‸`])).toEqual(['G-1', 'external']);
  expect(labels(requirement(`require ${'not ('.repeat(20)}Charging.‸`))).toEqual(['low', 'high']);
  expect(labels(requirement(`require ${'('.repeat(5000)}Charging.‸`))).toEqual([]);
}, 60_000);

it('caps a long list, and finds by ID or title what is typed', () => {
  const many = Array.from({ length: 1500 }, (_, i) => `goal G-${1500 - i} "Number ${i === 1200 ? 'zebra' : i}"`);
  const ask = (typed) =>
    directly({ 'a.req': many.join('\n') })
      .at('x.req', `goal N { refines ${typed}‸ }`)
      .ask('onCompletion');
  expect(ask('').isIncomplete).toBe(true);
  expect(ask('').items.length).toBeLessThan(250);
  expect(ask('G-1').items[0].label).toBe('G-1');
  expect(ask('g1499').items[0].label).toBe('G-1499');
  expect(ask('zebra').items[0].label).toBe('G-300');
});

describe('over the protocol', () => {
  const complete = (editor, at, context = undefined) => editor.request('textDocument/completion', { ...at, context });

  it('completes in a source file, from its first tag on', async () => {
    const editor = await openBike('//- weft.json\n{ "sources": ["*.c"] }\n');
    const texts = async (marked) =>
      (await complete(editor, await typeAt(editor, 'a.c', marked)))?.items.map(({ textEdit }) => textEdit.newText);
    expect(await texts('// [satisfies ‸')).toEqual(['SYS-1]', 'SYS-2]']);
    expect(await texts('// [verifies SYS-1, S‸Y, G-1]')).toEqual(['SYS-2']);
    expect(await texts('// [ver‸')).toEqual(['verifies ']);
    expect(await texts('a[v‸')).toEqual([]);
    expect(await texts('int ‸')).toBeUndefined();
  });

  it('reaches an import through its alias', async () => {
    const editor = await openEditor(
      '//- vendor/motor.req\ngoal M-1\n//- app/weft.json\n{}\n//- app/a.req\nimport "../vendor" as motor\ngoal G { refines ‸ }',
      { folders: ['app'] },
    );
    expect((await complete(editor, editor.cursor)).items.map(({ label }) => label)).toEqual(['motor.M-1', 'external']);
  });

  it('writes plain text for a client without snippets', async () => {
    const editor = await openEditor('requirement SYS-1\n‸', { capabilities: { ...MODERN_CLIENT, textDocument: {} } });
    const { items } = await complete(editor, editor.cursor);
    expect(items.map(({ textEdit }) => textEdit.newText)).toContain('requirement SYS-2');
    expect(
      items.filter(({ textEdit, insertTextFormat }) => insertTextFormat !== 1 || textEdit.newText.includes('$')),
    ).toEqual([]);
  });

  it('opens after a space or a brace only where a name is certain to follow', async () => {
    const editor = await openBike();
    const opens = async (line, triggerCharacter) =>
      (await complete(editor, await typeAt(editor, ...requirement(line)), { triggerKind: 2, triggerCharacter })) !==
      null;
    expect(await opens('refines ‸', ' ')).toBe(true);
    expect(await opens('text: "[[‸"', '[')).toBe(true);
    expect(await opens('‸', ' ')).toBe(false);
    expect(await opens('require 1 < ‸', ' ')).toBe(false);
    expect(await opens('require 1 ‸', ' ')).toBe(false);
  });
});
