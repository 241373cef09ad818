import { readExpression } from '@weft-lang/services';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesIn, languageOf, languages, read } from './reading.js';

const numRuns = Number(process.env.WEFT_FUZZ_RUNS ?? 1000);
const seed = Number(process.env.WEFT_FUZZ_SEED ?? 1);
const timeout = 60_000 + numRuns * 20;

const samples = [...filesIn('valid'), ...filesIn('mistakes')];
const fragments = [
  ...'{}[]()"`\'\\:;,.=<>-+*/^?#@%“”„–&|!\n\r\t \0\u00a0\u0301\ud800',
  ...[
    '"""',
    '[[',
    ']]',
    '{{',
    '}}',
    '//',
    '/*',
    '*/',
    '->',
    '=>',
    '1,5',
    '1e999',
    '\n<<<<<<< a\n',
    '\n=======\n',
    '\n>>>>>>> b\n',
  ],
  ...['steps:\n', '// weft-ignore ', '__proto__', 'constructor'],
  ...new Set(languages.flatMap((language) => language.keywords().all.map((word) => ` ${word} `))),
];

const place = fc.noBias(fc.nat(1 << 20));
const edit = fc.record({
  at: place,
  removes: fc.constantFrom(0, 0, 1, 1, 2, 5, 20, 200, 5000),
  inserts: fc.oneof(fc.constant(''), fc.noBias(fc.constantFrom(...fragments)), place),
});

/** A number inserts a piece of another place in the same text. */
function mutate(text, edits) {
  return edits.reduce((result, { at, removes, inserts }) => {
    const start = at % (result.length + 1);
    const piece = typeof inserts === 'string' ? inserts : text.slice(inserts % text.length).slice(0, inserts % 41);
    return result.slice(0, start) + piece + result.slice(start + removes);
  }, text);
}

function expectWellFormed(facts, text) {
  const faults = [];
  JSON.stringify(facts, (key, value) => {
    if (value === undefined || value === null || Number.isNaN(value)) faults.push(`${key} is ${value}`);
    else if (value.start !== undefined && !(0 <= value.start && value.start <= value.end && value.end <= text.length)) {
      faults.push(`${key} spans ${value.start} to ${value.end}`);
    } else if (
      key === 'message' &&
      typeof value === 'string' &&
      /undefined|\bEO[LF]\b|\btoken\b|UNKNOWN|OUTLINE|^ | $/.test(value)
    ) {
      faults.push(value);
    }
    return value;
  });
  expect(faults, JSON.stringify(text)).toEqual([]);
}

test('a mutated file gives well-formed facts in every language', { timeout }, () => {
  const sample = fc.noBias(fc.oneof(fc.constantFrom(...samples.slice(0, 5)), fc.constantFrom(...samples)));
  const otherPath = fc.option(fc.constantFrom(...languages.map(({ extension }) => `a${extension}`)), { freq: 2 });
  fc.assert(
    fc.property(sample, fc.array(edit, { minLength: 1, maxLength: 6 }), otherPath, ({ path, text }, edits, other) => {
      const mutated = mutate(text.replace(/^\/\/ (says|declares|offers|still wrong).*\n|[⟦⟧]/gm, ''), edits);
      expectWellFormed(read(other ?? path, mutated), mutated);
      const tokens = languageOf(path).tokenize(mutated);
      expect(
        tokens
          .map((token) => token.text)
          .join('')
          .replace(/\s/g, ''),
      ).toBe(mutated.replace(/\s/g, ''));
    }),
    { seed, numRuns },
  );
});

test('a mutated expression gives a well-formed one', { timeout }, () => {
  const source =
    'if all(refines, r => r.mass <= -2.5 kg/m^2) and not x in [1, { a: "b {{ c }} [[d]]" }] then 2026-11-03 else none';
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const mutated = mutate(source, edits);
      expectWellFormed(readExpression(mutated), mutated);
    }),
    { seed, numRuns },
  );
});

test.each(filesIn('valid'))('$path gives well-formed facts at each point of typing it', ({ path, text }) => {
  for (let end = 0; end < text.length; end++) expectWellFormed(read(path, text.slice(0, end)), text.slice(0, end));
});
