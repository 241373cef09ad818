import { format } from '@weft-lang/services';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { languages } from '../../../../test/fixture.js';
import { randomFile } from './random-file.js';

const settings = { seed: Number(process.env.WEFT_SEED ?? 5), numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 60) };

function withoutPlaces(language, text) {
  const { comments, ...facts } = language.read(text);
  return {
    facts: JSON.stringify({ ...facts, problems: [] }, (key, value) =>
      key === 'start' || key === 'end' ? undefined : value,
    ),
    comments: comments.map(({ start, end }) =>
      text
        .slice(start, end)
        .replace(/\s*\n\s*|\s+$/g, '\n')
        .trim(),
    ),
  };
}

describe.each(languages)('formatting any $extension file', (language) => {
  it('is idempotent, and changes neither facts, comments nor line ends', () => {
    let changed = 0;
    const property = fc.property(fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))), (numbers) => {
      const text = randomFile(language, (count) => numbers.next().value % count);
      const formatted = format(language, text);
      expect(formatted.problem, text).toBeUndefined();
      expect(withoutPlaces(language, formatted.text), text).toEqual(withoutPlaces(language, text));
      expect(format(language, formatted.text), text).toEqual(formatted);
      expect(formatted.text).not.toMatch(text.includes('\r\n') ? /(?<!\r)\n/ : /\r/);
      if (formatted.text !== text) changed++;
    });
    fc.assert(property, settings);
    expect(changed).toBeGreaterThan(settings.numRuns / 2);
  });
});
