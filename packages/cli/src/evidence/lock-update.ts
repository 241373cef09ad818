import type { Diagnostic, Entity, Item, Link, Project, Review } from '@weft-lang/model';
import { mergeReviews } from '@weft-lang/workspace';

export interface LockUpdate {
  reviews: Review[];
  /** The links whose review is new or renewed. */
  recorded: Link[];
  /** The links that cannot be reviewed, because they or their targets have an error. */
  refused: Link[];
  /** How many reviews were dropped, because their links no longer exist. */
  pruned: number;
  /** How many were kept although their links were not found, because an error may hide those. */
  spared: number;
}

/** Errors that leave every link and every meaning readable. Breaches of a project's own rules are such too. */
const FINDINGS = ['constraint-violated', 'test-failed', 'unacceptable-risk', 'suspect-link', 'unreviewed-link'];

/** The content of `weft.lock` once these links are reviewed. No error in the project costs a review. */
export function updateLock(project: Project, earlier: readonly Review[], links: readonly Link[]): LockUpdate {
  const harmless = new Set([...FINDINGS, ...project.projectRules.map(({ name }) => name)]);
  const errors = project.diagnostics().filter(({ severity, code }) => severity === 'error' && !harmless.has(code));
  const isReadable = readabilityTest(project, errors);
  const isRefused = ({ external, target }: Link): boolean => !external && !(target && isReadable(target));
  const recorded = links.filter(
    (link) => !link.external && !isRefused(link) && project.reviewState(link) !== 'reviewed',
  );
  const seen = links.flatMap((link) => (isRefused(link) ? [] : (project.reviewFor(link) ?? [])));

  const keyOf = ({ source, type, target }: Omit<Review, 'fingerprint'>): string => `${source}\0${type}\0${target}`;
  const sourceOf = ({ source }: Link): string => source.id || source.file.path;
  const existing = new Set(
    project.links.map((link) => keyOf({ source: sourceOf(link), type: link.type, target: link.targetId })),
  );
  const unsure = new Set(project.links.filter(({ target, external }) => !target && !external).map(sourceOf));
  // A rule that is switched off gives no error, so the files are asked as well.
  const mayHideLinks =
    errors.length > 0 ||
    project.files.some(({ facts }) => facts.problems.some(({ code }) => code === 'syntax' || code === 'malformed-tag'));
  const kept = earlier.filter((review) => existing.has(keyOf(review)) || mayHideLinks || unsure.has(review.source));
  return {
    reviews: mergeReviews(kept, seen),
    recorded,
    refused: links.filter(isRefused),
    pruned: earlier.length - kept.length,
    spared: kept.filter((review) => !existing.has(keyOf(review))).length,
  };
}

/** A review of an item with an error would record what it says by mistake, in place of a sound review. */
function readabilityTest(project: Project, errors: Diagnostic[]): (item: Item) => boolean {
  const faulty = new Set<Item>();
  // Errors and items both come by path and position, so one pass over each file is enough.
  let [items, next]: [readonly Item[], number] = [[], 0];
  for (const { file, start } of errors) {
    const own = project.file(file)?.items ?? [];
    if (own !== items) [items, next] = [own, 0];
    while (items[next]?.fact.start <= start) next++;
    for (let item: Entity | undefined = items[next - 1]; item; item = item.parent)
      if (item.form === 'item' && start < item.fact.end) faulty.add(item);
  }
  const known = new Map<Item, boolean>();
  const test = (item: Item): boolean => {
    const { fact } = item;
    const parts = [...project.textParts(item, 'text'), ...(fact.title ? project.textParts(item, fact.title) : [])];
    return (
      !fact.broken &&
      !faulty.has(item) &&
      parts.every((part) => part.form !== 'value' || part.value !== undefined) &&
      project.constraints(item).every(({ holds, measured }) => measured || holds !== undefined)
    );
  };
  return (item) => known.get(item) ?? known.set(item, test(item)).get(item)!;
}
