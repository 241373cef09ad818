import { holdsIn, UNDECIDED, withinSteps } from '@weft-lang/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Space } from '../src/space/space.js';

const unlimited = () => {};
const runs = { seed: 18, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 100) };
const range = (length) => Array.from({ length }, (_, at) => at);

const is = (option, value = 1) => ({ form: 'is', option, value });
const not = (operand) => ({ form: 'not', operand });
const all = (operands) => ({ form: 'and', operands });
const any = (operands) => ({ form: 'or', operands });
const implies = (a, b) => any([not(a), b]);
const between = (least, most, operands) => ({ form: 'count', least, most, operands });

/** Options and their values are known by their numbers. */
const spaceOf = (sizes, rules) =>
  new Space(
    sizes.map((size, id) => ({ id, values: range(size) })),
    rules,
  );

function formulas(sizes) {
  const leaf = fc.tuple(fc.nat(sizes.length - 1), fc.nat()).map(([option, n]) => is(option, n % sizes[option]));
  const over = (inner) => {
    const some = fc.array(inner, { minLength: 2, maxLength: 5 });
    return fc.oneof(
      inner,
      inner.map(not),
      some.map(any),
      some.map((operands) => not(all(operands))),
      fc.tuple(inner, inner).map(([a, b]) => implies(a, b)),
      fc.tuple(inner, inner).map(([a, b]) => all([implies(a, b), implies(b, a)])),
      fc.tuple(fc.nat(3), fc.nat(2), some).map(([least, more, operands]) => between(least, least + more, operands)),
    );
  };
  return fc.oneof(over(leaf), over(over(leaf)));
}

const families = fc.array(fc.constantFrom(2, 2, 2, 2, 1, 3, 4), { minLength: 1, maxLength: 8 }).chain((sizes) =>
  fc.record({
    sizes: fc.constant(sizes),
    rules: fc.array(formulas(sizes), { maxLength: 6 }),
    conditions: fc.array(formulas(sizes), { maxLength: 2 }),
    weights: fc.array(fc.record({ weight: fc.bigInt(-20n, 50n), when: formulas(sizes) }), { maxLength: 6 }),
  }),
);

function enumerate(sizes, rules) {
  const every = sizes.reduce(
    (sofar, size) => sofar.flatMap((one) => range(size).map((value) => [...one, value])),
    [[]],
  );
  return every
    .map((values) => new Map(values.entries()))
    .filter((configuration) => rules.every((rule) => holdsIn(rule, configuration)));
}

const forFamilies = (check) => () => fc.assert(fc.property(families, check), runs);

describe('agrees with a list of all configurations', () => {
  it(
    'on their number, and on the values that occur',
    forFamilies(({ sizes, rules }) => {
      const [space, valid] = [spaceOf(sizes, rules), enumerate(sizes, rules)];
      expect(space.count(unlimited)).toBe(BigInt(valid.length));
      expect([...space.possibleValues(unlimited).values()]).toEqual(
        sizes.map((size, option) => range(size).filter((value) => valid.some((one) => one.get(option) === value))),
      );
    }),
  );

  it(
    'on the first that meets some conditions, and on the heaviest',
    forFamilies(({ sizes, rules, conditions, weights }) => {
      const [space, valid] = [spaceOf(sizes, rules), enumerate(sizes, [...rules, ...conditions])];
      const inOrder = sizes.flatMap((size, option) => range(size).map((value) => is(option, value)));
      expect(space.find(conditions, unlimited, inOrder)).toEqual(valid[0]);
      const heaviest = space.heaviest(weights, conditions, unlimited);
      if (valid.length === 0) return void expect(heaviest).toBeUndefined();
      const weigh = (one) =>
        weights.reduce((sum, { weight, when }) => sum + (holdsIn(when, one) ? Number(weight) : 0), 0);
      expect(valid).toContainEqual(heaviest);
      expect(weigh(heaviest)).toBe(Math.max(...valid.map(weigh)));
    }),
  );

  it(
    'on rules that clash, of which none is needless',
    forFamilies(({ sizes, rules, conditions }) => {
      const given = [...rules, ...conditions];
      const clash = spaceOf(sizes, given)
        .clash(unlimited)
        .map((at) => given[at]);
      expect(clash.length === 0).toBe(enumerate(sizes, given).length > 0);
      if (clash.length === 0) return;
      expect(enumerate(sizes, clash)).toEqual([]);
      for (const at of clash.keys()) expect(enumerate(sizes, clash.toSpliced(at, 1))).not.toEqual([]);
    }),
  );
});

it('agrees with enumeration where the search has to learn from conflicts', () => {
  const literal = fc.tuple(fc.nat(10), fc.nat(1)).map(([option, value]) => is(option, value));
  const clauses = fc.array(fc.tuple(literal, literal, literal).map(any), { minLength: 30, maxLength: 55 });
  const sizes = range(11).fill(2);
  const check = (rules) =>
    void expect(spaceOf(sizes, rules).count(unlimited)).toBe(BigInt(enumerate(sizes, rules).length));
  fc.assert(fc.property(clauses, check), { ...runs, numRuns: runs.numRuns / 10 });
});

it.each([
  ['exactly one of 100', (options) => [between(1, 1, options)], 100n],
  ['two or three of 100', (options) => [between(2, 3, options)], 4950n + 161_700n],
  ['all but one of 100', (options) => [between(99, 99, options)], 100n],
  ['any of 100', (options) => [any(options)], 2n ** 100n - 1n],
  ['a chain of 100', (options) => options.slice(1).map((option, at) => implies(option, options[at])), 101n],
])('counts %s', (_, rulesOver, count) => {
  expect(spaceOf(range(100).fill(2), rulesOver(range(100).map((option) => is(option)))).count(unlimited)).toBe(count);
});

it('gives up past its allowance, and still answers rightly with a larger one', () => {
  const [pigeons, holes] = [range(7), range(6)];
  const sits = (pigeon, hole) => is(pigeon, hole);
  const rules = holes.map((hole) =>
    between(
      0,
      1,
      pigeons.map((pigeon) => sits(pigeon, hole)),
    ),
  );
  const space = spaceOf(
    pigeons.map(() => holes.length),
    rules,
  );
  expect(withinSteps(20_000, (spend) => space.find([], spend))).toBe(UNDECIDED);
  expect(space.find([], unlimited)).toBeUndefined();
});
