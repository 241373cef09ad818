import type { Item } from '../core/entities/entity.js';
import { type Link, sourceIdOf } from '../core/entities/link.js';
import { listed } from '../data/prose.js';
import { wordOf } from '../expressions/values/attribute-values.js';
import { constraintsOf } from '../expressions/values/constraints.js';
import { nameToType } from '../meaning/trace/imported-names.js';
import type { Evidence, Findings } from './assessment.js';
import { soleMatchWithoutProduct } from './cases.js';
import { constraintReasons } from './constraint-reasons.js';
import { howToCover } from './coverage.js';
import { emptyListAnalysedBy } from './empty-analysis.js';
import { placeNamedBy, unfinishedResults } from './environments.js';
import { onOneCycle } from './findings.js';
import { withoutProduct } from './product-evidence.js';
import { failedBecause, type Ground, openBecause } from './reasons.js';
import { placeOf } from './result.js';
import { caseLinkOf } from './review/case-links.js';
import { reviewStateOf } from './reviews.js';
import { verdictOfTag } from './tags/tag-verdicts.js';
import { unrunBehind } from './tags/unrun-tests.js';
import { resultsOf, uncountedResultsOf } from './test-results.js';
import { isDecidedForFamily } from './undecided-items.js';
import type { VerdictRule } from './verdict-rules.js';

/** Gives what speaks against an item on one count. */
type Step = (item: Item, found: Findings, rule: VerdictRule) => readonly Ground[];

/** One step for each row of the table under "Verdicts" in the manual, in its order. */
export const STEPS: readonly Step[] = [
  isReadWhole,
  constraintsHold,
  resultsHavePassed,
  evidenceHasPassed,
  taggedTestsHaveRun,
  noLinkIsSuspect,
  languageAccepts,
  needsAreMet,
  resultsNameTheProduct,
  hasEvidence,
  hasPassedInEachEnvironment,
  isDecidedForFamily,
];

const ONLY_TAGGED = openBecause(
  'only-tagged',
  'A tag in a source file has no result',
  'Run the tests, and name their JUnit files with --results',
);

function isReadWhole(item: Item): Ground[] {
  return item.fact.broken ? [openBecause('syntax', 'It has a syntax error', 'Run "weft check" to see where')] : [];
}

function constraintsHold(item: Item, found: Findings): Ground[] {
  if (found.constraints === undefined || found.constraints === 'hold') return [];
  return constraintsOf(item).flatMap((constraint) => (constraint.measured ? [] : constraintReasons(item, constraint)));
}

function resultsHavePassed(_: Item, { results, lacking }: Findings, rule: VerdictRule): Ground[] {
  const hasPassedSomewhere = results.some(({ verdict }) => verdict === 'passed');
  return results.flatMap((result) => {
    const isNeeded = !hasPassedSomewhere || lacking.some((link) => placeNamedBy(link) === placeOf(result));
    const excused = isNeeded || result.outcome === 'failed' ? [] : (rule.excusedElsewhere ?? []);
    return result.reasons.filter(({ code }) => !excused.includes(code));
  });
}

function evidenceHasPassed(item: Item, { evidence }: Findings): Ground[] {
  const failed = sourcesOf(evidence.filter(({ verdict }) => verdict === 'failed'));
  if (failed.length > 0) return [failedBecause('failed-evidence', `${idsOf(failed)} failed`, seeWhy(failed))];
  const open = sourcesOf(evidence.filter(({ verdict }) => verdict === 'open'));
  if (open.length === 0) return [];
  const circular = open.filter((source) => onOneCycle(source, item));
  if (circular.length > 0)
    return [
      openBecause('cycle', `It is on a cycle of refinements with ${idsOf(circular)}`, 'Remove one of those links'),
    ];
  return [openBecause('open-evidence', `${idsOf(open)} ${open.length > 1 ? 'are' : 'is'} open`, seeWhy(open))];
}

/** The cases that a tag joins are among the item's results, and speak there. */
function taggedTestsHaveRun(_: Item, { evidence }: Findings): Ground[] {
  return evidence.flatMap(({ link, verdict }) => (verdict === 'open' && unrunBehind(link)) || []);
}

function noLinkIsSuspect(item: Item, { evidence, results }: Findings): Ground[] {
  const ofCases = results.length > 0 ? caseLinkOf(item) : undefined;
  return evidence
    .flatMap(({ link, suspect }) => (suspect ? link : []))
    .concat(ofCases && reviewStateOf(ofCases) === 'suspect' ? ofCases : [])
    .map((link) =>
      openBecause(
        'suspect-link',
        `The link from ${sourceIdOf(link)} is suspect: one of its ends has changed since it was reviewed`,
        `Check that link, then run "weft review ${nameToType(link.target!)}"`,
      ),
    );
}

function languageAccepts(_: Item, { grounds }: Findings): Ground[] {
  return grounds.filter(({ verdict }) => verdict !== 'passed');
}

function needsAreMet(item: Item, { coverage }: Findings): Ground[] {
  const isUnrun = (link: Link): boolean =>
    link.source.form === 'tag' && link.type === 'verifies' && !verdictOfTag(link);
  return coverage.flatMap((need) => {
    // A pass at another level must not stand in for tests that have not run.
    if (need.met) return need.links.length > 0 && need.links.every(isUnrun) ? ONLY_TAGGED : [];
    if (need.faulty) return openBecause('uncovered', 'What it needs has an error', 'Run "weft check" to see where');
    return openBecause('uncovered', `It is not covered by ${need.level}`, howToCover(item, need));
  });
}

function resultsNameTheProduct(item: Item, { results }: Findings, rule: VerdictRule): Ground[] {
  if (!rule.results) return [];
  const uncounted = uncountedResultsOf(item);
  const sole = soleMatchWithoutProduct(item);
  const missed = results.length === 0 ? uncounted.at(-1) : sole && uncounted.find(({ span }) => span === sole.testCase);
  return missed ? [withoutProduct(item, missed)] : [];
}

function hasEvidence(item: Item, { results, evidence, constraints, grounds }: Findings, rule: VerdictRule): Ground[] {
  // An analysis that does not hold has given its own reason.
  const isAnalysis = constraints !== undefined && wordOf(item, 'method') === 'analysis';
  const inFavour = grounds.some(({ verdict }) => verdict === 'passed');
  if (inFavour || results.length > 0 || evidence.some(({ verdict }) => verdict)) return [];
  if (isAnalysis) return constraints === 'hold' ? analysesSomething(item) : [];
  if (evidence.length > 0) return [ONLY_TAGGED];
  if (rule.results && uncountedResultsOf(item).length > 0) return [];
  const said = rule.withoutEvidence?.(item) ?? [];
  if (said.length > 0 || grounds.length > 0) return said;
  return [openBecause('no-evidence', 'It has no evidence yet', 'Link something to it that can pass')];
}

function analysesSomething(item: Item): Ground[] {
  const empty = emptyListAnalysedBy(item);
  if (!empty) return [];
  const brief = `Its analysis shows nothing, because \`${empty}\` is empty`;
  return [openBecause('no-evidence', brief, 'Link the items that it is about')];
}

function hasPassedInEachEnvironment(_: Item, { lacking, results, evidence }: Findings, rule: VerdictRule): Ground[] {
  const missing = (brief: string, remedy: string): Ground => openBecause('missing-environment', brief, remedy);
  const unplaced = results.some((result) => placeOf(result) === undefined);
  const hint = unplaced ? '. A result gets its environment from its run, or from --environment' : '';
  return lacking.flatMap((link) => {
    const place = placeNamedBy(link);
    const result = results.find((one) => place !== undefined && placeOf(one) === place);
    // A result that has not passed has given its own reason.
    if (result && result.verdict !== 'passed') return [];
    const { targetId } = link;
    if (result)
      return missing(
        `No case that ran in ${targetId} matches ${JSON.stringify(result.unmatched![0])}`,
        'Run those cases there',
      );
    if (!rule.evidence) return missing(`It has no result in ${targetId}`, `Run it there${hint}`);
    for (const test of sourcesOf(evidence.filter(({ verdict }) => verdict === 'passed'))) {
      const open = unfinishedResults(test, resultsOf(test)).find((one) => placeOf(one) === place);
      if (open)
        return missing(
          `${test.id} has not passed in ${targetId}. ${open.reasons[0].brief}`,
          'Run that test there, or say in it where it is `applicable for`',
        );
    }
    const remedy = `Run a test of its own there, or a test of each item that refines it${hint}`;
    return missing(`No test of it has passed in ${targetId}`, remedy);
  });
}

function sourcesOf(evidence: Evidence[]): Item[] {
  return [...new Set(evidence.map(({ link }) => link.source).filter((source) => source.form === 'item'))];
}

function idsOf(items: Item[]): string {
  return listed(
    items.map(({ id }) => id),
    'and',
  );
}

function seeWhy([first]: Item[]): string {
  return `See why with "weft trace ${nameToType(first)}"`;
}
