import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checked, edit, folderWith, put, read, snapshot, succeed, weft } from './project.js';
import { diagnosticsOf, idsWhere, importedFolder, linksOf, within } from './trace.js';

const again = (root) => succeed(root, 'import', 'source', '--out', 'in');

const strictdoc = {
  'rules.sgra': `[GRAMMAR]
ELEMENTS:
- TAG: REQUIREMENT
  FIELDS:
  - TITLE: STATEMENT
    TYPE: String
    REQUIRED: True
  - TITLE: LEVELS
    TYPE: MultipleChoice(A, B, "C (old)")
    REQUIRED: False
  RELATIONS:
  - TYPE: Parent
- TAG: TEST_CASE
  FIELDS:
  - TITLE: DESCRIPTION
    TYPE: String
    REQUIRED: False
`,
  'pump.sdoc': `[DOCUMENT]
TITLE: Pump
VERSION: 1.10

[GRAMMAR]
IMPORT_FROM_FILE: rules.sgra

[[SECTION]]
TITLE: Stopping

[TEXT]
STATEMENT: Why it matters.

[REQUIREMENT]
UID: SYS-1
LEVELS: A, "C (old)"
TITLE: Stop
STATEMENT: >>>
It shall \`\`stop\`\`.

See [LINK: SW-1].
<<<
RELATIONS:
- TYPE: Child
  VALUE: SW-1

[DOCUMENT_FROM_FILE]
FILE: parts/driver.sdoc

[[/SECTION]]

[TEST_CASE]
UID: T-1
DESCRIPTION: Press the button.
RELATIONS:
- TYPE: Parent
  VALUE: SYS-1
  ROLE: Verifies
`,
  'parts/driver.sdoc': `[DOCUMENT]
TITLE: Driver
OPTIONS:
  MARKUP: Text

[SECTION]
TITLE: Old form

[FREETEXT]
2*m*g
[/FREETEXT]

[REQUIREMENT]
UID: SW-1
STATUS: Active
STATEMENT: It shall cut the power.
RELATIONS:
- TYPE: Parent
  VALUE: SYS-1
- TYPE: File
  VALUE: src/driver.c
  FUNCTION: cut
- TYPE: File
  VALUE: tests/driver.c

[REQUIREMENT]
UID: SW-2
STATUS: Deleted
STATEMENT: It shall sing.
RELATIONS:
- TYPE: Parent
  VALUE: SW-1
  ROLE: Conflicts

[/SECTION]
`,
};

const stamp = `${createHash('sha256').update('REQ002It shall stop.').digest('base64url')}=`;
const doorstop = {
  '.doorstop.yml': 'settings:\n  prefix: REQ\n',
  'REQ001.yml': 'level: 1.0\nnormative: false\ntext: |\n  Stopping\n\n  Why it matters.\n',
  'REQ002.yml': 'level: "1.10"\nheader: Stop\ntext: It shall stop.\nsafety: yes\n',
  'REQ003.yml': 'level: 1.9\nactive: false\ntext: It shall sing.\n',
  'REQ004.yml': 'level: 2\nderived: true\ntext: "![Plan](assets/plan.png)"\n',
  'assets/plan.png': 'picture',
  'tests/.doorstop.yml': 'settings:\n  prefix: TST\n  parent: REQ\n  itemformat: markdown\n',
  'tests/TST-1.md': `---\nlinks:\n- REQ2: ${stamp}\n- REQ004: ${stamp}\n- REQ009\n---\n\n# Button\n\nPress it.\n`,
  'old/.doorstop.yml': 'settings:\n  prefix: OLD\n',
  'old/.doorstop.skip': '',
  'old/OLD1.yml': 'text: Gone.',
};

const openfasttrace = {
  'README.md': 'No items here.',
  'spec.md': `# Pump

An example:

\`\`\`
\`req~example~1\`
\`\`\`

## Stop
\`req~pump.stop~2\`

It shall stop.

Rationale:
Water spills.

Needs: dsn, arch

### Details

More prose.

arch --> dsn : req~pump.stop~2

<!-- oft:off -->
\`req~off~1\`
<!-- oft:on -->

Valve
-----
\`dsn~pump.stop~1\`

Covers:
* [req~pump.stop~1](#stop)
* \`arch~pump.stop~2\`
* req~pump.stop

Needs:
* impl

## Button
\`utest~button~1\`
Status: draft

Covers:
- dsn~pump.stop~1
`,
};

describe('StrictDoc', () => {
  test('keeps structure, prose, grammar and relations', async () => {
    const { root } = await importedFolder(strictdoc);
    await checked(root);
    await succeed(root, 'fmt', '--check');
    expect(await linksOf(root)).toEqual([
      'SW-1 refines SYS-1',
      'SW-2 conflicts SW-1',
      'T-1 verifies SYS-1',
      'src/driver.c#cut satisfies SW-1',
      'tests/driver.c verifies SW-1',
    ]);
    expect(await idsWhere(root, 'status == dropped')).toEqual(['SW-2']);
    expect(read(root, 'in/parts/driver.req')).toContain('section "Old form" {\n  text: "2\\*m\\*g"');
    expect(read(root, 'in/pump.req')).toContain(`document "Pump" {
  version: "1.10"
}

section "Stopping" {
  text: "Why it matters."

  requirement SYS-1 "Stop" {
    text: """
      It shall \`stop\`.

      See [[SW-1]].
      """
    levels: [A, \`C (old)\`]
  }

  section "Driver" {`);
  });

  test("shows an anchor's title, and names a file that is a test only by its path", async () => {
    const { root, output } = await importedFolder({
      'a.sdoc': `[DOCUMENT]\nTITLE: A\n\n[REQUIREMENT]\nUID: A-1\nSTATEMENT: >>>\nSee [LINK: P].\n\n[ANCHOR: P, Pressure table]\n<<<
RELATIONS:\n- TYPE: File\n  VALUE: src/self_test.c\n`,
    });
    expect(read(root, 'in/a.req')).toContain('text: "See Pressure table."');
    expect(output).toMatch(/count as tests only by their paths.*: src\/self_test.c/);
  });

  const related = (...relations) => ({
    'a.sdoc': `[DOCUMENT]\nTITLE: A\n\n[REQUIREMENT]\nUID: A-1\nSTATEMENT: Stop.\nRELATIONS:\n${relations.map((one) => `- TYPE: File\n  VALUE: ${one}\n`).join('')}`,
  });

  test('counts a related file only while it exists', async () => {
    const { root } = await importedFolder(related('src/a_b.c\n  FUNCTION: stop'));
    const codes = async () => (await diagnosticsOf(root)).map(({ code }) => code).sort();
    expect(await codes()).toEqual(['missing-file', 'unallocated']);
    edit(root, 'in/a.req', 'text: "Stop."', 'text: "Stop."\n  needs source_file');
    expect(await codes()).toEqual(['missing-file', 'uncovered']);
    put(root, { 'src/a_b.c': 'void stop() {}' });
    expect(await codes()).toEqual([]);
  });

  test("leaves a project's own `file` on components alone", async () => {
    const root = folderWith({
      'weft.json': '{}',
      'a.defs': 'attribute file: Text on component',
      'a.req': 'requirement A',
      'a.arch': 'component C {\n  file: "Cabinet 4"\n  satisfies A\n}',
    });
    expect(await diagnosticsOf(root)).toEqual([]);
  });

  test('gives a related Python test its case, and says how to do so for others', async () => {
    const { root, output } = await importedFolder(related('tests/test_p.py\n  FUNCTION: test_b', 'tests/p.c'));
    expect(output).toMatch(/with "automated" in related-files.tst: tests\/p.c$/m);
    put(root, {
      'weft.json': '{ "results": "r.xml" }',
      'r.xml': '<testsuite><testcase classname="tests.test_p" name="test_b"><failure/></testcase></testsuite>',
    });
    expect(await idsWhere(root, 'verdict == failed')).toEqual(['A-1', 'tests/test_p.py#test_b']);
    expect((await weft(root, 'trace', 'A-1')).stdout).toContain('name them in its `automated`');
  });

  test('says what to do with a marker that points at a test case', async () => {
    const { root } = await importedFolder(strictdoc);
    put(root, {
      'weft.json': '{ "sources": ["*.py"], "tags": ["strictdoc"] }',
      'test_a.py': 'def test_a():\n    """@relation(T-1, scope=function)"""\n',
    });
    const { hint } = (await diagnosticsOf(root)).find(({ code }) => code === 'wrong-target');
    expect(hint).toContain('give T-1 the result of this code with `automated:');
  });

  test('takes a change to a text with a mention', async () => {
    const { root } = await importedFolder(strictdoc);
    edit(root, 'source/pump.sdoc', 'See [LINK', 'Compare [LINK');
    expect(await again(root)).not.toContain('conflict ');
    expect(read(root, 'in/pump.req')).toContain('      Compare [[SW-1]].');
  });
});

test('Doorstop keeps levels, headings, inactive items and pictures, and names suspect links', async () => {
  const { root, output } = await importedFolder(doorstop);
  expect(await checked(root)).toMatchObject({ items: 5 });
  expect(await linksOf(root)).toEqual(['TST-1 verifies REQ002', 'TST-1 verifies REQ004', 'TST-1 verifies REQ009?']);
  expect(output).toMatch(/suspect in Doorstop.*: TST-1 to REQ004\n/);
  expect(output).toContain('are external: TST-1 to REQ009');
  expect(read(root, 'in/attachments/assets/plan.png')).toBe('picture');
  expect(read(root, 'in/tests/TST.tst')).toContain('tst TST-1 "Button" {\n  text: "Press it."');
  expect(read(root, 'in/REQ.req')).toBe(`document "REQ"

section REQ001 "Stopping" {
  text: "Why it matters."

  req REQ003 {
    text: "It shall sing."
    status: dropped
  }

  req REQ002 "Stop" {
    text: "It shall stop."
    safety: "yes"
  }
}

req REQ004 {
  text: "![Plan](attachments/assets/plan.png)"
  derived: true
}
`);
});

test('an inactive item keeps its own status in sight, and no dropped item goes out with the word of another', async () => {
  const { root, output } = await importedFolder({
    '.doorstop.yml': 'settings:\n  prefix: R\n',
    'R1.yml': 'level: 1\nstatus: rejected\ntext: A.\n',
    'R2.yml': 'level: 2\nactive: false\nstatus: approved\ntext: B.\n',
    'R3.yml': 'level: 3\nactive: false\ntext: C.\n',
    'R4.yml': 'level: 4\nactive: false\nstatus: rejected\ntext: D.\n',
    'R5.yml': 'level: 5\nstatus: draft\ntext: E.\n',
  });
  expect(output).toContain('have in the delivery: R2 (approved), R4 (rejected)');
  expect(read(root, 'in/R.req')).toContain('text: "B."\n  former_status: "approved"\n  status: dropped');
  edit(root, 'in/R.req', 'status: draft', 'status: dropped');
  await checked(root);
  const [{ needs }] = Object.values(JSON.parse(await succeed(root, 'export', 'needs')).versions);
  expect(Object.values(needs).map(({ status }) => status)).toEqual([
    'rejected',
    'dropped',
    'dropped',
    'rejected',
    'dropped',
  ]);
});

test("StrictDoc's roles and directives go out to Sphinx as they came", async () => {
  const { root } = await importedFolder({
    'a.sdoc':
      '[DOCUMENT]\nTITLE: A\n\n[REQUIREMENT]\nUID: A-1\nSTATEMENT: >>>\nIt is :math:`x^2`.\n\n.. math::\n\n   a = b\n<<<\n',
  });
  expect(await succeed(root, 'export', 'rst')).toContain('   It is :math:`x^2`.\n\n   .. math::\n\n      a = b');
  const [{ needs }] = Object.values(JSON.parse(await succeed(root, 'export', 'needs')).versions);
  expect(needs['A-1'].content).toBe('It is :math:`x^2`.\n\n.. math::\n\n   a = b');
});

describe('OpenFastTrace', () => {
  test.each(['r.xml', { files: 'r.xml', kind: 'itest' }])(
    'lets tests cover a type of test that has needs, with %j',
    async (results) => {
      const { root } = await importedFolder({
        'a.md':
          '`req~a~1`\n\nNeeds: itest\n\n`req~b~1`\n\nNeeds: itest\n\n`itest~b~1`\n\nCovers:\n- req~b~1\n\nNeeds: impl\n',
      });
      put(root, {
        'weft.json': JSON.stringify({ sources: '*.java', tags: 'openfasttrace', results }),
        'XTest.java':
          'class XTest {\n// [itest->req~a~1]\n@Test\nvoid a() {}\n// [impl->itest~b~1]\n@Test\nvoid b() {}\n}\n',
        'r.xml': '<testsuite><testcase classname="XTest" name="a"/><testcase classname="XTest" name="b"/></testsuite>',
      });
      expect(await diagnosticsOf(root)).toEqual([]);
      expect(await idsWhere(root, 'verdict == passed')).toEqual(['itest-b', 'req-a', 'req-b']);
      edit(root, 'r.xml', 'name="b"/>', 'name="b"><failure/></testcase>');
      expect(await idsWhere(root, 'verdict == failed')).toEqual(['itest-b', 'req-b']);

      edit(root, 'in/source.map.json', '"itest": "requirement"', '"itest": "test"');
      await again(root);
      const { hint } = (await diagnosticsOf(root)).find(({ code }) => code === 'wrong-target');
      expect(hint).toContain('To keep the tag, make itest-b a requirement');
    },
  );

  test('gives items their needs, and reports an outdated link', async () => {
    const { root, output } = await importedFolder(openfasttrace);
    expect(await checked(root)).toMatchObject({ items: 4 });
    expect(await linksOf(root)).toEqual([
      'arch-pump-stop refines req-pump-stop',
      'dsn-pump-stop refines arch-pump-stop',
      'dsn-pump-stop refines req~pump.stop~1?',
      'utest-button verifies dsn-pump-stop',
    ]);
    expect(output).toContain('dsn~pump.stop~1 to req~pump.stop~1 (now req~pump.stop~2)');
    expect(output).toContain('takes for prose, as Weft then does: spec.md:36');
    const warnings = (await diagnosticsOf(root)).filter(({ code }) => /^(uncovered|outdated-link)$/.test(code));
    expect(warnings.map(({ code, message }) => `${code} ${message.split(' ')[0]}`).sort()).toEqual([
      'outdated-link req-pump-stop',
      'uncovered dsn-pump-stop',
      'uncovered req-pump-stop',
    ]);
    expect(read(root, 'in/spec.req')).toMatch(
      /^document "Pump" {[^]*req~example~1[^]*section "Details" {[^]*More prose/,
    );
  });

  test('keeps what is switched off apart from the item above', async () => {
    const { root } = await importedFolder({
      'a.md': '`req~a~1`\n\nText.\n\n<!-- oft:off -->\n`req~b~1`\n\nAn example.\n<!-- oft:on -->\n\nNeeds: impl\n',
    });
    await checked(root);
    expect(read(root, 'in/a.req')).toMatch(/text: "Text."\n {2}needs impl\n[^}]*}\n\nnote [^}]*An example/);
  });

  test('names a list of needs that comes too late, and keeps words beside a link', async () => {
    const { root, output } = await importedFolder({
      'a.md':
        '`req~a~1`\n\nNeeds:\n\n* impl\n\n`dsn~a~1`\n\nCovers:\n- req~a~1 (the first half)\n- [A](#a) `req~b~1`\n',
    });
    expect(output).toContain('takes for prose, as Weft then does: a.md:3');
    expect(read(root, 'in/a.req')).toMatch(/Needs:\s+\* impl/);
    expect(read(root, 'in/a.req')).toContain('comment: "Covers req~a~1 (the first half)"');
  });

  test('names each item that is lost, and why', async () => {
    const { output } = await importedFolder({
      'a.md': '`dsn~a~1`\n\n```sh\n# lock it\nlock\n```\n\n## B\n`dsn~b~1`\n',
      'r.rst': 'Login\n-----\n``req~login~1``\n\nText.\n',
    });
    expect(output).toMatch(/Items that are lost.*a.md, line 4 in a block of code .*: dsn~b~1 in line 9/);
    expect(output).toMatch(/Items that are lost.*r.rst, .*single backticks\): req~login~1 in line 3/);
  });

  test('follows new revisions and needs, and keeps those that were added here', async () => {
    const { root } = await importedFolder(openfasttrace);
    edit(root, 'in/spec.req', 'needs impl', 'needs impl, utest');
    put(root, {
      'source/spec.md': openfasttrace['spec.md']
        .replace('* impl', '* itest')
        .replace('stop~1]', 'stop~2]')
        .replace('button~1', 'button~2'),
    });
    expect(await again(root)).toContain('0 added, 2 changed, 0 removed');
    await checked(root);
    expect(read(root, 'in/spec.req')).toContain('needs utest, itest');
    expect(await linksOf(root)).toContain('dsn-pump-stop refines req-pump-stop');
  });

  test('shares kinds and links with a second import, in reStructuredText', async () => {
    const { root } = await importedFolder(openfasttrace);
    put(root, {
      'more/a.rst': '=====\nMotor\n=====\n\n`dsn~motor~1`\n\nIt is ``off``.\n\nCovers:\n\n* req~pump.stop~2\n',
    });
    await succeed(root, 'import', 'more', '--out', 'second');
    await checked(root);
    expect(read(root, 'second/a.req')).toContain(
      'dsn dsn-motor "Motor" {\n  text: "It is `off`."\n  refines req-pump-stop',
    );
  });
});

describe.each(Object.entries({ strictdoc, doorstop, openfasttrace }))('a folder of %s', (_, files) => {
  test('changes no byte when it comes again, saved on Windows', async () => {
    const { root } = await importedFolder(files);
    const shown = () => Object.entries(snapshot(join(root, 'in')));
    const before = shown();
    const saved = Object.entries(files).map(([path, text]) => [
      path,
      /png$/.test(path) ? text : `\uFEFF${text.replaceAll('\n', '\r\n')}`,
    ]);
    put(root, within('source', Object.fromEntries(saved)));
    expect(await again(root)).toContain('up to date');
    expect(shown()).toEqual(before);
  });
});

test.each([
  [strictdoc, 'pump.sdoc', '<<<\n', '', 'pump.sdoc:18: the text that starts here has no <<<'],
  [strictdoc, 'pump.sdoc', '[[/SECTION]]', '', 'pump.sdoc:8: this SECTION has no end'],
  [strictdoc, 'pump.sdoc', 'TITLE: Stop\n', 'Stop\n', 'pump.sdoc:17: "Stop" is neither'],
  [strictdoc, 'pump.sdoc', 'parts/driver', 'driver', 'pump.sdoc:27: driver.sdoc is not in the folder'],
  [strictdoc, 'pump.sdoc', '[TEST_CASE]', '[TEST]', 'pump.sdoc:32: the grammar has no element TEST'],
  [
    strictdoc,
    'pump.sdoc',
    'STATEMENT: >>>',
    'NOTES: >>>',
    'pump.sdoc:14: this REQUIREMENT lacks the required field STATEMENT',
  ],
  [strictdoc, 'pump.sdoc', '  VALUE: SW-1\n', '', 'pump.sdoc:14: a relation of this REQUIREMENT has no VALUE'],
  [doorstop, 'REQ002.yml', 'header: Stop', 'header: "Stop', 'the YAML is not well-formed'],
  [doorstop, 'REQ002.yml', 'header: Stop', 'header: !include t.txt', 'an item cannot use the YAML tag !include'],
  [doorstop, 'REQ003.yml', 'false', 'flase', 'REQ003.yml:2: "active" must be true or false'],
  [doorstop, 'tests/TST-1.md', '---\n\n', '', 'tests/TST-1.md:1: the attributes that start here have no ---'],
  [
    openfasttrace,
    'spec.md',
    'It shall stop.',
    '<<<<<<< ours\nA\n=======\nB\n>>>>>>> theirs',
    'spec.md:12: a merge conflict',
  ],
  [{ ...doorstop, '.doorstop.skip-all': '' }, 'REQ001.yml', '', '', 'have no items'],
  [{ 'README.md': 'Words.' }, 'README.md', '', '', 'this folder has no .sdoc file'],
])('damaged file %# is refused with its place, and nothing is written', async (files, path, from, to, message) => {
  const root = folderWith(within('source', { ...files, [path]: files[path].replace(from, to) }));
  const { status, stderr } = await weft(root, 'import', 'source', '--out', 'in');
  expect(stderr).toContain(message);
  expect([status, existsSync(join(root, 'in'))]).toEqual([2, false]);
});
