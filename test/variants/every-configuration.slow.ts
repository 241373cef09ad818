import { holdsIn } from '@weft-lang/model';
import { expect, it } from 'vitest';
import { effortFor } from '../../packages/model/src/project/family/search/effort.js';
import { survey } from '../../packages/model/src/project/family/search/survey.js';
import { load } from '../fixture.js';
import { faultyFamily } from './faulty-family.js';

const RANKS = ['passed', 'open', 'failed'];
const placeOf = ({ file, line, column, code }) => `${file}:${line}:${column} ${code}`;

function validConfigurations({ options, constraints }) {
  const every = options.reduce(
    (sofar, { id, values }) => sofar.flatMap((one) => values.map((value) => new Map([...one, [id, value]]))),
    [new Map()],
  );
  return every.filter((one) => constraints.every(({ condition }) => holdsIn(condition, one)));
}

/** The places of all findings, and each item's worst verdict. */
function summary(outcomes) {
  const verdicts = {};
  for (const [id, rank] of outcomes.flatMap((one) => one.verdicts)) verdicts[id] = Math.max(verdicts[id] ?? 0, rank);
  return { findings: [...new Set(outcomes.flatMap(({ findings }) => findings))].sort(), verdicts };
}

const seeds = Array.from({ length: Number(process.env.WEFT_FUZZ_RUNS ?? 4) }, (_, n) => n + 10);

it.each(seeds)('the search agrees with a check of every configuration of family %i', (seed) => {
  const whole = load(faultyFamily(seed));
  const { family } = whole;
  const keyOf = (configuration) => [...family.configure(configuration).values()].join();
  let view;
  const outcomes = new Map(
    validConfigurations(family).map((configuration) => {
      view = family.view(configuration, view);
      const verdicts = view.items.flatMap((item) =>
        view.verdict(item) ? [[item.id, RANKS.indexOf(view.verdict(item))]] : [],
      );
      return [keyOf(configuration), { findings: view.diagnostics().map(placeOf), verdicts }];
    }),
  );
  expect(view.diagnostics().filter(({ code }) => code === 'syntax')).toEqual([]);

  // So few configurations would otherwise all be listed, and no question asked.
  const found = survey(whole, { ...effortFor(whole.store), listed: 0 }, (one) => (view = family.view(one, view)));
  expect(found.undecided.map(({ subject }) => subject)).toEqual([]);
  const searched = found.configurations.map((one) => outcomes.get(keyOf(one)));
  // A broken name may hide what else its configuration has. There it is enough that some are found.
  const isBroken = ({ findings }) => findings.some((one) => one.endsWith('unresolved-reference'));
  const all = [...outcomes.values()];
  expect(summary(searched)).toEqual(summary([...searched, ...all.filter((one) => !isBroken(one))]));
  expect(searched.some(isBroken)).toBe(all.some(isBroken));
  expect(
    [...new Set(family.diagnosticsOfAll().map(placeOf))].filter((one) => !one.endsWith('never-present')).sort(),
  ).toEqual(summary(all).findings);
  for (const { diagnostic, configuration } of found.faults)
    expect(outcomes.get(keyOf(configuration)).findings).toContain(placeOf(diagnostic));
});
