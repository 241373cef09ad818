import { describe, expect, test } from 'vitest';
import { openMarkersInComment, openMarkersInText } from '../../src/data/wording/open-markers.js';
import type { WordingFinding } from '../../src/data/wording/prose.js';
import { weakWording } from '../../src/data/wording/weak-wording.js';

/** Each case is a text with «marks» around exactly what should be found. */
function findsMarked(check: (text: string) => WordingFinding[], cases: string[]) {
  test.each(cases)('%j', (marked) => {
    const text = marked.replace(/[«»]/g, '');
    const found = check(text).reduceRight(
      (result, { start, end }) => `${result.slice(0, start)}«${result.slice(start, end)}»${result.slice(end)}`,
      text,
    );
    expect(found).toBe(marked);
  });
}

describe('weak wording', () => {
  findsMarked(weakWording, [
    'The display shall be «user-friendly» and respond «quickly».',
    'The unit shall be «fast», «if possible».',
    '«Where\n  practicable», the pump shall restart «as soon as possible».',
    'The log shall rotate «as appropriate».',
    '🚲 The cell shall have _«sufficient»_ capacity.',
    'The capacity shall be «sufficient».',
    'It shall import CSV, XML, «etc».',
    'It shall weigh «approximately» {{ MaxMass }}.',
    'It shall «minimise» noise and report «regularly».',
    'It shall stop, «shall» beep and shall blink.',
    'It shall stop. It **«SHALL» NOT** restart.',
    'An unclosed ` leaves «adequate» prose.',
    'It shall stop.\n\nNote: It shall usually stop quickly.\n\nIt restarts «promptly».',
  ]);

  describe('passes over exact uses', () => {
    findsMarked(weakWording, [
      'The computer shall weigh at most 80 g.',
      'It shall send the most significant bit first, to 3 significant digits.',
      'It shall log as required by [[POL-1]], periodically at 10 Hz.',
      'It shall survive reasonably foreseeable misuse and support fast charging.',
      'It shall read /etc/hosts and set EASY_MODE in shallow water.',
      'It shall show "easy" in an inappropriate, uneasy état.',
      'It shall run `quickly` and ``a ` easily`` as in https://example.com/easy and [this](docs/easy.md).',
      'It shall meet [[Easy-Mode]] within {{ timely }}.',
      'It shall print:\n```\nshall, if possible\n```\n~~~\netc\n~~~',
    ]);
  });

  test('says what is wrong and what to do', () => {
    expect(weakWording('It shall beep\nif\nneeded and shall stop.')).toMatchObject([
      {
        message: '"if needed" lets the requirement be met without doing it',
        hint: expect.stringContaining('condition'),
      },
      { message: expect.stringContaining('"shall" 2 times'), hint: expect.stringContaining('Split') },
    ]);
  });
});

describe('open markers in text', () => {
  findsMarked(openMarkersInText, [
    'At most «TBD» g, 5 V («TBC»), see «TBD»-12 and «tbd».',
    'Not OUTBD, TBD_LIMIT, `TBD`, https://example.com/TBD, [[TBD-1]] or TODO.',
    'Note: the limit is «TBD».',
  ]);
});

describe('open markers in comments', () => {
  findsMarked(openMarkersInComment, [
    '//«TODO»(power): measure',
    '/* «FIXME» and «XXX» */',
    '// A todo list, REQ-XXX, XXXX, `TODO`, https://example.com/TODO, TBD',
  ]);
});

test.each(['`', '[[', '{{', '](', ' ', '\n', 'as ', 'http:/', '\n ', 'Note:\n', '` `` '])(
  'a long run of %j hides nothing that comes before it',
  (filler) => {
    const text = `TBD quickly ${filler.repeat(100_000)}`;
    expect([...openMarkersInText(text), ...weakWording(text)].map(({ start }) => start)).toEqual([0, 4]);
  },
);
