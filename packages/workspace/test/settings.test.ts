import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parseSettings } from '../src/settings/settings.js';
import schema from '../weft.schema.json' with { type: 'json' };

test('allows comments, trailing commas, and one value for a list', () => {
  const { settings, problems } = parseSettings('// ours\n{ "sources": "src", "rules": { "__proto__": "off", }, }');
  expect([problems, settings.sources, Object.entries(settings.rules)]).toEqual([[], ['src'], [['__proto__', 'off']]]);
});

test.each([
  ['{ "source": [] }', '"source"', /Did you mean "sources"/],
  ['{ "colour": 1 }', '"colour"', /no setting "colour"/],
  ['{ "sources": [1] }', '1', /needs a path or a glob/],
  ['{ "rules": { "untested": "warn" } }', '"warn"', /Did you mean "warning"/],
  ['{ "rules": ["untested"] }', '["untested"]', /Names with values/],
  ['{ "results": [{ "file": "a" }] }', '"file"', /Did you mean "files"/],
  ['{ "sources": [], "sources": [] }', '"sources"', /set twice/],
  ['{ "sources": []\n  "rules": {} }', '"rules"', /comma is missing/],
  ['{ “sources”: [] }', '“sources”', /plain double quotes/],
  ['{ "sources": ["src\\main"] }', '"src\\main"', /write paths with \//],
  ['{\n<<<<<<< HEAD\n}', '<<<<<<< HEAD', /merge-conflict/],
  ['['.repeat(100_000), '', /nested too deeply/],
])('fault %# is one problem at its place', (text, place, message) => {
  const problems = parseSettings(text).problems.map(({ start, end, message }) => [text.slice(start, end), message]);
  expect(problems).toEqual([[place, expect.stringMatching(message)]]);
});

test('the published schema accepts just what the reader does', () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const keys = Object.keys(parseSettings('').settings).filter((key) => key !== 'sourceKinds');
  expect(Object.keys(schema.properties)).toEqual(['$schema', ...keys]);
  const entries = [
    'strictdoc',
    { files: 'a', kind: 'code' },
    { files: 'a', kind: 1 },
    { files: 'a' },
    { files: 'a', environment: 'B' },
    { environment: 'B' },
    { files: 'a', other: 'b' },
  ];
  const values = ['a', '', ' ', '!', 1, null, true, {}, { a: 'off' }, { a: 'info' }, { a: 'on' }, ...entries];
  values.push({ ignore: 'a' }, { ignore: ['a', 'b'] }, { ignore: 1 }, { ignore: [''] });
  for (const key of ['$schema', 'other', ...keys]) {
    for (const value of [...values, [], ...values.map((one) => [one])]) {
      const text = JSON.stringify({ [key]: value });
      expect(validate(JSON.parse(text)), text).toBe(parseSettings(text).problems.length === 0);
    }
  }
});
