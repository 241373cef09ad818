import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faults, load, show } from './fixture.js';

const MODES = ['Off', 'Low', 'High'];
const OWNERS = ['A', 'B', 'C'];
const FIGURES = 4;
/** A random formula may pin a plain number, which gets a warning. */
const EXPECTED = /constraint-violated|unallocated|`at` takes only/;

const modes = fc.record({ owner: fc.constantFrom(...OWNERS), mode: fc.constantFrom(...MODES) });

const { figure, condition } = fc.letrec((tie) => ({
  figure: fc.oneof(
    { maxDepth: 3 },
    fc.record({ watts: fc.nat(9), tolerance: fc.constantFrom(0, 0, 0, 1) }),
    fc.record({ read: fc.nat(FIGURES + 1) }),
    fc.record({ test: modes, then: tie('figure'), otherwise: tie('figure') }),
    fc.record({ test: modes, then: tie('figure'), otherwise: tie('figure') }),
    fc.record({ operator: fc.constantFrom('+', '-'), left: tie('figure'), right: tie('figure') }),
    fc.record({ pinned: tie('figure'), pin: modes }),
  ),
  condition: fc.oneof(
    { maxDepth: 1 },
    fc.record({
      operator: fc.constantFrom('<=', '>='),
      left: tie('figure'),
      right: fc.record({ watts: fc.integer({ min: 1, max: 30 }) }),
    }),
    fc.record({ operator: fc.constantFrom('and', 'or', 'implies'), left: tie('condition'), right: tie('condition') }),
  ),
}));

const plans = fc.record({
  figures: fc.array(figure, { minLength: FIGURES, maxLength: FIGURES }),
  conditions: fc.array(condition, { minLength: 3, maxLength: 3 }),
});

const SETTINGS = OWNERS.reduce(
  (all, owner) => all.flatMap((one) => MODES.map((mode) => ({ ...one, [owner]: mode }))),
  [{}],
);

const nameOf = (setting) => Object.values(setting ?? {}).join('');

/**
 * A formula that may read the first `known` figures, and their total once all are known.
 * Given a setting, it is written out: it has no mode and no pin, and reads the components of that setting.
 */
function written(node, known, setting) {
  const inner = (one, where = setting) => written(one, known, where);
  if ('watts' in node) return node.tolerance ? `(${node.watts} W ± 1 W)` : `${node.watts} W`;
  if ('read' in node) {
    if (known === FIGURES && node.read >= FIGURES) return `All${nameOf(setting)}.power`;
    return known === 0 ? '1 W' : `F${node.read % known}${nameOf(setting)}.power`;
  }
  if (node.operator) return `(${inner(node.left)} ${node.operator} ${inner(node.right)})`;
  const { owner, mode } = node.pin ?? node.test;
  if (node.pin)
    return setting ? inner(node.pinned, { ...setting, [owner]: mode }) : `(${inner(node.pinned)} at ${owner}.${mode})`;
  const holds = setting ? setting[owner] === mode : `${owner}.mode == ${mode}`;
  return `(if ${holds} then ${inner(node.then)} else ${inner(node.otherwise)})`;
}

function projectOf({ figures, conditions }, settings) {
  const design = settings.flatMap((setting) => {
    const name = nameOf(setting);
    const parts = figures.map((_, i) => `part p${i}: F${i}${name}[${i + 1}]`);
    return [
      ...figures.map((one, i) => `component F${i}${name} { property power = ${written(one, i, setting)} }`),
      `component All${name} { ${parts.join('; ')}; property power = total(power) }`,
    ];
  });
  const machines = OWNERS.map((owner) => `component ${owner} { modes { initial Off; Off -> Low; Low -> High } }`);
  const demands = settings.flatMap((setting) =>
    conditions.map(
      (one, i) => `requirement R${i}${nameOf(setting)} { method: analysis; require ${written(one, FIGURES, setting)} }`,
    ),
  );
  return load({ 'a.arch': [...design, ...machines].join('\n'), 'a.req': demands.join('\n') });
}

test('a constraint comes out as the worst of the project written out for each combination of modes', () => {
  const seen = { passed: 0, failed: 0, disputed: 0 };
  const outcomeOf = (project, id) => {
    const [item] = project.findItems(id);
    return { ...project.constraints(item)[0], verdict: project.verdict(item) };
  };
  fc.assert(
    fc.property(plans, (plan) => {
      const [project, plain] = [projectOf(plan, [undefined]), projectOf(plan, SETTINGS)];
      expect(faults(project).filter((fault) => !EXPECTED.test(fault))).toEqual([]);
      plan.conditions.forEach(({ operator }, i) => {
        const ours = outcomeOf(project, `R${i}`);
        const each = SETTINGS.map((setting) => ({ setting, ...outcomeOf(plain, `R${i}${nameOf(setting)}`) }));
        const holds = each.every((one) => one.holds);
        expect([ours.holds, ours.verdict]).toEqual([holds, holds ? 'passed' : 'failed']);
        seen[ours.verdict]++;
        if (!holds && each.some((one) => one.holds)) seen.disputed++;
        const named = [...(ours.worstCase ?? '').matchAll(/mode (\w+) of (\w+)/g)];
        const meant = each.filter(({ setting }) => named.every(([, mode, owner]) => setting[owner] === mode));
        expect(meant.map((one) => one.holds)).toEqual(meant.map(() => holds));
        if (operator !== '<=' && operator !== '>=') return;
        const least = Math.min(...each.map(({ comparisons }) => comparisons[0].margin));
        expect([ours, ...meant].map(({ comparisons }) => comparisons[0].margin)).toEqual(
          [ours, ...meant].map(() => least),
        );
      });
    }),
    { seed: 18, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 40) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test('past 10,000 combinations a constraint is undecided, unless one that was tried breaks it', () => {
  const names = Array.from({ length: 14 }, (_, i) => `U${i}`);
  const units = names.map(
    (name) =>
      `component ${name} { property power = if mode == On then 1 W else 0 W; modes { initial Off; Off -> On } }`,
  );
  const parts = names.map((name) => `part p${name}: ${name}`);
  const project = load({
    'a.arch': `${units.join('\n')}\ncomponent All { satisfies R-1, R-2, R-3; ${parts.join('; ')}; property power = total(power) }`,
    'a.req': `requirement R-1 { method: analysis; require All.power <= 13 W }
requirement R-2 { method: analysis; require All.power <= 5 W }
requirement R-3 { method: analysis; require All.power at U0.Off <= 13 W }`,
  });
  expect(faults(project)).toEqual([
    expect.stringMatching(/^a.req:1 undecided: .* it reads the modes of U0, .* more than 10,000 combinations$/),
    expect.stringMatching(/^a.req:2 constraint-violated/),
  ]);
  expect(['R-1', 'R-2', 'R-3'].map((id) => show(project, `${id}.verdict`))).toEqual(['open', 'failed', 'passed']);
  expect(show(project, 'All.power')).toMatch(/^limit-exceeded: This has too many values/);
});
