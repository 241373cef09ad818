import { expect, test } from 'vitest';
import { faults, load } from './fixture.ts';

const { rules } = load({});

test.each(rules)('$code is explained', ({ summary, why, fix }) => {
  for (const sentence of [summary, why, fix]) expect(sentence).toMatch(/^[A-Z`].{10,}\.$/);
});

test.each(rules.filter(({ example }) => example))('the examples of $code are right', ({ code, example }) => {
  const codes = (files) => [
    ...new Set(
      load(files)
        .diagnostics()
        .map((diagnostic) => diagnostic.code),
    ),
  ];
  expect(codes(example.wrong)).toContain(code);
  expect(faults(load(example.right))).toEqual([]);
  expect(codes(example.right)).not.toContain(code);
});
