import { kindOf } from '../declarations/item-shape.js';
import { type EntityOf, type Item, membersOf } from '../entities/entity.js';
import { projectQuery, query } from '../incremental/query.js';
import { linksFrom, linksTo } from '../trace/graph.js';
import type { Link } from '../trace/link.js';
import { isDropped, wordOf } from '../values/attribute-values.js';
import { constraintValue, measuresIn } from '../values/constraints.js';
import { type Computed, Failure } from '../values/failure.js';
import type { Value } from '../values/value.js';
import { reviewStateOf } from './reviews.js';
import { placeOf, resultsOf, type TestResult, type Verdict, worstVerdict } from './test-results.js';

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
  /** @internal It reads its own verdict. */
  circular?: true;
}

const JUDGED = ['goal', 'requirement', 'hazard', 'test'];
const NOWHERE: Assessment['passedIn'] = new Set();
const CIRCULAR: Assessment = {
  verdict: 'open',
  evidence: [],
  results: [],
  constraints: 'unknown',
  analysed: false,
  lacking: [],
  passedIn: NOWHERE,
  circular: true,
};

/** Nothing for an item of a kind without verdicts, or one that is dropped. */
export function assessmentOf(item: Item): Assessment | undefined {
  return kindOf(item)?.builtIns.some((name) => JUDGED.includes(name)) && !isDropped(item) ? assess(item) : undefined;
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
    const { builtIns } = kindOf(item)!;
    const values: Computed[] = [];
    for (const fact of membersOf(item, 'constraint')) {
      if (measuresIn(item, fact).length > 0) continue;
      if (values[values.push(constraintValue(item, fact)) - 1] === Failure.CIRCULAR) return CIRCULAR;
    }
    const violated = values.some((value) => value !== true && !(value instanceof Failure));
    const constraints =
      values.length === 0
        ? undefined
        : violated
          ? 'violated'
          : values.every((value) => value === true)
            ? 'hold'
            : 'unknown';

    const results = builtIns.includes('hazard') ? [] : resultsOf(item);
    let passedIn = NOWHERE;
    let own: Set<Item | string> | undefined;
    const passed = (environments: Iterable<Item | string>): void => {
      for (const environment of environments) passedIn = (own ??= new Set()).add(environment);
    };
    passed(results.flatMap((result) => (result.verdict === 'passed' && placeOf(result)) || []));

    const evidence: Evidence[] = [];
    const types = builtIns.includes('test')
      ? []
      : builtIns.includes('hazard')
        ? ['mitigates']
        : ['verifies', 'refines'];
    for (const link of linksTo(item)) {
      const { source } = link;
      if (!types.includes(link.type) || (source.form === 'item' && isDropped(source))) continue;
      // Around a cycle of refinements, each would vouch for the next.
      const below = source.form === 'tag' || onOneCycle(source, item) ? undefined : assessmentOf(source);
      if (below?.circular) return CIRCULAR;
      passed(below?.passedIn ?? NOWHERE);
      const verdict = source.form === 'tag' ? undefined : (below?.verdict ?? 'open');
      evidence.push({ link, verdict, suspect: reviewStateOf(link) === 'suspect' });
    }

    const environments = linksFrom(item).filter(
      ({ type, target }) => type === 'applicable for' && !(target && isDropped(target)),
    );
    const lacking = environments.filter(
      ({ target, targetId, external }) => !passedIn.has(target ?? (external ? targetId : '')),
    );
    const analysed = constraints === 'hold' && wordOf(item, 'method') === 'analysis';
    const verdicts = [...results, ...evidence].flatMap(({ verdict }) => verdict ?? []);
    const blocked =
      lacking.length > 0 || constraints === 'unknown' || item.fact.broken || evidence.some(({ suspect }) => suspect);
    const supported = builtIns.includes('test')
      ? verdicts.includes('passed')
      : (verdicts.length > 0 || analysed) && worstVerdict(verdicts) === 'passed';
    const verdict = violated || verdicts.includes('failed') ? 'failed' : supported && !blocked ? 'passed' : 'open';
    return { verdict, evidence, results, constraints, analysed, lacking, passedIn };
  },
  { onCycle: () => CIRCULAR },
);

const cycleByItem = projectQuery(
  (store) =>
    new Map(store.refinementCycles.get().flatMap(({ members }) => [...members].map((item) => [item, members]))),
);

function onOneCycle(a: Item, b: Item): boolean {
  return cycleByItem(b.file.store).get(b)?.has(a) === true;
}
