import {
  type Assessment,
  type Comparison,
  type Constraint,
  formatValue,
  fullNameOf,
  type Item,
  type Project,
  type TestResult,
  valueToJson,
} from '@weft-lang/model';
import { counted, listed } from '@weft-lang/model/prose';
import { labelOf } from '../named.js';

/** Why an item has not passed, a sentence for each cause. A failed one gives only the causes of its failure. */
export function reasonsFor(project: Project, item: Item): string[] {
  const assessment = project.assessment(item);
  if (!assessment || assessment.verdict === 'passed') return [];
  const { verdict, evidence, results, grounds } = assessment;
  const constraints = project.constraints(item).filter(({ measured }) => !measured);
  const below = evidence.filter((one) => one.verdict === verdict).map(({ link }) => link.source.id);
  const state = verdict === 'failed' ? 'failed' : below.length > 1 ? 'are open' : 'is open';
  const reasons = [
    ...constraints
      .filter(({ holds }) => holds === false)
      .map((constraint) => `The design breaks its constraint: ${describeConstraint(item, constraint)}`),
    ...results.filter((result) => result.verdict === verdict).flatMap((result) => resultReasons(item, result)),
    ...grounds.filter((ground) => ground.verdict === verdict).map(({ message }) => message),
    ...(below.length > 0 ? [`${listed(below, 'and')} ${state}`] : []),
  ];
  return verdict === 'failed' ? reasons : [...reasons, ...whatIsMissing(project, item, assessment)];
}

function whatIsMissing(project: Project, item: Item, assessment: Assessment): string[] {
  const { evidence, results, constraints, analysed, lacking, grounds } = assessment;
  const reasons: string[] = [];
  if (item.fact.broken) reasons.push('It has a syntax error');
  if (constraints === 'unknown') reasons.push('Its `require` cannot be computed; "weft check" says why');
  for (const { link } of evidence.filter(({ suspect }) => suspect)) {
    const source = labelOf(project, link.source);
    reasons.push(
      `It has changed since the link from ${source} was reviewed; check that link, then run "weft review ${item.id}"`,
    );
  }
  if (results.length + grounds.length === 0 && !analysed && evidence.every(({ verdict }) => !verdict))
    reasons.push(noEvidence(project, item, assessment));
  const tried = new Set(results.flatMap(({ environment }) => environment ?? []));
  const places = lacking.filter(({ target }) => !target || !tried.has(target)).map(({ targetId }) => targetId);
  if (places.length > 0) {
    const subject = project.isA(item, 'test') ? 'It has no result' : 'No test of it has passed';
    const unplaced = results.some(({ environment }) => !environment);
    const hint = unplaced ? '; a result needs its environment, from its run or from --environment' : '';
    reasons.push(`${subject} in ${listed(places, 'or')}${hint}`);
  }
  return reasons;
}

function noEvidence(project: Project, item: Item, { evidence, constraints }: Assessment): string {
  if (project.isA(item, 'hazard')) return 'No requirement mitigates it';
  if (project.isA(item, 'test')) {
    const patterns = [valueToJson(project.attribute(item, 'automated') ?? null) ?? []].flat();
    if (patterns.length === 0) return 'No run records a result for it';
    if (!project.hasResults) return 'It is automated, and no JUnit results are given; name them with --results';
    const quoted = patterns.map((pattern) => JSON.stringify(pattern));
    return `No JUnit case matches ${listed(quoted, 'or')}`;
  }
  if (evidence.length > 0)
    return 'A [verifies] tag in a source file has no result; put the tag in the name of a JUnit case';
  if (!project.isA(item, 'goal') && !project.isA(item, 'requirement')) return 'It has no evidence yet';
  const analysis = constraints === 'hold' && project.isA(item, 'requirement');
  return `Nothing verifies or refines it${analysis ? '; its `require` is evidence only with `method: analysis`' : ''}`;
}

function resultReasons(item: Item, result: TestResult): string[] {
  const { environment, outcome, verdict, constraints, missing, unreadable, cases, span, note } = result;
  const where = environment ? ` in ${environment.id}` : '';
  if (outcome !== 'passed') {
    const decisive = cases.find(({ testCase }) => testCase === span);
    const subject = decisive ? `The case ${JSON.stringify(fullNameOf(decisive.testCase))}` : 'It';
    const remark = note?.trim() ? `: ${note.trim().split('\n')[0].slice(0, 200)}` : '';
    return [`${subject} ${outcome === 'failed' ? 'failed' : 'was skipped'}${where}${remark}`];
  }
  if (verdict === 'failed') {
    return constraints
      .filter(({ holds, measured }) => holds === false && measured)
      .map((constraint) => `A measurement${where} breaks its constraint: ${describeConstraint(item, constraint)}`);
  }
  if (unreadable.length > 0) return unreadable.map(({ fault }) => fault);
  const names = missing.map(({ name }) => `\`${name}\``);
  if (names.length > 0) return [`Its result${where} does not give ${listed(names, 'or')}`];
  return [`Its \`require\` cannot be computed for the result${where}`];
}

/** `36 h against at least 40 h (10% short)` */
export function describeSides({ actualText, demand, marginText }: Comparison): string {
  return `${actualText} against ${demand}${marginText ? ` (${marginText})` : ''}`;
}

/** The sides of its comparisons, or the condition itself where it compares nothing. */
export function describeConstraint(item: Item, { fact, comparisons }: Constraint): string {
  return comparisons.map(describeSides).join(' and ') || item.file.excerpt(fact.condition);
}

/** `in Bench, run R-2 of 2026-11-03, lasted 41.5 h` */
export function describeResult({ environment, run, date, cases, measurements }: TestResult): string {
  const source = run
    ? `run ${run.id}${date ? ` of ${date}` : ''}`
    : cases.length === 1
      ? `case ${JSON.stringify(fullNameOf(cases[0].testCase))}`
      : counted(cases.length, 'JUnit case');
  const measured = [...measurements].map(([{ name }, value]) => `${name} ${formatValue(value)}`);
  return [...(environment ? [`in ${environment.id}`] : []), source, ...measured].join(', ');
}
