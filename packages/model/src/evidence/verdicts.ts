import type { EntityOf, Item } from '../core/entities/entity.js';
import { query } from '../core/incremental/query.js';
import { groupBy } from '../data/multimap.js';
import { isDropped } from '../expressions/values/attribute-values.js';
import { differsByCase, FEWER_CASES, inEachCase } from '../expressions/values/each-case.js';
import { Failure, isFault, outcomeOf } from '../expressions/values/failure.js';
import type { Value } from '../expressions/values/value.js';
import type { Assessment, Findings } from './assessment.js';
import { NOWHERE } from './environments.js';
import { findingsOn } from './findings.js';
import { type Ground, openBecause, worstVerdict } from './reasons.js';
import { type VerdictRule, verdictRuleFor } from './verdict-rules.js';
import { STEPS } from './verdict-steps.js';

const CIRCULAR: Assessment = {
  verdict: 'open',
  reasons: [
    openBecause(
      'cycle',
      'Its verdict depends on itself',
      'Remove the link that leads back to it, or run "weft check" to see which formula reads it',
    ),
  ],
  evidence: [],
  results: [],
  constraints: 'unknown',
  analysed: false,
  lacking: [],
  passedIn: NOWHERE,
  coverage: [],
  grounds: [],
  circular: true,
};

/** Nothing for an item of a kind without verdicts, or one that is dropped. */
export function assessmentOf(item: Item): Assessment | undefined {
  return verdictRuleFor(item) && !isDropped(item) ? assess(item) : undefined;
}

const assess = query(
  'verdicts',
  (item: Item): Assessment => {
    const rule = verdictRuleFor(item)!;
    const found = outcomeOf(() => ({
      ...findingsOn(item, rule, assessmentOf),
      grounds: groundsInEveryCase(item, rule),
    }));
    return isFault(found) ? CIRCULAR : judge(item, found, rule);
  },
  { onCycle: () => CIRCULAR },
);

/** An item has passed if no step has anything against it. So one that has not passed always has a reason. */
function judge(item: Item, found: Findings, rule: VerdictRule): Assessment {
  const against: Ground[] = [];
  for (const step of STEPS) for (const ground of step(item, found, rule)) against.push(ground);
  if (item.file.store.host.doubt && worstVerdict(against) === 'passed') against.push(...doubtOfHost(item));
  const verdict = worstVerdict(against);
  const deciding = against.filter((ground) => ground.verdict === verdict);
  return { verdict, reasons: eachOnce(deciding), ...found };
}

/** What the host cannot see may hold a failure. */
function doubtOfHost({ file: { store } }: Item): Ground[] {
  store.hostAnswers.get();
  const doubt = store.host.doubt?.();
  return doubt === undefined ? [] : [openBecause('incomplete-project', doubt, 'Run "weft trace" on the whole project')];
}

function eachOnce(grounds: Ground[]): Ground[] {
  return grounds.length < 2 ? grounds : [...new Map(grounds.map((ground) => [ground.message, ground])).values()];
}

/** What speaks against an item in one case speaks against it. What speaks for it counts only if something does in each. */
function groundsInEveryCase(item: Item, rule: VerdictRule): readonly Ground[] {
  if (!rule.grounds) return [];
  const all = inEachCase(item.file.store, () => groundsFor(item, rule));
  const { cases, tooMany } = all;
  if (!differsByCase(all)) return cases[0].result;
  const isFor = ({ verdict }: Ground): boolean => verdict === 'passed';
  const against = cases.flatMap(({ combination, result }) =>
    result.filter((ground) => !isFor(ground)).map((ground) => foundIn(combination.words, ground)),
  );
  if (tooMany) against.push(openBecause('undecided', `It is undecided, because ${tooMany}`, FEWER_CASES));
  const firstOfEach = [...groupBy(against, ({ verdict, code }) => `${verdict} ${code}`).values()].map(
    ([first]) => first,
  );
  return cases.every(({ result }) => result.some(isFor))
    ? [...cases[0].result.filter(isFor), ...firstOfEach]
    : firstOfEach;
}

function foundIn(words: string, ground: Ground): Ground {
  const { message, brief = message } = ground;
  return { ...ground, brief: `${brief} (${words})`, message: message.replace(brief, () => `${brief} (${words})`) };
}

function groundsFor(item: Item, rule: VerdictRule): readonly Ground[] {
  const grounds = outcomeOf(() => rule.grounds?.(item) ?? []);
  // A language that is not written in TypeScript may give anything, and only `passed` is to count as that.
  if (!isFault(grounds))
    return grounds.map((one) => (/^(passed|failed)$/.test(one.verdict) ? one : { ...one, verdict: 'open' }));
  if (grounds === Failure.CIRCULAR) throw grounds;
  const fault = grounds instanceof Failure ? 'It rests on something that has an error' : grounds.message;
  return [openBecause('evaluation', fault, 'Run "weft check" to see where')];
}

function assessmentWithoutGrounds(item: Item): Assessment | undefined {
  const rule = verdictRuleFor(item);
  return rule && !isDropped(item) ? judge(item, findingsOn(item, rule, assessmentOf), rule) : undefined;
}

export function verdictValue(item: Item, verdicts: EntityOf<'enum'>, withoutGrounds?: boolean): Value {
  const assessment = withoutGrounds ? assessmentWithoutGrounds(item) : assessmentOf(item);
  if (assessment?.circular) throw Failure.CIRCULAR;
  return assessment
    ? { form: 'literal', literal: verdicts.members!.get(assessment.verdict)![0] as EntityOf<'literal'> }
    : null;
}
