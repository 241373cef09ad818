import { formatLock, loadWorkspace } from '@weft-lang/workspace';
import { describe, expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { openEditor } from './editor.js';
import { parseFixture } from './fixture.js';

const rename = (editor, newName, at = editor.cursor) => editor.request('textDocument/rename', { ...at, newName });

/** Each `«»` must come to hold the new name, and nothing else may change. */
async function expectRenamed(fixture, newName = 'New', written = newName, options = {}) {
  const editor = await openEditor(fixture, options);
  const faults = editor.faults();
  const edit = await rename(editor, newName);
  expect(editor.faults()).toEqual(faults);
  await editor.apply(edit);
  const { files } = parseFixture(fixture.replace(/«[^»]*»/g, () => written));
  expect(new Map([...files.keys()].map((path) => [path, editor.text(path)]))).toEqual(files);
  expect(faults).toEqual(expect.arrayContaining(editor.faults()));
}

test.each(
  Object.entries({
    'an item, keeping qualifiers and aliases': `
      //- weft.json
      { "sources": ["*.c"] }
      //- a.req
      package a.b
      requirement «‸R-1» { text: "[[«R-1»]] is {{ «R-1».status }}, and R-1 is prose" }
      //- b.tst
      import a.b as spec
      test T { verifies spec.«R-1»; see a.b.«R-1» }
      //- c.c
      /* [satisfies a.b.«R-1»] */`,
    'a property, with all that take its place': `
      //- a.arch
      component Item { property «size»: Length; property twice = 2 * «size» }
      component Other { property size = 1 }
      //- b.arch
      component Big extends Item { «‸size» = 2 m }
      component Box { part a: Item { «size» = 1 m }; property sum = a.«size» + Big.«size» + Big.twice }`,
    'an inherited part, from the heir': `
      //- a.arch
      component Four
      component Car { part «engine»: Four }
      component Same extends Car { property n = count(«‸engine») }
      component Sport extends Car { part «engine»: Four }`,
    'a base': `
      //- a.arch
      component «Car»
      component Sport extends «‸Car»`,
    'a property in the expression of a total': `
      //- a.arch
      component A { property «x» = 1; property mass = 1 g }
      component B { property «x» = 2; property mass = 1 g }
      component C { part a: A; part b: B; property moment = total(mass * «‸x») }`,
    'the reverse of a link': `
      //- a.defs
      attribute from: note[] reverse «‸derives»
      const Derived = map(items(note), n => n.«derives»)`,
    'an attribute that a default reads': `
      //- a.defs
      attribute «‸s»: Integer on note = 1
      attribute twice: Integer on note = 2 * «s»`,
    'one of two items with one name': `
      //- a.req
      package a
      goal «G»
      requirement R { refines «G», b.G }
      //- b.req
      package b
      goal G
      requirement R { refines G, a.«‸G» }`,
    'the second of two duplicates': `
      note N
      note «‸N»`,
    'a package, with the imports that go by its name': `
      //- a.req
      package supplier.«‸cells»
      goal G
      //- b.req
      package supplier.«cells».small
      goal H
      //- c.req
      import supplier.«cells»
      import supplier.«cells» as c
      requirement R { refines «cells».G, c.small.H, supplier.«cells».G }`,
    'a package, from the use of such an import': `
      //- a.req
      package supplier.«cells»
      goal G
      //- c.req
      import supplier.«cells»
      requirement R { refines «‸cells».G }`,
    'an alias': `
      //- a.req
      import "./vendor" as «motor»
      requirement R { refines «‸motor».G }
      //- vendor/a.req
      goal G`,
    'a mode': `
      //- a.arch
      component C { modes { initial «Idle»; «Idle» -> Busy after 1 s; Busy -> «‸Idle» after 1 s } }
      component D { modes { initial Idle } }`,
    'a field, with its redeclaration': `
      //- a.defs
      type Window { «‸low»: Number }
      type Whole extends Window { «low»: Integer }
      type Other { low: Number }
      const A: Whole = { «low»: 1 }
      const B: Other = { low: A.«low» }`,
    'a base unit, also as a type and after `as`': `
      //- a.defs
      unit «‸USD»
      const A: «USD» / Mass = 3 «USD»/kg ± 1 «USD»/kg as «USD»/g
      const B = A * 1 kg as «USD»`,
    'a constant in a range': `
      //- a.defs
      const «‸Play» = 1 mm
      const A = («Play» .. 4 mm ± «Play»).max + «Play».min`,
    'all overloads': `
      //- a.defs
      fn «twice»(x: Number) = 2 * x
      fn «twice»(x: Text) = x + x
      const A = «‸twice»(1) + «twice»("a")`,
    "a lambda's parameter": `
      //- a.defs
      const A = all([1], «‸x» => «x» > 0) and all([1], x => x > 0)`,
    'all properties that a total adds up': `
      //- a.arch
      component Whole { part a: A; part b: B; property weight = total(«mass») }
      component A { property «mass» = 1 g }
      component B { property «‸mass» = 2 g }`,
    'a total that waits for the parts of its heirs': `
      //- a.arch
      component Item { property «‸mass»: Mass }
      component Assembly { property «mass»: Mass = total(«mass»); property all: Mass = 1 g + total(«mass») }
      //- b.arch
      component Pack extends Assembly { part cells: Item[4] { «mass» = 50 g } }`,
    'a name in a total that only the parts of an heir have': `
      //- a.arch
      component Led { property draw = 1 mA }
      component Beacon { property draw = 1 mA; property «‸duty» = 10 % }
      component Lamp { property «duty» = 50 %; part led: Led; property mean = total(draw * «duty») }
      //- b.arch
      component Flashing extends Lamp { part led: Beacon }`,
    'all properties that a list is asked for': `
      //- a.arch
      component A { property «‸mass» = 1 g; satisfies R }
      component B { property «mass» = 2 g; satisfies R }
      //- b.req
      requirement R { require sum(satisfiedBy.«mass») < 1 kg }`,
    'a property that stands alone': `
      //- a.arch
      component A { property «‸size» = 1 m }
      component B { property size = A.«size» }`,
    'a rule, in ignore comments and the settings': `
      //- weft.json
      { "rules": { "«has-owner»": "warning", "untested": "off" } }
      //- a.defs
      rule «‸has-owner» on goal { require owner != none }
      //- b.req
      // weft-ignore «has-owner»: later
      goal G`,
    'an environment, in the settings': `
      //- weft.json
      { "results": [{ "files": "r.xml", "environment": "lab.«Bench»" }] }
      //- a.defs
      package lab
      environment «‸Bench»
      //- b.tst
      test T { automated: "*"; applicable for «Bench» }
      //- r.xml
      <testsuite><testcase name="a"/></testsuite>`,
    'a requirement, in results': `
      //- weft.json
      { "results": ["r.xml"] }
      //- a.req
      package p
      requirement «‸R-1»
      requirement R-10
      //- r.xml
      <testsuite>
        <testcase name="R-1 holds [verifies R-10, p.«R-1»]"/>
        <testcase name="b" verifies="«R-1»"/>
        <testcase name="c"><properties><property value="['«R-1»', 'R-10']" name="verifies"/></properties></testcase>
        <testcase name="d"><properties><property name="verifies">«R-1»</property></properties></testcase>
      </testsuite>`,
    'a measurement, in runs and results': `
      //- weft.json
      { "results": ["r.xml"] }
      //- a.tst
      test T { automated: "a"; measure «‸took»: Time; require «took» < 1 s }
      run R { T passed { «took»: 2 ms } }
      //- r.xml
      <testsuite>
        <testcase name="a"><properties><property name="«took»" value="1 ms"/></properties></testcase>
        <testcase name="b"><properties><property name="took" value="1 ms"/></properties></testcase>
      </testsuite>`,
  }),
)('renames %s', (_, fixture) => expectRenamed(fixture));

test('renames in another folder that imports the file', () =>
  expectRenamed(
    `
    //- motor/a.req
    goal Longer { see «G» }
    goal «‸G»
    //- bike/a.req
    import "../motor" as motor
    requirement R { refines motor.«G» }`,
    'New',
    'New',
    { folders: ['motor', 'bike'] },
  ));

test('a rename reaches a project that imports both a folder and a file in it', () =>
  expectRenamed(
    `
    //- motor/a.defs
    const «‸Limit» = 5 kg
    //- bike/a.defs
    import "../motor" as motor
    import "../motor/a.defs" as limits
    const Both = motor.«Limit» + limits.«Limit»`,
    'New',
    'New',
    { folders: ['motor', 'bike'] },
  ));

describe('backticks', () => {
  const fixture = (name) => `
    //- weft.json
    { "sources": ["*.c"] }
    //- a.req
    requirement «‸${name}» { text: "[[«${name}»]]" }
    requirement S { refines «${name}» }
    //- b.c
    // [satisfies «${name}»]`;
  test.each([
    ['R', '3.1 (a)', '`3.1 (a)`'],
    ['R', '`3.1`', '`3.1`'],
    ['`3.1`', 'R-1', 'R-1'],
    ['R', ' `Größe` ', 'Größe'],
    ['R', 'and', '`and`'],
  ])('%s renamed to %s is written %s', (name, typed, written) => expectRenamed(fixture(name), typed, written));

  test('go around a keyword only where the grammar needs them', async () => {
    const attribute = '//- a.defs\nattribute «‸size»: Number\n//- b.req\ngoal G { «size»: 1 }';
    await expectRenamed(attribute, 'type');
    await expectRenamed('//- a.defs\nkind «‸need» extends goal\n//- b.req\n«need» G', 'import', '`import`');
  });

  test('are left out of what the user is offered', async () => {
    const editor = await openEditor('goal «`3.‸1`»');
    const offer = await editor.request('textDocument/prepareRename');
    expect(offer).toEqual({ range: editor.ranges[0].range, placeholder: '3.1' });
  });
});

test.each([
  [
    'leaving a total without a figure',
    '//- a.arch\ncomponent Led { property draw = 1 mA }\ncomponent Fan { property draw = 1 mA; property ‸share = 1 }\n//- b.arch\ncomponent Base { part led: Led; property mean = total(draw * duty) }\ncomponent Lamp extends Base { part fan: Fan }\n//- c.defs\nconst duty = 0.5',
    'duty',
    /b\.arch:2 would get `budget-gap`\. Led has no `duty`/,
  ],
  ['a clash', 'goal ‸A\ngoal B', 'B', /^A cannot be renamed to B: .*main\.req:2/],
  [
    'making another name ambiguous',
    '//- a.req\npackage a\ngoal ‸A\n//- b.req\npackage b\ngoal B\n//- c.req\npackage c\ngoal C { refines B }',
    'B',
    /c\.req:2 .*could mean a\.B/,
  ],
  [
    'capturing another name',
    '//- a.req\npackage a\ngoal ‸A\ngoal C { refines B }\n//- b.req\npackage b\ngoal B',
    'B',
    /B in a\.req:3 would mean the goal in a\.req:2 instead/,
  ],
  [
    'being captured',
    '//- a.defs\nconst ‸Limit = 1\nfn f(x: Number) = x + Limit',
    'x',
    /Limit in a\.defs:2 would mean the parameter/,
  ],
  [
    'capturing a built-in',
    '//- a.defs\nunit ‸klick = 1000 m\nconst A = 1 km',
    'km',
    /km in a\.defs:2 would mean the unit/,
  ],
  ['merging modes', '//- a.arch\ncomponent C { modes { ‸A -> B } }', 'B', /would merge/],
  ['merging packages', '//- a.req\npackage ‸a\n//- b.req\npackage b', 'b', /b in b\.req:1 would mean the package/],
  ['a built-in code', '//- a.defs\nrule ‸mine on goal { require true }', 'untested', /built-in rule/],
  ['an empty name', 'goal ‸A', ' ', /one line/],
])('refuses %s, and leaves the project as it was', async (_, fixture, newName, message) => {
  const editor = await openEditor(fixture);
  const ask = () =>
    editor.request('textDocument/references', { ...editor.cursor, context: { includeDeclaration: true } });
  const [faults, references] = [editor.faults(), await ask()];
  await expect(rename(editor, newName)).rejects.toThrow(message);
  await editor.notify('textDocument/didSave', editor.cursor);
  expect([editor.faults(), await ask()]).toEqual([faults, references]);
});

test.each([
  ['go‸al G', /goal is built into Weft/],
  ['import "./v" as v\ngoal A { refines v.‸G }\n//- v/a.req\ngoal G', /imported from v\/a\.req, which is read-only/],
])('refuses at once to rename in %j', async (fixture, message) => {
  const editor = await openEditor(fixture);
  await expect(editor.request('textDocument/prepareRename')).rejects.toThrow(message);
  await expect(rename(editor, 'New')).rejects.toThrow(message);
});

describe('reviews', () => {
  const fixture = `
    //- weft.json
    { "sources": ["*.c"], "rules": { "unreviewed-link": "warning", "unallocated": "off", "untested": "off", "unjustified": "off" } }
    //- a.defs
    const Limit = 1 kg
    attribute basis: goal on requirement
    //- b.req
    package sys
    goal G { text: "Light, as [[R]] says" }
    goal Changed { text: "Before, with [[R]]" }
    requirement R { refines G, Changed; basis: G; require Limit > 1 g }
    //- c.tst
    test T { verifies R }
    //- d.c
    // [satisfies R]`;

  async function reviewed(lineEnd = '\n') {
    const editor = await openEditor(fixture);
    const { project } = await loadWorkspace({ root: editor.root, languages });
    await editor.write(
      'weft.lock',
      formatLock(project.links.map((link) => project.reviewFor(link))).replaceAll('\n', lineEnd),
    );
    expect(editor.faults()).toEqual([]);
    await editor.replace('b.req', 'Before', 'After');
    expect(editor.faults()).toEqual(['b.req:4 suspect-link']);
    return editor;
  }

  test.each([
    ['b.req', 'R {'],
    ['b.req', 'G {'],
    ['b.req', 'Changed'],
    ['b.req', 'sys'],
    ['c.tst', 'T {'],
    ['a.defs', 'Limit'],
    ['a.defs', 'basis'],
  ])('stay as they were when %s has %s renamed', async (path, text) => {
    const editor = await reviewed();
    await editor.apply(await rename(editor, 'New', editor.at(path, text)));
    expect(editor.faults()).toEqual(['b.req:4 suspect-link']);
  });

  test('keep their line ends, and are not lost from a damaged lock', async () => {
    const editor = await reviewed('\r\n');
    await editor.apply(await rename(editor, 'New', editor.at('b.req', 'R {')));
    expect(editor.text('weft.lock')).toMatch(/^(.*\r\n){6}$/);
    await editor.type('weft.lock', `${editor.text('weft.lock')}half a line`);
    await expect(rename(editor, 'R', editor.at('b.req', 'New {'))).rejects.toThrow(/until weft\.lock is mended/);
  });
});

test.each(['note ‸N\nnote N', 'note N\nnote ‸N'])(
  'one of two items whose ID is in use is left to the command: %j',
  async (both) => {
    const editor = await openEditor(`//- a.req\n${both}\nnote M { see N }`);
    await expect(rename(editor, 'New')).rejects.toThrow(
      `weft rename N New --at a.req:${editor.cursor.position.line + 1}`,
    );
  },
);
