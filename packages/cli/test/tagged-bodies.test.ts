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
