import { fullNameOf, type Item, type Project, type TestResult } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import type { Workspace } from '@weft-lang/workspace';
import { leftOutOf } from '../diagnostics/left-out.js';

interface Pass {
  item: Item;
  result: TestResult;
}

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
  return [
    ...leftOutOf(workspace, ['include', 'sources']),
    ...firstOf(
      inPlaceOfStale(workspace, passes),
      ({ item, result }) =>
        `${item.id} has passed in ${sourceOf(result)}, which weft.lock does not know, and a stale result of it has gone. If that is a new run, record it with "weft review ${result.run!.id}"`,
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
      skippedForNothing(project),
      (name) => `The case ${JSON.stringify(name)} was skipped, and counts for no item`,
    ),
  ];
}

export function sourceOf({ run, file }: Pick<TestResult, 'run' | 'file'>): string {
  return run ? `run ${run.id}` : file.path;
}

/** A run that was renamed and corrected at once looks like a new one. */
function inPlaceOfStale({ project, reviews }: Workspace, passes: Pass[]): Pass[] {
  const pins = reviews.length > 0 ? project.pins : [];
  const unknown = new Set(pins.filter((pin) => project.reviewState(pin) === 'unreviewed').map(({ source }) => source));
  if (unknown.size === 0) return [];
  const placed = new Set(pins.flatMap((pin) => project.standing(pin).reviews));
  const lost = reviews.filter((review) => review.type === pins[0].type && !placed.has(review));
  const stale = new Set(lost.flatMap((review) => project.changedSince(review)));
  return passes.filter(({ item, result: { run } }) => run && unknown.has(run) && stale.has(item));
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
