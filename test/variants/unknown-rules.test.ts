import { variants } from '@weft-lang/variants';
import { expect, it } from 'vitest';
import { faults, languages, load } from '../fixture.js';

const each = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

const crowded = {
  code: 'crowded',
  severity: 'error',
  checkItem: (item, { project, report }) =>
    item.name === 'N-0' && project.items.length === 2 && report(item.nameSpan, 'Two'),
};

function faultsWith(options, looksNearby) {
  const plugin = { ...variants, looksNearby, rules: [...variants.rules, crowded] };
  const files = {
    'a.variants': each(options, (n) => `option X${n}`),
    'a.req': each(options, (n) => `note N-${n} { when X${n} }`),
  };
  return faults(
    load(
      files,
      languages.map((one) => (one === variants ? plugin : one)),
    ),
  );
}

it('tries a rule that may look anywhere in each configuration of a small family', () => {
  expect(faultsWith(3)).toEqual([
    expect.stringMatching(/^a.req:1 crowded: Two\n {2}For example with \{ X0: true; X[12]: true \}$/),
  ]);
});

it('does not vouch for such a rule in a large family', () => {
  const undecided = /^a.variants:1 undecided: .* too many configurations to try the rules of variants in each$/;
  expect(faultsWith(12)).toEqual([expect.stringMatching(undecided)]);
  expect(faultsWith(12, true)).toEqual([]);
});
