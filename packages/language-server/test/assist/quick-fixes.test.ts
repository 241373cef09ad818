import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { MODERN_CLIENT, openEditor } from '../editor.js';
import { parseFixture } from '../fixture.js';
import { BIKE, openBike } from './bike.js';
import { directly } from './directly.js';

const bike = Object.fromEntries(parseFixture(BIKE).files);
const inBike = (path, before, after) => ({ ...bike, [path]: bike[path].replace(before, after) });

function fixesFor(editor, { file, line, column, code }) {
  const start = { line: line - 1, character: column - 1 };
  const range = { start, end: start };
  const actions = editor.on(file).ask('onCodeAction', { range, context: { diagnostics: [{ code, range }] } });
  return actions.filter(({ diagnostics }) => diagnostics.length > 0);
}

/** The one file that a fix changes or creates, and its new text. */
function applied(files, { edit }) {
  const change = edit.documentChanges?.at(-1);
  const [uri, edits] = change ? [change.textDocument.uri, change.edits] : Object.entries(edit.changes)[0];
  const path = uri.replace('file:///nowhere/', '');
  return [path, TextDocument.applyEdits(TextDocument.create('', '', 0, files[path] ?? ''), edits)];
}

function fixed(files, title) {
  const editor = directly(files);
  const fixes = editor.project.diagnostics().flatMap((diagnostic) => fixesFor(editor, diagnostic));
  expect(fixes.map((fix) => fix.title)).toContain(title);
  return applied(
    files,
    fixes.find((fix) => fix.title === title),
  );
}

const required = (type) => ({
  'a.defs': `required attribute x: ${type} on goal\nenum E { one, \`t w o\` }\ntype R { a: Mass; b: E; c: Text?; d: R[] }\nperson P`,
  'a.req':
    'goal A\ngoal B "b" // c\ngoal C { }\ngoal D { uid: "" }\ngoal E { uid: ""; }\nsection "s" {\n  goal F {\n    see A // c\n  }\n}',
});

/** Each with the start of the title of a fix that it must get. */
const BROKEN = [
  ['Change to G-1', inBike('system.req', 'refines G-1', 'refines g-1')],
  ['Change to Commute', inBike('checks.tst', '[[Commute]]', '[[Comute]]')],
  ['Change to MinRuntime', inBike('system.req', '{{ MinRuntime', '{{ MinRuntme')],
  ['Change to Sensor.Count', inBike('hazards.risk', 'Sensor.Count', 'Count')],
  ['Change to owner', inBike('system.req', 'owner:', 'ownr:')],
  ['Change to analysis', inBike('system.req', 'analysis', 'analysys')],
  ['Change to g', inBike('computer.arch', '18 g', '18 grams')],
  ['Change to %', { 'a.defs': 'const A = 5 percent' }],
  ['Change to high', inBike('project.defs', 'high: 45', 'hihg: 45')],
  ['Change to <=', inBike('system.req', '<=', '≤')],
  ['Change to `3.1.4`', { 'a.req': 'goal `3.1.4`\ngoal B { refines `3.1.5` }' }],
  ['Change to C.`a b`', { 'a.arch': 'component C { function `a b` }', 'a.risk': 'failure F { affects `a b` }' }],
  ['Change to untested', { 'a.req': '// weft-ignore untestd: x\ngoal G' }],
  ['Change to "A"', { 'a.req': 'goal G “A”' }],
  ['Change to """', { 'a.req': 'goal G {\n  text: "a\n  b"\n}' }],
  ['Change to b.G', { 'a.req': 'package a\ngoal G', 'b.req': 'package b\ngoal G', 'c.req': 'goal H { refines G }' }],
  [
    'Change to a.K',
    { 'a.defs': 'package a\nconst K = 1', 'b.defs': 'package b\nconst K = 1', 'c.defs': 'const L = K' },
  ],
  ['Create goal G-77', inBike('system.req', 'refines G-1', 'refines G-77')],
  ['Create hazard Fire in hazards.risk', inBike('system.req', 'HAZ-1', 'Fire')],
  ['Create failure F-77', inBike('hazards.risk', 'and F-2', 'and F-77')],
  ['Create person Nobody', inBike('system.req', 'owner: Lead', 'owner: Nobody')],
  ['Create term `Long ride`', inBike('checks.tst', '[[Commute]]', '[[`Long ride`]]')],
  ['Create component Motor', inBike('computer.arch', 'battery: Battery', 'battery: Motor')],
  ['Create test Other', inBike('checks.tst', 'T-1 passed { lasted: 44 h }', 'Other passed')],
  ['Create hazard H in a new file', { 'x/a.req': 'package p\nrequirement R { mitigates H }' }],
  ['Create hazard H in a new file', { 'a.req': 'requirement R { mitigates H }', 'risks.risk': 'failure F { /* ' }],
  ['Create hazard H in a.risk', { 'a.req': 'requirement R { mitigates H }', 'a.risk': '// No line end' }],
  ['Create test T-2', inBike('system.req', 'method: analysis', '')],
  [
    'Create test T-2',
    {
      'a.req': 'package a\nrequirement `R 1` "\\"[[G]]\\" {{ 1 }}"\ngoal G',
      'b.req': 'package b\nrequirement `R 1`',
      'a.tst': 'test T-1',
    },
  ],
  ...[
    'Text',
    'Boolean',
    'Integer',
    'Number',
    'Date',
    'Speed',
    'Temperature',
    'Mass / Time^3',
    'E',
    'E[]',
    'R',
    'person',
    'term',
  ].map((type) => ['Add x: ', required(type)]),
  ...['"a"', '1', '2.5 kg', '[1 m, 2 m]', 'true', '2026-01-01', 'high', '[a, b]', 'G', '-3 degC', '1 kg/s^3'].map(
    (value) => ['Declare attribute status2', { 'a.req': `goal G\ngoal H { status2: ${value} }` }],
  ),
  ['Declare attribute colour', inBike('computer.arch', 'satisfies SYS-1', 'colour: red')],
  ['Declare kind hardware extends requirement', inBike('system.req', 'requirement SYS-2', 'hardware SYS-2')],
  ['Ignore weak-wording', { 'a.req': 'requirement R {\n  text: """\n    It shall be\n    user-friendly.\n    """\n}' }],
  ['Ignore open-marker', { 'a.tst': 'test T {\n  steps:\n    One\n      TBD\n}' }],
  ['Ignore unresolved-reference', { 'a.defs': 'rule r {\n  require true\n  message: """\n    [[Zebra]]\n    """\n}' }],
  ['Ignore unresolved-reference', { 'a.req': 'goal G\ngoal H {\n  see G,\n    Zebra\n}' }],
  ['Ignore constraint-violated', inBike('project.defs', '80 g', '10 g')],
  ['Ignore has-owner', inBike('system.req', 'method: analysis', 'priority: must')],
];

const STYLES = [
  ['as it is', (text) => text, /\r/],
  ['with CRLF and tabs', (text) => text.replaceAll('  ', '\t').replaceAll('\n', '\r\n'), /[^\r]\n/],
];

describe.each(STYLES)('every fix removes its fault and adds no syntax error, in a file %s', (_, restyle, foreign) => {
  it.each(BROKEN)('%s (%#)', (title, plain) => {
    const files = Object.fromEntries(Object.entries(plain).map(([path, text]) => [path, restyle(text)]));
    const editor = directly(files);
    const before = editor.project.diagnostics();
    const offers = before.flatMap((diagnostic) => fixesFor(editor, diagnostic).map((fix) => ({ diagnostic, fix })));
    expect(offers.map(({ fix }) => fix.title.slice(0, title.length))).toContain(title);
    for (const { diagnostic, fix } of offers) {
      const [path, text] = applied(files, fix);
      const after = directly({ ...files, [path]: text }).project.diagnostics();
      const count = (all, isLike) => all.filter(isLike).length;
      const isSame = ({ code, message }) => code === diagnostic.code && message === diagnostic.message;
      const isSyntax = ({ code }) => code === 'syntax';
      expect(count(after, isSame), `${fix.title}\n${text}`).toBeLessThan(count(before, isSame));
      expect(count(after, isSyntax), `${fix.title}\n${text}`).toBeLessThanOrEqual(count(before, isSyntax));
      if (/^(Add|Declare)/.test(fix.title)) {
        const isError = ({ severity }) => severity === 'error';
        expect(count(after, isError), `${fix.title}\n${text}`).toBeLessThan(count(before, isError));
      }
      if ((files[path] ?? files[diagnostic.file]).includes('\n')) expect(text).not.toMatch(foreign);
    }
  });
});

describe('what a fix writes', () => {
  it('a test beside the others, for the same environments', () => {
    const files = { 'a.req': 'requirement R "Range" { applicable for E }', 'a.defs': 'environment E' };
    expect(
      fixed({ ...files, 'a.tst': 'test T-09 {\n    see R\n} // c\nrun X\n' }, 'Create test T-10 for R in a.tst')[1],
    ).toBe(
      'test T-09 {\n    see R\n} // c\n\ntest T-10 "Range" {\n    verifies R\n    applicable for E\n' +
        '    steps:\n        TBD\n            expect: TBD\n}\nrun X\n',
    );
  });

  it('an item after the last of its series, as deep as that', () => {
    const text = 'section "A" {\n\tgoal G-1\n}\ngoal X { refines G-20 }';
    expect(fixed({ 'a.req': text }, 'Create goal G-20')[1]).toContain('\tgoal G-1\n\n\tgoal G-20 "TBD"\n}');
  });

  it('an enum for bare words', () => {
    const files = { 'a.req': 'goal A { risk-level: low }\ngoal B { risk-level: high }', 'a.defs': 'term T\n' };
    expect(fixed(files, 'Declare attribute risk-level: RiskLevel on goal in a.defs')[1]).toBe(
      'term T\n\nenum RiskLevel { low, high }\n\nattribute risk-level: RiskLevel on goal\n',
    );
  });

  it('a comment as deep as what it silences', () => {
    expect(fixed({ 'a.req': 'goal A {\n   see Zebra\n}' }, 'Ignore unresolved-reference here')[1]).toBe(
      'goal A {\n   // weft-ignore unresolved-reference: say why\n   see Zebra\n}',
    );
  });
});

describe('over the protocol', () => {
  const actionsAt = (editor, { textDocument, position } = editor.cursor, only = undefined) =>
    editor.request('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only },
    });

  it('creates a file only for a client that can', async () => {
    const fixture = 'requirement R { mitigates ‸H }';
    const editor = await openEditor(fixture);
    await editor.apply((await actionsAt(editor))[0].edit);
    expect(editor.text('risks.risk')).toBe('hazard H "TBD"\n');
    expect(editor.faults()).toEqual([]);

    const plain = await openEditor(fixture, { capabilities: { ...MODERN_CLIENT, workspace: {} } });
    expect((await actionsAt(plain)).map(({ title }) => title)).toEqual(['Ignore unresolved-reference here']);
    expect(await actionsAt(plain, undefined, ['refactor'])).toEqual([]);
  });

  it('creates no file beside a lone one, which would not see it', async () => {
    const editor = await openEditor('requirement R { mitigates ‸H }', { folders: [] });
    expect((await actionsAt(editor)).map(({ title }) => title)).toEqual(['Ignore unresolved-reference here']);
  });

  it('mends a source tag', async () => {
    const editor = await openBike('//- weft.json\n{ "sources": ["*.c"] }\n//- a.c\n// [satisfies sys‸-1]\n');
    await editor.apply((await actionsAt(editor))[0].edit);
    expect(editor.text('a.c')).toBe('// [satisfies SYS-1]\n');
  });

  describe('reviewing a link', () => {
    const FIXTURE = `
      //- weft.json
      { "rules": { "unreviewed-link": "warning" } }
      //- a.req
      goal G "First"
      goal A { refines ‸G }
      goal B { refines ‸G }
    `;
    const offer = async (editor, cursor) => (await actionsAt(editor, cursor)).find(({ command }) => command)?.command;
    async function execute(editor, command) {
      await editor.request('workspace/executeCommand', command);
      await editor.settled();
    }
    const messages = ({ received }) =>
      received.flatMap(({ method, params }) => (method === 'window/showMessage' ? params.message : []));

    it('records that link alone', async () => {
      const editor = await openEditor(FIXTURE);
      for (const cursor of editor.cursors) await execute(editor, await offer(editor, cursor));
      expect(editor.faults()).toEqual([]);
      expect(await offer(editor)).toBeUndefined();
      await editor.replace('a.req', 'First', 'Second');
      expect(editor.faults()).toEqual(['a.req:2 suspect-link', 'a.req:3 suspect-link']);
      await execute(editor, await offer(editor));
      expect(editor.faults()).toEqual(['a.req:3 suspect-link']);
    });

    it('refuses once the target has changed again', async () => {
      const editor = await openEditor(FIXTURE);
      const command = await offer(editor);
      await editor.replace('a.req', 'First', 'Second');
      await execute(editor, command);
      await execute(editor, { command: command.command, arguments: [3, null] });
      expect(messages(editor)).toEqual([
        expect.stringContaining('changed again'),
        expect.stringContaining('no longer there'),
      ]);
      expect(existsSync(join(editor.root, 'weft.lock'))).toBe(false);
    });

    it('does not write behind a lock that is open with unsaved edits', async () => {
      const editor = await openEditor(FIXTURE);
      await execute(editor, await offer(editor, editor.cursors[0]));
      const saved = editor.text('weft.lock');
      await editor.open('weft.lock');
      await execute(editor, await offer(editor, editor.cursors[1]));
      expect(messages(editor)).toEqual([]);
      await editor.type('weft.lock', saved);
      await execute(editor, await offer(editor, editor.cursors[1]));
      expect(messages(editor)).toEqual([expect.stringContaining('Save or close it')]);
    });

    it('leaves a lock that it cannot read as it is', async () => {
      const editor = await openEditor(FIXTURE);
      const command = await offer(editor);
      await editor.write('weft.lock', 'not a lock\n');
      await execute(editor, command);
      expect(messages(editor)).toEqual([expect.stringContaining('weft.lock:1')]);
      expect(editor.text('weft.lock')).toBe('not a lock\n');
    });
  });
});
