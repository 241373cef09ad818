import { execFileSync } from 'node:child_process';
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { openEditor } from './editor.js';

const references = (editor, at = editor.cursor, includeDeclaration = true) =>
  editor.request('textDocument/references', { ...at, context: { includeDeclaration } });

describe('definition', () => {
  test.each(
    Object.entries({
      'a link across languages': `
        //- a.tst
        test T-1 { verifies SY‸S-1 }
        //- b.req
        requirement «SYS-1»`,
      'the end of a name': `
        goal «G»
        requirement R { refines G‸ }`,
      'a mention': `
        goal «G-1»
        note N { text: "See [[‸G-1]]" }`,
      'the component in an inserted value': `
        //- a.req
        note N { text: "{{ Bat‸tery.mass }}" }
        //- b.arch
        component «Battery» { property mass = 1 g }`,
      'the property in an inserted value': `
        //- a.req
        note N { text: "{{ Battery.‸mass }}" }
        //- b.arch
        component Battery { property «mass» = 1 g }`,
      'a unit': `
        //- a.defs
        unit «furlong» = 201 m
        const A = 2 fur‸long`,
      'an enum literal': `
        //- a.defs
        enum Priority { could, «must» }
        attribute priority: Priority
        //- b.req
        goal G { priority: ‸must }`,
      'a kind': `
        //- a.defs
        kind «software» extends requirement
        //- b.req
        soft‸ware S`,
      'a package': `
        //- a.req
        package «a».b
        goal G
        //- b.req
        package «a»
        requirement R { refines ‸a.b.G }`,
      'a tag in a source file': `
        //- weft.json
        { "sources": ["*.c"] }
        //- main.c
        // [satisfies ‸SW-1]
        //- a.req
        requirement «SW-1»`,
      'a rule in an ignore comment': `
        //- a.defs
        rule «has-owner» on goal { require owner != none }
        //- b.req
        // weft-ignore has-‸owner: later
        goal G`,
      'an import by path': `
        //- weft.json
        { "exclude": ["vendor"] }
        //- a.req
        import "./vendor" as motor
        requirement R { refines motor.‸G }
        //- vendor/motor.req
        goal «G»`,
      'the path of an import': `
        //- a.req
        import "./ven‸dor/motor.req" as motor
        //- vendor/motor.req
        «»goal G`,
    }),
  )('from %s', async (_, fixture) => {
    const editor = await openEditor(fixture);
    expect(await editor.request('textDocument/definition')).toEqual(editor.ranges);
  });

  test.each(['go‸al G', 'goal G { refines Not‸hing }', 'goal G "Ti‸tle"'])('is nothing in %s', async (fixture) => {
    expect(await (await openEditor(fixture)).request('textDocument/definition')).toBeNull();
  });

  test('follows a tag that has only just been typed', async () => {
    const editor = await openEditor(`
      //- weft.json
      { "sources": ["*.c"] }
      //- main.c
      int main;
      //- a.req
      requirement «SW-1»`);
    await editor.open('main.c');
    editor.typeSilently('main.c', '// [satisfies SW-1]');
    expect(await editor.request('textDocument/definition', editor.at('main.c', 'SW-1'))).toEqual(editor.ranges);
  });

  test('into a git revision opens a read-only copy, in which navigation goes on', async () => {
    const prepare = (root) => {
      const identity = ['-c', 'user.name=Tester', '-c', 'user.email=tester@example.com', '-c', 'commit.gpgsign=false'];
      for (const args of [['init'], ['add', '.'], ['commit', '-m', 'First'], ['tag', 'v1']]) {
        execFileSync('git', [...identity, ...args], { cwd: root, stdio: 'ignore' });
      }
      writeFileSync(join(root, 'a.req'), 'import "." at "v1" as old\nrequirement New { evolves old.R }');
    };
    const editor = await openEditor('//- a.req\ngoal G\nrequirement R { refines G }', { prepare });
    const [{ uri, range }] = await editor.request('textDocument/definition', editor.at('a.req', 'R }'));
    const { fsPath } = URI.parse(uri);
    expect(fsPath).toMatch(/v1.a\.req$/);
    expect(editor.snapshot(uri).getText(range)).toBe('R');
    expect(statSync(fsPath).mode & 0o222).toBe(0);

    await editor.open(uri);
    const [goal] = await editor.request('textDocument/definition', editor.at(uri, 'G }'));
    expect([goal.uri, goal.range.start]).toEqual([uri, { line: 0, character: 5 }]);
    expect(editor.diagnostics(uri)).toEqual([]);
    await editor.request('shutdown', {});
    expect(existsSync(fsPath)).toBe(false);
  });
});

describe('references', () => {
  test('are found in closed files of every language, in texts and in source tags [verifies WEFT-1]', async () => {
    const editor = await openEditor(`
      //- weft.json
      { "sources": ["*.c"] }
      //- a.req
      package sys
      requirement «‸R-1»
      requirement R-10 { text: "Unlike [[«R-1»]], which is {{ «R-1».verdict }}. R-1 is prose." }
      //- b.arch
      component C { satisfies sys.«R-1» }
      //- c.tst
      test T { verifies «\`R-1\`», R-10 }
      //- d.c
      // [satisfies «R-1»]
      //- e.req
      package other
      goal G`);
    expect(await references(editor)).toEqual(editor.ranges);
    expect(await references(editor, editor.cursor, false)).toEqual(editor.ranges.slice(1));
  });

  test('are found for a built-in', async () => {
    const editor = await openEditor('//- a.defs\nconst A = 1 «k‸g»\nconst B = 2 g + 1 «kg»');
    expect(await references(editor)).toEqual(editor.ranges);
  });

  test('include those of another folder that imports the file', async () => {
    const editor = await openEditor(
      `
      //- motor/a.req
      goal «‸G»
      //- bike/a.req
      import "../motor" as motor
      requirement R { refines motor.«G» }`,
      { folders: ['motor', 'bike'] },
    );
    expect(await references(editor)).toEqual(editor.ranges);
  });

  test('are highlighted in their file, the declaration apart', async () => {
    const editor = await openEditor(`
      goal «G»
      requirement R { refines «‸G» }
      //- other.req
      requirement S { refines G }`);
    expect(await editor.request('textDocument/documentHighlight')).toEqual([
      { range: editor.ranges[0].range, kind: 3 },
      { range: editor.ranges[1].range, kind: 2 },
    ]);
  });
});

test('files and imports are clickable, if they are there', async () => {
  const editor = await openEditor(`
    //- a.tst
    import "«./vendor»" as motor‸
    import "./absent" as absent
    test T-1 { file: "«scripts/drain test.py»" }
    test T-2 { file: "scripts/absent.py" }
    //- scripts/drain test.py
    //- vendor/motor.req
    goal G`);
  expect(await editor.request('textDocument/documentLink')).toEqual([
    { range: editor.ranges[0].range, target: editor.uri('vendor/motor.req') },
    { range: editor.ranges[1].range, target: editor.uri('scripts/drain test.py') },
  ]);
});
