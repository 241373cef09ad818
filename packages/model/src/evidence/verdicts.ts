import { type EntityOf, type Item, membersOf } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { projectQuery, query } from '../core/incremental/query.js';
import { isDropped, wordOf } from '../expressions/values/attribute-values.js';
import { constraintValue, measuresIn } from '../expressions/values/constraints.js';
import { Failure, isFault, outcomeOf } from '../expressions/values/failure.js';
import type { Value } from '../expressions/values/value.js';
import { linksFrom, linksTo } from '../meaning/trace/graph.js';
import { refinementCyclesOf } from '../meaning/trace/refinement-cycles.js';
import { placeOf, type TestResult, type Verdict, worstVerdict } from './result.js';
import { reviewStateOf } from './reviews.js';
import { resultsOf } from './test-results.js';
import { type Ground, type VerdictRule, verdictRuleFor } from './verdict-rules.js';

/** Something that verifies, refines or mitigates an item. */
export interface Evidence {
  link: Link;
  /** Absent for a source tag, which has no result of its own. */
  verdict: Verdict | undefined;
  suspect: boolean;
}

export interface Assessment {
  verdict: Verdict;
  evidence: Evidence[];
  /** A test's latest results, or the JUnit cases that name a goal or requirement. */
  results: TestResult[];
  /** Its own constraints, taken together. Absent if it has none, or none but over measurements. */
  constraints: 'hold' | 'violated' | 'unknown' | undefined;
  /** Its constraints hold and its method is analysis, so they are evidence. */
  analysed: boolean;
  /** The environments that it is applicable for and that have no passing test. */
  lacking: Link[];
  /** The environments in which a test at or below it has passed. An external one is its ID. */
  passedIn: ReadonlySet<Item | string>;
  /** What the item's language has found for or against it. */
  grounds: readonly Ground[];
  /** @internal It reads its own verdict. */
  circular?: true;
}

const NO_GROUNDS: readonly Ground[] = [];
const NOWHERE: Assessment['passedIn'] = new Set();
const CIRCULAR: Assessment = {
  verdict: 'open',
  evidence: [],
  results: [],
  constraints: 'unknown',
  analysed: false,
  lacking: [],
  passedIn: NOWHERE,
  grounds: NO_GROUNDS,
  circular: true,
};

/** Nothing for an item of a kind without verdicts, or one that is dropped. */
export function assessmentOf(item: Item): Assessment | undefined {
  return verdictRuleFor(item) && !isDropped(item) ? assess(item) : undefined;
}

export function verdictValue(item: Item, verdicts: EntityOf<'enum'>): Value {
  const assessment = assessmentOf(item);
  if (assessment?.circular) throw Failure.CIRCULAR;
  return assessment
    ? { form: 'literal', literal: verdicts.members!.get(assessment.verdict)![0] as EntityOf<'literal'> }
    : null;
}

const assess = query(
  'verdicts',
  (item: Item): Assessment => {
    const rule = verdictRuleFor(item)!;
    const constraints = stateOfConstraints(item);
    if (constraints === 'circular') return CIRCULAR;
    const results = rule.results ? resultsOf(item) : [];
    const below = evidenceFor(item, rule);
    const grounds = below && groundsFor(item, rule);
    if (!below || !grounds) return CIRCULAR;

    const { evidence } = below;
    const passedIn = environmentsPassed(results, below.assessments);
    const lacking = environmentsLacking(item, passedIn);
    const analysed = constraints === 'hold' && wordOf(item, 'method') === 'analysis';
    const verdicts = [...results, ...evidence, ...grounds].flatMap(({ verdict }) => verdict ?? []);
    const supported =
      rule.suffices?.(verdicts) ?? ((verdicts.length > 0 || analysed) && worstVerdict(verdicts) === 'passed');
    const blocked =
      lacking.length > 0 ||
      constraints === 'unknown' ||
      item.fact.broken ||
      evidence.some(({ suspect }) => suspect) ||
      grounds.some(({ verdict }) => verdict === 'open');
    const failed = constraints === 'violated' || verdicts.includes('failed');
    const verdict = failed ? 'failed' : supported && !blocked ? 'passed' : 'open';
    return { verdict, evidence, results, constraints, analysed, lacking, passedIn, grounds };
  },
  { onCycle: () => CIRCULAR },
);

/** Those over measurements are judged with each result instead. */
function stateOfConstraints(item: Item): Assessment['constraints'] | 'circular' {
  let state: Assessment['constraints'];
  for (const fact of membersOf(item, 'constraint')) {
    if (measuresIn(item, fact).length > 0) continue;
    const value = constraintValue(item, fact);
    if (value === Failure.CIRCULAR) return 'circular';
    if (value === true) state ??= 'hold';
    else if (!(value instanceof Failure)) state = 'violated';
    else if (state !== 'violated') state = 'unknown';
  }
  return state;
}

/** Nothing, if the verdict of some evidence rests on that of the item. */
function evidenceFor(item: Item, rule: VerdictRule): { evidence: Evidence[]; assessments: Assessment[] } | undefined {
  const evidence: Evidence[] = [];
  const assessments: Assessment[] = [];
  for (const link of linksTo(item)) {
    const { source } = link;
    if (!rule.evidence?.includes(link.type) || (source.form === 'item' && isDropped(source))) continue;
    // Around a cycle of refinements, each would vouch for the next.
    const below = source.form === 'tag' || onOneCycle(source, item) ? undefined : assessmentOf(source);
    if (below?.circular) return undefined;
    if (below) assessments.push(below);
    const verdict = source.form === 'tag' ? undefined : (below?.verdict ?? 'open');
    evidence.push({ link, verdict, suspect: reviewStateOf(link) === 'suspect' });
  }
  return { evidence, assessments };
}

/** Nothing, if they rest on the item's own verdict. */
function groundsFor(item: Item, rule: VerdictRule): readonly Ground[] | undefined {
  if (!rule.grounds) return NO_GROUNDS;
  const grounds = outcomeOf(() => rule.grounds!(item));
  if (grounds === Failure.CIRCULAR) return undefined;
  if (!isFault(grounds)) return grounds;
  const message =
    grounds instanceof Failure ? 'It rests on something that has an error; "weft check" says what' : grounds.message;
  return [{ verdict: 'open', code: 'evaluation', message }];
}

function environmentsPassed(results: TestResult[], below: Assessment[]): Assessment['passedIn'] {
  let passed: Set<Item | string> | undefined;
  for (const result of results) {
    const place = result.verdict === 'passed' && placeOf(result);
    if (place) (passed ??= new Set()).add(place);
  }
  for (const { passedIn } of below) for (const place of passedIn) (passed ??= new Set()).add(place);
  return passed ?? NOWHERE;
}

function environmentsLacking(item: Item, passedIn: Assessment['passedIn']): Link[] {
  return linksFrom(item).filter(({ type, target, targetId, external }) => {
    if (type !== 'applicable for' || (target && isDropped(target))) return false;
    return !passedIn.has(target ?? (external ? targetId : ''));
  });
}

const cycleByItem = projectQuery(
  (store) => new Map(refinementCyclesOf(store).flatMap(({ members }) => [...members].map((item) => [item, members]))),
);

function onOneCycle(a: Item, b: Item): boolean {
  return cycleByItem(b.file.store).get(b)?.has(a) === true;
}
