import { describe, expect, test } from 'vitest';
import { faults } from '../fixture.ts';
import { opened, standing } from './judged.ts';

const links = (project) => project.links.map(({ type, target, targetId }) => `${type} ${target?.id ?? `?${targetId}`}`);
const unmet = (project, id) =>
  project.coverage(project.findItems(id)[0]).flatMap(({ met, level }) => (met ? [] : level));
const settings = (value) => ({ 'weft.json': JSON.stringify(value) });

describe('kinds in weft.json', () => {
  const LEVELS = {
    'a.defs': 'kind code extends function\nkind unit_test extends test\nkind system_test extends test',
    'a.req': 'requirement X { needs code, unit_test, system_test }',
  };

  test('give tags and cases their level', async () => {
    const sources = [
      { files: 'src', kind: 'code' },
      { files: 'test', kind: 'unit_test' },
    ];
    const files = {
      ...LEVELS,
      'src/a.c': '// [satisfies X]',
      'test/a.c': '// [verifies X]',
      'r.xml': '<testsuite><testcase name="a [verifies X]"/></testsuite>',
    };
    const results = { files: 'r.xml', kind: 'system_test' };
    // The only case of the unit test's tag is of another level.
    expect(unmet(await opened({ ...files, ...settings({ sources, results }) }), 'X')).toEqual(['unit_test']);
    const both = { ...files, 'u.xml': files['r.xml'], ...settings({ sources, results: [results, 'u.xml'] }) };
    expect(unmet(await opened(both), 'X')).toEqual([]);
    const plain = await opened({ ...files, ...settings({ sources: ['src', 'test'], results: 'r.xml' }) });
    expect(unmet(plain, 'X')).toEqual(['code', 'unit_test', 'system_test']);
    expect(standing(plain, 'X')).toBe('open: uncovered, uncovered, uncovered');
  });

  test.each([
    ['verifies', ['code'], ['code', 'unit_test', 'system_test']],
    ['satisfies', ['unit_test'], ['code', 'unit_test', 'system_test']],
    ['verifies', ['unit_test', 'code'], ['code', 'system_test']],
    ['verifies', ['unit_test', 'system_test'], ['code', 'unit_test']],
  ])('a tag that %s has the last of %j that suits it', async (type, kinds, expected) => {
    const sources = kinds.map((kind) => ({ files: 'a.rs', kind }));
    expect(unmet(await opened({ ...LEVELS, 'a.rs': `// [${type} X]`, ...settings({ sources }) }), 'X')).toEqual(
      expected,
    );
  });

  test('must name one kind', async () => {
    const kinds = ['unit_tests', 'twice', 'a.twice', 'test'];
    const project = await opened({
      'a.defs': 'package a\nkind unit_test extends test\nkind twice extends test',
      'b.defs': 'package b\nkind twice extends test',
      ...settings({ sources: kinds.map((kind) => ({ files: 'src', kind })), tags: 'StrictDoc' }),
    });
    expect(faults(project)).toEqual([
      'weft.json:1 invalid-settings: There is no kind "unit_tests". Did you mean "unit_test"?',
      'weft.json:1 invalid-settings: Several packages have a kind "twice"',
      'weft.json:1 invalid-settings: There are no tags of "StrictDoc". Did you mean "strictdoc"?',
    ]);
  });
});

describe("OpenFastTrace's tags", () => {
  const tagged = (text, tags = ['openfasttrace']) =>
    opened({
      'a.defs': 'package spec\nkind impl extends function\nkind check extends test',
      'a.req': 'package spec\nrequirement X { uid: "dsn~pump.stop~2"; needs impl, check }',
      'A.java': text,
      ...settings({ sources: '*.java', tags }),
    });

  test('find their item by its uid, and have the kind before the arrow', async () => {
    const project = await tagged('// [impl->dsn~pump.stop~2]\n// [ check~own~3 -> dsn~pump.stop~02 ]');
    expect(links(project)).toEqual(['satisfies spec.X', 'verifies spec.X']);
    expect(faults(project)).toEqual([]);
  });

  test('count only where weft.json asks for them', async () => {
    expect(links(await tagged('// [impl->dsn~pump.stop~2]', []))).toEqual([]);
  });

  test.each([
    ['[impl->dsn~pump.stop~1]', 'outdated-tag'],
    ['[impl->dsn~pump.stop~3]', 'outdated-tag'],
    ['[impl->req~pump.stop~2]', 'unresolved-reference'],
    ['[other->dsn~pump.stop~2]', undefined],
    ['"[impl->dsn~pump.stop~2" + "]"', undefined],
  ])('%s covers nothing', async (text, code) => {
    const project = await tagged(text);
    expect(unmet(project, 'X')).toEqual(['impl', 'check']);
    expect(project.diagnostics().flatMap((found) => (found.file === 'A.java' ? found.code : []))).toEqual(
      code ? [code] : [],
    );
  });

  test.each(['[utest->dsn~pump.stop]', '[utest->dsn~pump.stop~2, req~pump~1]'])('%s is malformed', async (text) => {
    expect(faults(await tagged(text)).join()).toContain('malformed-tag: This tag cannot be read');
  });

  test('say so if they ask for coverage of their own', async () => {
    expect(faults(await tagged('[impl->dsn~pump.stop~2>>utest]'))[0]).toMatch(/malformed-tag: .* covered by utest/);
  });
});

describe("StrictDoc's markers", () => {
  const marked = (text, kind?) =>
    opened({
      'a.req': 'requirement A\nrequirement B { uid: "SRS/4.1" }',
      'a.txt': text,
      ...settings({ sources: { files: 'a.txt', kind }, tags: 'strictdoc' }),
    });

  test.each([
    ['@relation(A, SRS/4.1, scope=file)', ['satisfies A', 'satisfies B']],
    ['/* @relation{A,\n *   B, scope=function, role=Test} */', ['verifies A', 'verifies B']],
    ['@relation(A, scope=range_start)\nx\n@relation(A, scope=range_end)', ['satisfies A']],
    ['@relation(C, scope=line)', ['satisfies ?C']],
    ['author User @relation(fields: [id], references: [id])', []],
  ])('%j', async (text, expected) => {
    const project = await marked(text);
    expect(links(project)).toEqual(expected);
    expect(faults(project).join()).not.toContain('malformed-tag');
  });

  test('verify in a file of tests, unless their role says otherwise', async () => {
    const project = await marked('@relation(A, scope=line)\n@relation(B, scope=line, role=Implementation)', 'test');
    expect(links(project)).toEqual(['verifies A', 'satisfies B']);
  });

  test.each([
    ['src/post.c', 'int test_ram(void) { return 0; }', 'satisfies A'],
    ['src/post.cpp', 'TEST(Post, Ram) {}', 'verifies A'],
    ['src/test_post.c', 'void test_ram(void) {}', 'verifies A'],
  ])('among code, take more than a name to verify: %s', async (path, code, link) => {
    const project = await opened({
      'a.req': 'requirement A',
      [path]: `// @relation(A, scope=function)\n${code}`,
      ...settings({ sources: { files: 'src/**', kind: 'function' }, tags: 'strictdoc' }),
    });
    expect(links(project)).toEqual([link]);
  });

  test.each([
    '@relation(A B, scope=file)',
    '@relation(A, scope=method)',
    '@relation(A, scope=range_start)',
    '@relation(A, scope=range_end)',
  ])('%s is malformed', async (text) => {
    expect(faults(await marked(text)).join()).toContain('a.txt:1 malformed-tag');
  });
});

test.each([
  ['[satisfies stop start]', true],
  ['[satisfies: stop]', true],
  ['[verifies stop, start', true],
  ['[verifies that it stops]', false],
])('%s is a malformed tag if it goes on with an ID of the project', async (text, isTag) => {
  const project = await opened({ 'a.req': 'requirement stop', 'a.c': `// ${text}`, ...settings({ sources: 'a.c' }) });
  expect(faults(project).map((fault) => fault.split(':')[1])).toEqual(isTag ? ['1 malformed-tag'] : []);
});
