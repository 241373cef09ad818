import type { FaultTree } from '@weft-lang/model';
import {
  add,
  divide,
  formatReal,
  integerReal,
  multiply,
  ONE,
  parseReal,
  subtract,
  toNumber,
  ZERO,
} from '@weft-lang/model/arithmetic';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { canOccur, compileTree } from '../src/fault-trees/compile-tree.js';
import { contributions } from '../src/fault-trees/contributions.js';
import * as cutSets from '../src/fault-trees/cut-sets.js';
import * as probability from '../src/fault-trees/probability.js';
import { singlePointsOfFailure } from '../src/fault-trees/single-points.js';
import { QUICK_EFFORT } from '../src/fault-trees/work-limit.js';

const topProbability = (tree, probabilityOf) =>
  probability.topProbability(compileTree(tree, QUICK_EFFORT), (event) => ({ real: probabilityOf(event) })).real;
const minimalCutSets = (tree) => cutSets.minimalCutSets(compileTree(tree));

type Part = string | FaultTree<string>;
const node = (part: Part) => (typeof part === 'string' ? { event: part } : part);
const and = (parts: Part[]): FaultTree<string> => ({ gate: 'and', inputs: parts.map(node) });
const or = (parts: Part[]): FaultTree<string> => ({ gate: 'or', inputs: parts.map(node) });
const times = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));
const each = (probability: string) => () => parseReal(probability);
const limitExceeded = expect.objectContaining({ code: 'limit-exceeded' });

describe('small trees', () => {
  const tree = or([and(['F-1', 'F-2']), and(['F-1', 'F-3'])]);

  // [verifies WEFT-3]
  test('a failure that appears twice counts once', () => {
    const probabilities = new Map([
      ['F-1', '0.01'],
      ['F-2', '0.1'],
      ['F-3', '0.2'],
    ]);
    expect(topProbability(tree, (event) => parseReal(probabilities.get(event)!))).toEqual(parseReal('0.0028'));
  });

  test('cut sets come smallest first, then in order of appearance', () => {
    expect(minimalCutSets(or([tree, 'Z', and(['Z', 'F-1']), 'A']))).toEqual([
      ['Z'],
      ['A'],
      ['F-1', 'F-2'],
      ['F-1', 'F-3'],
    ]);
  });

  test('a failure shared by redundant channels is a single point', () => {
    expect(singlePointsOfFailure(and([or(['left', 'power']), or(['right', 'power'])]))).toEqual(['power']);
  });

  test('an irrational probability gives a float', () => {
    expect(topProbability(and(['a', 'b']), () => Math.SQRT1_2)).toBeCloseTo(0.5, 14);
  });
});

describe('agreement with enumeration of every combination of events', { timeout: 60_000 }, () => {
  const EVENTS = 8;
  const occurs = (tree: FaultTree<number>, state: number): boolean => {
    if ('event' in tree) return (state & (1 << tree.event)) !== 0;
    const count = tree.inputs.filter((input) => occurs(input, state)).length;
    return count >= (tree.atLeast ?? (tree.gate === 'and' ? tree.inputs.length : 1)) !== !!tree.negated;
  };
  const eventsIn = (state: number) => times(EVENTS, (i) => i).filter((i) => state & (1 << i));
  const states = times(2 ** EVENTS, (i) => i);

  /** Each gate draws on events and earlier gates, so subtrees are shared as well as events. */
  const trees = (minInputs: number, logic) =>
    fc
      .array(fc.tuple(fc.constantFrom(...logic), fc.array(fc.nat(1000), { minLength: minInputs, maxLength: 4 })), {
        minLength: 1,
        maxLength: 12,
        size: 'max',
      })
      .map((gates) => {
        const pool: FaultTree<number>[] = times(EVENTS, (event) => ({ event }));
        for (const [gate, picks] of gates) {
          const pick = (n: number) => pool[n % 2 ? pool.length - 1 - (n % 3) : (n >> 1) % pool.length];
          pool.push({ ...gate, inputs: picks.slice(0, gate.negated && 1).map(pick) });
        }
        return pool.at(-1)!;
      });
  const plain = [{ gate: 'and' }, { gate: 'or' }];
  const all = [
    ...plain,
    ...plain,
    { gate: 'or', atLeast: 2 },
    { gate: 'or', atLeast: 3 },
    { gate: 'or', negated: true },
  ];
  const anyTree = fc.oneof(
    trees(2, plain),
    trees(2, all),
    trees(3, all),
    trees(2, [...plain, all.at(-1)]),
    trees(0, all),
  );
  const enumerated = (tree, probabilities: number[]) =>
    states
      .filter((state) => occurs(tree, state))
      .reduce((sum, state) => sum + probabilities.reduce((all, p, i) => all * (state & (1 << i) ? p : 1 - p), 1), 0);

  test('probability', () => {
    const probability = fc
      .tuple(fc.nat(12), fc.nat(30))
      .map(([n, rest]) => divide(integerReal(n), integerReal(n + rest || 1)));
    fc.assert(
      fc.property(anyTree, fc.array(probability, { minLength: EVENTS, maxLength: EVENTS }), (tree, probabilities) => {
        const expected = states
          .filter((state) => occurs(tree, state))
          .map((state) => probabilities.map((p, i) => (state & (1 << i) ? p : subtract(ONE, p))).reduce(multiply))
          .reduce(add, ZERO);
        expect(topProbability(tree, (event) => probabilities[event])).toEqual(expected);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('cut sets and single points', () => {
    fc.assert(
      fc.property(anyTree, (tree) => {
        const causing = states.filter((state) => occurs(tree, state));
        const expected = causing
          .filter((state) => causing.every((other) => other === state || (other & state) !== other))
          .map(eventsIn);
        const { modules, events } = compileTree(tree);
        expect(canOccur(modules, events.length)).toBe(causing.length > 0);
        const sets = minimalCutSets(tree);
        expect(sets.map((set) => set.toSorted()).sort()).toEqual(expected.sort());
        expect(sets.map((set) => set.length)).toEqual(expected.map((set) => set.length).sort());
        expect(singlePointsOfFailure(tree)).toEqual(sets.filter((set) => set.length === 1).flat());
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  test('a range holds the result at every corner, and is no wider without negation', () => {
    const ends = (event: number) => (event < 4 ? [(event + 1) / 10, (event + 4) / 8] : [0.25, 0.25]);
    const corners = times(16, (corner) => times(EVENTS, (event) => ends(event)[(corner >> event) & 1]));
    const negates = (tree) => tree.negated || tree.inputs?.some(negates);
    fc.assert(
      fc.property(anyTree, fc.constantFrom(Number, parseReal), (tree, realOf) => {
        const { real, range } = probability.topProbability(compileTree(tree), (event) => {
          const [min, max] = ends(event).map((end) => realOf(`${end}`));
          return { real: min, range: { min, max } };
        });
        const results = corners.map((corner) => enumerated(tree, corner));
        const spare = [
          Math.min(...results) - toNumber(range?.min ?? real),
          toNumber(range?.max ?? real) - Math.max(...results),
        ];
        expect(Math.min(...spare)).toBeGreaterThan(-1e-12);
        if (!negates(tree)) expect(Math.max(...spare)).toBeLessThan(1e-12);
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  test('contributions', () => {
    const probabilities = times(EVENTS, (i) => (i + 1) / 11);
    fc.assert(
      fc.property(anyTree, (tree) => {
        const top = enumerated(tree, probabilities);
        const ranking = contributions(compileTree(tree), (event) => probabilities[event]);
        expect(ranking).toHaveLength(top > 0 ? compileTree(tree).events.length : 0);
        for (const { event, share } of ranking)
          expect(top * (1 - share)).toBeCloseTo(enumerated(tree, probabilities.with(event, 0)), 8);
        expect(ranking).toEqual(ranking.toSorted((a, b) => b.share - a.share));
      }),
      { seed: 4, numRuns: 300 },
    );
  });
});

describe('large trees', { timeout: 60_000 }, () => {
  const anyOf = (count: number, probability: number) => -Math.expm1(count * Math.log1p(-probability));
  const expectProbability = (tree: FaultTree<string>, probability: string, expected: number) =>
    expect(toNumber(topProbability(tree, each(probability))) / expected).toBeCloseTo(1, 10);

  test('20,000 alternatives, nested as a parser nests them', () => {
    const tree = times(20_000, (i) => node(`e${i}`)).reduce((left, right) => or([left, right]));
    expectProbability(tree, '1e-6', anyOf(20_000, 1e-6));
    expect(minimalCutSets(tree)).toHaveLength(20_000);
    expect(singlePointsOfFailure(tree)).toHaveLength(20_000);
  });

  test('20,000 levels of alternating gates', () => {
    const tree = times(10_000, (i) => i).reduce((inner, i) => or([and([inner, `a${i}`]), `b${i}`]), node('core'));
    expectProbability(tree, '0.5', 2 / 3);
    expect(singlePointsOfFailure(tree)).toEqual(['b9999']);
    expect(() => minimalCutSets(tree)).toThrow(limitExceeded);
  });

  test('thousands of branches that share fifty supplies', () => {
    const tree = or(times(5000, (i) => and([or([`supply${i % 50}`, `main${i}`]), `backup${i}`])));
    const perSupply = 0.001 * anyOf(100, 0.001) + 0.999 * anyOf(100, 1e-6);
    expectProbability(tree, '0.001', anyOf(50, perSupply));
    expect(minimalCutSets(tree)).toHaveLength(10_000);
  });

  test('a line of 5,000 parts that fails when two neighbours do', () => {
    let [lastWorks, lastFailed, lineFailed] = [1, 0, 0];
    for (let i = 0; i < 5000; i++) {
      [lastWorks, lastFailed, lineFailed] = [
        (lastWorks + lastFailed) * 0.99,
        lastWorks * 0.01,
        lineFailed + lastFailed * 0.01,
      ];
    }
    expectProbability(or(times(4999, (i) => and([`e${i}`, `e${i + 1}`]))), '0.01', lineFailed);
  });

  test('events that are first listed apart from their partners', () => {
    const pairs = or(times(200, (i) => and([`a${i}`, `b${i}`])));
    expectProbability(and([or(times(200, (i) => `a${i}`)), pairs]), '0.01', anyOf(200, 1e-4));
  });

  test('a subtree that is used twice on each of 200 levels', () => {
    const tree = times(200, (i) => i).reduce(
      (inner, i) => and([or([inner, `a${i}`]), or([inner, `b${i}`])]),
      node('core'),
    );
    expectProbability(tree, '0.1', 1 - 0.9 * 0.99 ** 200);
  });

  test('a vote of 3 among 2,000', () => {
    const exactly = (count: number, ways: number) => ways * 0.001 ** count * 0.999 ** (2000 - count);
    const tree = { ...or(times(2000, (i) => `e${i}`)), atLeast: 3 };
    expectProbability(tree, '0.001', 1 - exactly(0, 1) - exactly(1, 2000) - exactly(2, 1999_000));
  });

  test('probability and single points need no cut sets', () => {
    const tree = and(times(60, (i) => or([`a${i}`, `b${i}`, 'power'])));
    expect(() => minimalCutSets(tree)).toThrow(limitExceeded);
    expect(singlePointsOfFailure(tree)).toEqual(['power']);
    expect(formatReal(topProbability(tree, each('0.01')))).toBe('0.01');
  });

  test('a tree in which everything is shared is refused', () => {
    const picks = fc.sample(fc.noBias(fc.nat(299)), { seed: 3, numRuns: 4500 });
    const tree = or(times(1500, (i) => and(picks.slice(3 * i, 3 * i + 3).map((pick) => `e${pick}`))));
    expect(() => topProbability(tree, each('0.01'))).toThrow(limitExceeded);
    expect(singlePointsOfFailure(or([tree, 'fuse']))).toContain('fuse');
  });
});
