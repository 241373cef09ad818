import { describe, expect, test } from 'vitest';
import { languageOf, languages, read } from './reading.js';

const wordsOf = (language) => {
  const { declarations, members } = language.keywords();
  return [...declarations, ...members, ...language.vocabulary.kinds.map(({ name }) => name)];
};

describe.each([
  ['a.req', 'requirement R'],
  ['a.tst', 'run R'],
  ['a.risk', 'hazard H'],
  ['a.defs', 'stakeholder S'],
])('in %s', (path, head) => {
  // The last two are more likely slips for `require` and `see`.
  const own = [...wordsOf(languageOf(path)), 'required', 'set'];
  const foreign = [...new Set(languages.flatMap(wordsOf))].filter((word) => !own.includes(word));

  test.each(['Bench', 'lab.Bench', '"text"', '5 kg', '[A, B]'])(
    "an attribute that has the name of another language's word lacks its colon before %s",
    (value) => {
      const found = foreign.map((word) => read(path, `${head} {\n  ${word} ${value}\n}`).problems);
      expect(found).toMatchObject(
        foreign.map((word) => [{ message: `A \`:\` is missing after \`${word}\``, replacement: `${word}:` }]),
      );
    },
  );
});

test('a keyword of the same language may name an attribute too', () => {
  expect(read('a.defs', 'stakeholder S {\n  type primary\n}').problems).toMatchObject([{ replacement: 'type:' }]);
});

test('the hint names the other file, unless the attribute is built in', () => {
  const hintOf = (path, text) => read(path, text).problems[0].hint;
  expect(hintOf('a.req', 'goal G {\n  test T-1\n}')).toBe(
    'If `test` is not an attribute, move the line to a file whose name ends in .tst.',
  );
  expect(hintOf('a.tst', 'run R {\n  environment Bench\n}')).toBeUndefined();
});

test('what cannot be an attribute still belongs in another file', () => {
  const { problems } = read('a.req', 'goal G {\n  connect a.x -> b.y\n  const A = 1\n}');
  expect(problems.map(({ message }) => message)).toEqual([
    '`connect` belongs in an .arch file, not in this .req file',
    '`const` belongs in a .defs file, not in this .req file',
  ]);
});
