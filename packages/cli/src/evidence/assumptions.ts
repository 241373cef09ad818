import { fullNameOf, type Item, type Link, type Project, type Review, type TestResult } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import type { Workspace } from '@weft-lang/workspace';
import { leftOutOf } from '../diagnostics/left-out.js';
import { coveredWithoutCode } from './codeless-tags.js';
import { isPinLine } from './lock-update.js';
import { droppedFailures, hazardsWithoutPolicy } from './unjudged.js';
import { claimsOfResults, missingCode, tagsInBranches } from './unread-claims.js';

const A_DAY = 24 * 60 * 60 * 1000;

/**
 * What a gate that passes has taken on trust. A verdict depends on the files alone, and not on the day on which it
 * is asked for, so these are warnings.
 */
export function assumptionsAbout(workspace: Workspace, items: Item[]): string[] {
  const { project } = workspace;
  // Somewhere on earth it is tomorrow already.
  const tomorrow = new Date(Date.now() + A_DAY).toISOString().slice(0, 10);
  const passes = items.flatMap((item) =>
    project.results(item).flatMap((result) => (result.verdict === 'passed' ? { item, result } : [])),
  );
  const ahead = passes.filter(({ result }) => result.date !== undefined && result.date > tomorrow);
  const unstamped = passes.filter(({ result }) => result.cleared && !result.run && result.date === undefined);
  const apart = passes.filter(({ result }) => result.cleared && project.revisionDoubt(result, result.cleared));
  return [
    ...leftOutOf(workspace, ['include', 'sources']),
    ...(workspace.hasLostLock
      ? [
          'weft.lock has been deleted or emptied, so no link can be suspect and no result stale. Restore it from git, or start anew with "weft review --all"',
        ]
      : []),
    ...firstOf(
      namedWithoutReview(workspace, items),
      ({ targetId }) =>
        `weft.lock has no review of the JUnit cases that name ${targetId}, so a new wording would go unseen. Run "weft review ${targetId}" with these results`,
    ),
    ...firstOf(
      hazardsWithoutPolicy(project, items),
      ({ id }) => `No \`policy\` says whether the risk of ${id} is acceptable`,
    ),
    ...firstOf(
      project.diagnostics().filter(({ code }) => code === 'missing-radians'),
      ({ file, line }) =>
        `The formula at ${file}:${line} may be off by 2π, and so may a verdict that rests on it. Run "weft check" for the details`,
    ),
    ...firstOf(droppedFailures(project, items), (text) => text),
    ...firstOf(coveredWithoutCode(project, items), (text) => text),
    ...firstOf(tagsInBranches(project, items), (text) => text),
    ...firstOf(claimsOfResults(project), (text) => text),
    ...firstOf(missingCode(project, items), (text) => text),
    ...firstOf(
      evidenceLost(workspace),
      ({ source, type, target }) =>
        `The reviewed link "${source} ${type} ${target}" has gone. If that is meant, run "weft review --all"`,
    ),
    ...firstOf(
      droppedAndNotRepeated(project, items),
      ({ source, targetId }) => `Run ${source.id} is dropped, and ${targetId} is not known to have passed there since`,
    ),
    ...firstOf(
      recordsAltered(workspace),
      ({ source, target }) =>
        `The result of ${target} in ${source}, which weft.lock records, has gone or reads differently. If that is meant, run "weft review ${target}"`,
    ),
    ...firstOf(
      ahead,
      ({ item, result }) =>
        `${item.id} has passed in ${sourceOf(result)}, whose date ${result.date} lies in the future, so no failure before then counts`,
    ),
    ...firstOf(
      unstamped,
      ({ item, result }) =>
        `${item.id} failed in ${sourceOf(result.cleared!)}. Its pass in ${sourceOf(result)} counts as later only because that file has no timestamp`,
    ),
    ...firstOf(
      apart,
      ({ item, result }) =>
        `${item.id} failed in ${sourceOf(result.cleared!)}. Its pass in ${sourceOf(result)} counts by its date, but git does not show that its revision follows the one that failed`,
    ),
    ...firstOf(
      project.revisions.filter((revision) => /^(HEAD|@)($|[~^@{])/i.test(revision)),
      (revision) =>
        `A result names the revision ${JSON.stringify(revision)}, which moves with each commit and so does not say what was tested. Name a tag or a commit`,
    ),
    ...firstOf(
      skippedForNothing(project),
      (name) => `The case ${JSON.stringify(name)} was skipped, and counts for no item`,
    ),
  ];
}

export function sourceOf({ run, file }: Pick<TestResult, 'run' | 'file'>): string {
  return run ? `run ${run.id}` : file.path;
}

/** A failure may have been lost in a merge, and a stale run that was renamed and corrected looks like a new one. */
function recordsAltered({ project, reviews }: Workspace): Review[] {
  const pins = reviews.length > 0 ? project.pins : [];
  const intact = new Set(
    pins.flatMap((pin) => {
      const now = project.reviewFor(pin)?.meanings?.source;
      const lines = project.standing(pin).reviews;
      return lines.some(({ meanings }) => meanings?.source === now) ? lines : [];
    }),
  );
  return reviews.filter((review) => isPinLine(review) && !intact.has(review));
}

const EVIDENCE = ['verifies', 'refines', 'mitigates'];

/** An item passes on the evidence that it has left. */
function evidenceLost({ project, reviews }: Workspace): Review[] {
  const links = reviews.length > 0 ? [...project.links, ...project.caseLinks] : [];
  const answered = new Set(links.flatMap((link) => project.standing(link).reviews));
  return reviews.filter((review) => EVIDENCE.includes(review.type) && !answered.has(review));
}

/** Whoever has reviewed all links without the results at hand takes these for reviewed too. */
function namedWithoutReview({ project, reviews }: Workspace, items: Item[]): Link[] {
  const judged = new Set(reviews.length > 0 ? items : []);
  return project.caseLinks.filter((link) => judged.has(link.target!) && project.reviewState(link) === 'unreviewed');
}

/** To drop a run brings an older pass back, whatever the run has found. */
function droppedAndNotRepeated(project: Project, items: Item[]): Link[] {
  const dropped = project.pins.filter(({ source }) => project.isDropped(source as Item));
  const judged = new Set(dropped.length > 0 ? items : []);
  return dropped.filter(({ source, target }) => {
    if (!target || !judged.has(target)) return false;
    const run = source as Item;
    const date = project.attribute(run, 'date');
    const day = typeof date === 'object' && date?.form === 'date' ? date.iso : '';
    const place = project.linksFrom(run).find(({ type }) => type === 'environment')?.target;
    const isLater = (pass: TestResult): boolean => (pass.date ? pass.date >= day : !pass.run);
    return !project
      .results(target)
      .some((one) => one.verdict === 'passed' && (!place || one.environment === place) && isLater(one));
  });
}

/** A runner may leave out the properties of a case that it skips, or write a skipped module as one case. */
function skippedForNothing(project: Project): string[] {
  const skipped = project.files.flatMap(
    ({ results }) => results?.cases.filter(({ outcome }) => outcome === 'skipped') ?? [],
  );
  if (skipped.length === 0) return [];
  const used = new Set(project.items.flatMap((item) => project.cases(item).map(({ testCase }) => testCase)));
  return skipped.filter((testCase) => !used.has(testCase)).map(fullNameOf);
}

function firstOf<T>([first, ...others]: T[], describe: (one: T) => string): string[] {
  if (first === undefined) return [];
  return [describe(first) + (others.length > 0 ? `. So it is with ${counted(others.length, 'other')}` : '')];
}
