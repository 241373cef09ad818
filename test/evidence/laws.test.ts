import fc from 'fast-check';
import { expect, test } from 'vitest';
import { automatedIn, pick, plans, styles, testsIn, written } from '../random-project.ts';
import { opened, refusals } from './judged.ts';

const options = { seed: 20261220, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 150) };

/** Works from the plan alone: is there a failure that no pass in its environment is known to follow? */
function hasStandingFailure(plan) {
  const [tests, automated] = [testsIn(plan), automatedIn(plan)];
  const results = [
    ...(tests.length > 0 ? plan.runs : []).map((run) => {
      const test = pick(tests, run.test);
      const breaksLimit = run.outcome === 'passed' && plan.requirements[test].measured && run.lasted < 40;
      return { ...run, test, outcome: breaksLimit ? 'failed' : run.outcome };
    }),
    ...plan.junit.flatMap((file) =>
      automated.map((test) => ({
        test,
        environment: file.environment,
        day: file.day ?? 'today',
        outcome: test === pick(automated, file.test) ? file.outcome : 'passed',
      })),
    ),
  ];
  const clears = (pass, failure) =>
    pass.outcome === 'passed' &&
    !pass.draft &&
    pass.test === failure.test &&
    pass.environment === failure.environment &&
    pass.day > failure.day;
  return (
    plan.junit.some(({ stray }) => stray === 'failed') ||
    results.some((one) => one.outcome === 'failed' && !results.some((other) => clears(other, one)))
  );
}

test('a failure that is the latest, or whose order is unknown, makes the gate refuse, whatever rules are off', async () => {
  const seen = { standing: 0, passed: 0 };
  const law = fc.asyncProperty(plans, styles, async (plan, style) => {
    const project = await opened(written(plan, style));
    project.setSeverities(Object.fromEntries(project.rules.map(({ code }) => [code, 'off'])));
    const passes = refusals(project).length === 0;
    if (passes) seen.passed++;
    if (!hasStandingFailure(plan)) return;
    seen.standing++;
    expect(passes).toBe(false);
  });
  await fc.assert(law, options);
  expect(Math.min(seen.standing, seen.passed)).toBeGreaterThan(options.numRuns / 10);
});

test('other names, files, packages, order or layout change neither the gate nor a verdict', async () => {
  const outcome = async (files) => {
    const project = await opened(files);
    const verdicts = project.gate().items.map((item) => `${project.title(item)} ${project.verdict(item)}`);
    return [refusals(project), verdicts.sort()];
  };
  const law = fc.asyncProperty(plans, styles, async (plan, style) => {
    expect(await outcome(written(plan, style))).toEqual(await outcome(written(plan)));
  });
  await fc.assert(law, options);
});
