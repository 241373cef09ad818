import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const TAG = '// [satisfies X]\n';

const json = async (root, ...args) => JSON.parse((await weft(root, ...args, '--format', 'json')).stdout);

// In each, `own` is in the body that the tag stands for, and `other` in a function that it does not.
test.each([
  {
    'a.h': `${TAG}void stop(void);`,
    'a.c': 'void stop(void) { own(); }',
    'b.c': 'static void stop(void) { other(); }',
  },
  { 'a.c': `${TAG}static void stop(void);\nstatic void stop(void) { own(); }`, 'b.c': 'void stop(void) { other(); }' },
  { 'a.h': `${TAG}\nvoid stop(void);`, 'a.c': 'void stop(void) { own(); }\nvoid go(void) { other(); }' },
  { 'a.h': `${TAG}class A { void stop(); };`, 'a.cc': 'void fw::A::stop() { own(); }\nvoid B::stop() { other(); }' },
  {
    'a.h': `namespace fw {\n${TAG}void stop(int);\n}`,
    'a.cc': 'void fw::stop(int a) { own(); }\nvoid fw::stop() { other(); }',
  },
  {
    'a.c': `int a;\n${TAG}#ifdef A\nvoid stop(void) {}\nvoid go(void) { other(); }\n#else\nvoid stop(void) { own(); }\n#endif\n`,
  },
  {
    'a.ts': `${TAG}export function stop(a: string): void;\nexport function stop(a) { own(); }\nfunction go() { other(); }`,
  },
  { 'a.py': '# [satisfies X]\n@overload\ndef stop(a: int): ...\ndef stop(a): own()\ndef go(): other()' },
])('%#: a tag on a declaration stands for its body', async (sources) => {
  const edited = (word) =>
    Object.fromEntries(Object.entries(sources).map(([path, text]) => [path, text.replace(word, 'new_one')]));
  const placeOf = (word) => {
    const [path, text] = Object.entries(sources).find(([, one]) => one.includes(word));
    return `${path}:${text.split('\n').findIndex((line) => line.includes(word)) + 1}`;
  };
  const root = folderWith({
    ...sources,
    'weft.json': JSON.stringify({ sources: Object.keys(sources) }),
    'a.req': 'requirement X',
    'a.tst': 'test T { verifies X }\nrun R { revision: "v1"; T passed }',
  });
  commit(root, 'v1');
  const { untraced } = await json(root, 'trace', '--untraced');
  expect(untraced.map(({ file, line }) => `${file}:${line}`)).toEqual([placeOf('other')]);
  expect((await json(root, 'impact', placeOf('own'))).affected.map(({ id }) => id)).toContain('X');

  const changesTo = async (word) => {
    put(root, edited(word));
    const { changes } = await json(root, 'diff', 'v1');
    const { items } = await json(root, 'trace');
    return [
      changes.flatMap(({ fields }) => fields.map(({ after }) => after)),
      items.find(({ id }) => id === 'T').why[0]?.code,
    ];
  };
  expect(await changesTo('other')).toEqual([[], undefined]);
  expect(await changesTo('own')).toEqual([[expect.stringContaining('new_one')], 'stale-result']);
});

test.each([
  [`${TAG}extern const int Max;`, 'const int Max = own;\nconst int Min = other;'],
  [`${TAG}extern const char *const Names[], *Last;`, 'const char *Last = own;\nstatic int Names = other;'],
  [`${TAG}extern void (*hook)(void);`, 'void (*hook)(void) = own;\nvoid f() { int hook = other; }'],
  [`${TAG}extern Motor left;`, 'Motor left(own);\nMotor right(other);'],
  [`namespace fw {\n${TAG}extern int max;\n}`, 'int fw::max = own;\nint B::max = other;'],
  [`${TAG}class A { static const int Max; int b; };`, 'const int A::Max = own;\nint Max = other, b = other;'],
  [`${TAG}class A { struct In; };`, 'struct A::In { int a = own; };\nstruct In { int a = other; };'],
  [`${TAG}class A { struct In; };`, 'struct A::In { void g(); };\nvoid A::In::g() { own(); }\nvoid g() { other(); }'],
])('%#: a tag on the declaration of a variable or an inner class stands for its definition', async (header, code) => {
  const root = folderWith({
    'src/a.h': `int first;\n${header}`,
    'src/a.cc': code,
    'weft.json': '{ "sources": "src" }',
    'a.req': 'requirement X',
    'a.tst': 'test T { verifies X }\nrun R { revision: "v1"; T passed }',
  });
  commit(root, 'v1');
  const whyAfter = async (word) => {
    put(root, { 'src/a.cc': code.replaceAll(word, 'new_one') });
    return (await json(root, 'trace')).items.find(({ id }) => id === 'T').why[0]?.code;
  };
  expect([await whyAfter('other'), await whyAfter('own')]).toEqual([undefined, 'stale-result']);
});
