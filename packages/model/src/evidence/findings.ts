import { type Item, membersOf } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { projectQuery } from '../core/incremental/query.js';
import { isDropped, wordOf } from '../expressions/values/attribute-values.js';
import { constraintValue, measuresIn, undecidedConstraints } from '../expressions/values/constraints.js';
import { Failure } from '../expressions/values/failure.js';
import { isUncertain } from '../expressions/values/truth.js';
import { linksTo } from '../meaning/trace/graph.js';
import { refinementCyclesOf } from '../meaning/trace/refinement-cycles.js';
import type { Assessment, Evidence, Findings } from './assessment.js';
import { coverageOf } from './coverage.js';
import { environmentsLacking, environmentsPassed, NOWHERE, type Places, unfinishedResults } from './environments.js';
import type { TestResult } from './result.js';
import { reviewStateOf } from './reviews.js';
import { verdictOfTag } from './tags/tag-verdicts.js';
import { resultsOf } from './test-results.js';
import type { VerdictRule } from './verdict-rules.js';

type Assess = (item: Item) => Assessment | undefined;

/** Gathers all but the grounds of the item's language. Throws `Failure.CIRCULAR` if that needs the item's own verdict. */
export function findingsOn(item: Item, rule: VerdictRule, assess: Assess): Findings {
  const constraints = stateOfConstraints(item);
  const results = rule.results ? resultsOf(item) : [];
  const evidence: Evidence[] = [];
  const whole: Places[] = [];
  const parts: Places[] = [];
  const unfinished: TestResult[] = [];
  for (const link of evidenceLinks(item, rule)) {
    const { source } = link;
    const suspect = reviewStateOf(link) === 'suspect';
    if (source.form === 'tag') {
      evidence.push({ link, verdict: verdictOfTag(link), suspect });
      continue;
    }
    // Around a cycle of refinements, each would vouch for the next.
    const below = onOneCycle(source, item) ? undefined : assess(source);
    if (below?.circular) throw Failure.CIRCULAR;
    evidence.push({ link, verdict: below?.verdict ?? 'open', suspect });
    (rule.partial?.includes(link.type) ? parts : whole).push(below?.passedIn ?? NOWHERE);
    if (below && !rule.partial?.includes(link.type)) unfinished.push(...unfinishedResults(source, below.results));
  }
  const passedIn = environmentsPassed(results, whole, parts, unfinished);
  const lacking = environmentsLacking(item, passedIn);
  const analysed = constraints === 'hold' && wordOf(item, 'method') === 'analysis';
  return { evidence, results, constraints, analysed, lacking, passedIn, coverage: coverageOf(item), grounds: [] };
}

/** Those over measurements are judged with each result instead. */
function stateOfConstraints(item: Item): Findings['constraints'] {
  const facts = membersOf(item, 'constraint').filter((fact) => measuresIn(item, fact).length === 0);
  if (facts.length === 0) return undefined;
  const values = facts.map((fact) => {
    const value = constraintValue(item, fact);
    if (value === Failure.CIRCULAR) throw value;
    return value;
  });
  if (values.some((value) => value === false || value === null || isUncertain(value))) return 'violated';
  return values.every((value) => value === true) && undecidedConstraints(item).length === 0 ? 'hold' : 'unknown';
}

function evidenceLinks(item: Item, rule: VerdictRule): Link[] {
  const others = rule.sharesEvidenceOf?.(item) ?? [];
  const links = others.length > 0 ? [item, ...others].flatMap(linksTo) : linksTo(item);
  return links.filter(
    ({ type, source }) => rule.evidence?.includes(type) && (source.form === 'tag' || !isDropped(source)),
  );
}

const cycleByItem = projectQuery(
  (store) => new Map(refinementCyclesOf(store).flatMap(({ members }) => [...members].map((item) => [item, members]))),
);

export function onOneCycle(a: Item, b: Item): boolean {
  return cycleByItem(b.file.store).get(b)?.has(a) === true;
}
