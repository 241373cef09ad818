import type { Item, Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Tone } from '../html/marks.js';
import { asLabel } from '../html/wording.js';
import { inEveryProduct } from '../products/scenes.js';
import type { Scene } from '../scene.js';

/** Items that need the same kind of work. */
export interface Gap {
  key: string;
  label: string;
  tone: Tone;
  items: Item[];
  remark?: string;
}

const LABELS = new Map([
  ['budget-gap', 'Figures missing from a budget'],
  ['constraint-violated', 'Constraints that do not hold'],
  ['dropped-target', 'Links to dropped items'],
  ['duplicate-name', 'IDs used twice'],
  ['open-test', 'Tests still to pass'],
  ['suspect-link', 'Links to review again'],
  ['syntax', 'Syntax errors'],
  ['test-failed', 'Failed tests'],
  ['unacceptable-risk', 'Unacceptable risks'],
  ['unallocated', 'Requirements not allocated'],
  ['uncovered', 'Needs that are not covered'],
  ['unjustified', 'Requirements without a reason'],
  ['unmitigated-hazard', 'Hazards not mitigated'],
  ['unrefined-goal', 'Goals without requirements'],
  ['unresolved-reference', 'Broken references'],
  ['untested', 'Requirements not tested'],
]);

export function liveRequirements(project: Project, items: readonly Item[]): Item[] {
  return items.filter((item) => project.isA(item, 'requirement') && !project.isDropped(item));
}

/** Errors first. Coverage counts every requirement, also those of which the check keeps silent. */
export function gapsIn(scene: Scene, items: readonly Item[]): Gap[] {
  const { project, problems } = scene;
  const inAny = (test: (project: Project, item: Item) => boolean) => (item: Item) =>
    !inEveryProduct(scene, item, (one, own) => !test(one, own));
  const found = items.flatMap((item) =>
    (problems.get(item) ?? []).map(({ code, severity }) => ({ item, code, severity })),
  );
  const gaps = new Map<string, Gap>();
  const add = (key: string, tone: Tone, some: Item[], remark?: string): void => {
    const label = LABELS.get(key) ?? asLabel(key.replaceAll('-', ' '));
    if (some.length > 0) gaps.set(key, { key, label, tone, items: some, remark });
  };
  for (const [code, group] of groupBy(found, ({ code }) => code)) {
    const tone = group.some(({ severity }) => severity === 'error') ? 'failed' : 'open';
    add(code, tone, [...new Set(group.map(({ item }) => item))]);
  }
  // The diagnostic stands at the result, which may be in a run or in a JUnit file. The work is with the test.
  gaps.delete('test-failed');
  add(
    'test-failed',
    'failed',
    items.filter(
      inAny((one, item) => one.assessment(item)?.results.some(({ verdict }) => verdict === 'failed') === true),
    ),
  );
  const requirements = liveRequirements(project, items).filter((item) => project.coverage(item).length === 0);
  const uncovered = items.filter(
    inAny((one, item) => one.coverage(item).some(({ met }) => !met) && !one.isDropped(item)),
  );
  for (const [code, lacking] of [
    ['uncovered', uncovered],
    ['untested', requirements.filter(inAny((one, item) => !one.isTested(item)))],
    ['unallocated', requirements.filter(inAny((one, item) => !one.isAllocated(item)))],
  ] as const) {
    const silent = lacking.length - (gaps.get(code)?.items.length ?? 0);
    const remark = silent > 0 ? 'Counting those that raise no warning, such as drafts' : undefined;
    add(code, gaps.get(code)?.tone ?? 'open', lacking, remark);
  }
  const waiting = items.filter(inAny((one, item) => one.isA(item, 'test') && one.verdict(item) === 'open'));
  add('open-test', 'open', waiting);
  return [...gaps.values()].sort((a, b) => Number(b.tone === 'failed') - Number(a.tone === 'failed'));
}
