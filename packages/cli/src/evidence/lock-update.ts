import type { Diagnostic, Entity, Item, Link, Project, Review } from '@weft-lang/model';

/** What someone vouches for. */
export interface Vouched {
  links: readonly Link[];
  /** Stale results and the links of runs to changed environments, and why they still hold. */
  carried?: { pins: readonly Link[]; reason: string };
}

export interface LockUpdate {
  reviews: Review[];
  /** The links whose review is new or renewed. */
  recorded: Link[];
  /** The results whose procedure is recorded for the first time. */
  pinned: Link[];
  carried: Link[];
  /** The links and results that cannot be reviewed, because they or one of their ends have an error. */
  refused: Link[];
  /** The lines that were dropped, because their links or results no longer exist. */
  pruned: Review[];
  /** Those that were kept although their links or results were not found, because an error may hide those. */
  spared: Review[];
  /** Those that were kept although their links are gone, because they would be suspect or stale if they came back. */
  owed: Review[];
}

/** Errors that leave every link and every meaning readable. Breaches of a project's own rules are such too. */
const FINDINGS = [
  ...['constraint-violated', 'test-failed', 'unacceptable-risk'],
  ...['suspect-link', 'unreviewed-link', 'stale-result'],
];

/** A line that records a result has no fingerprint of its test. */
export const isPinLine = ({ fingerprint }: Review): boolean => fingerprint.startsWith('-');

const keyOf = ({ source, type, target }: Omit<Review, 'fingerprint'>): string => `${source}\0${type}\0${target}`;

const namesOf = ({ source, type, targetId }: Link): Omit<Review, 'fingerprint'> => ({
  source: source.id || source.file.path,
  type,
  target: targetId,
});

/** The content of `weft.lock` after a review. No error in the project costs a review, and no rename a suspicion. */
export function updateLock(
  project: Project,
  earlier: readonly Review[],
  { links: named, carried }: Vouched,
): LockUpdate {
  const links = named.filter((link) => !project.needsReason(link));
  const harmless = new Set([...FINDINGS, ...project.projectRules.map(({ name }) => name)]);
  const errors = project.diagnostics().filter(({ severity, code }) => severity === 'error' && !harmless.has(code));
  const isReadable = readabilityTest(project, errors);
  const { pins } = project;
  const isPin = new Set(pins);
  const canRecord = (link: Link): boolean =>
    link.target !== undefined &&
    isReadable(link.target) &&
    (link.source.form === 'tag' || !link.source.id || isPin.has(link) || isReadable(link.source));

  const wanted = [...links, ...(carried?.pins ?? [])];
  const recorded = links.filter((link) => canRecord(link) && project.reviewState(link) !== 'reviewed');
  const pinned = pins.filter((pin) => canRecord(pin) && project.reviewState(pin) === 'unreviewed');
  const carriedOver = new Set(carried?.pins.filter(canRecord));
  const vouched = new Set([...links.filter(canRecord), ...pinned]);

  const all = [...project.links, ...project.caseLinks, ...pins];
  const linesOf = (link: Link): readonly Review[] => {
    if (carriedOver.has(link)) return [project.carriedOver(link, carried!.reason)!];
    if (vouched.has(link)) return [{ ...project.reviewFor(link)!, ...reasonKept(project, link) }];
    return linesKept(project, link, errors.length === 0);
  };
  // Several tags of one file can be one link to the lock. A review of one of them stands for all.
  const renewed = new Set([...vouched, ...carriedOver].map((link) => keyOf(namesOf(link))));
  const lines = all.flatMap((link) =>
    vouched.has(link) || carriedOver.has(link) || isPin.has(link) || !renewed.has(keyOf(namesOf(link)))
      ? linesOf(link)
      : [],
  );

  const answered = new Set(all.flatMap((link) => project.standing(link).reviews));
  const whole = new Set(all.filter(({ target }) => target).map((link) => keyOf(namesOf(link))));
  const existing = new Set(all.map((link) => keyOf(namesOf(link))));
  const unsure = new Set(
    all.filter(({ target, external }) => !target && !external).map((link) => namesOf(link).source),
  );
  // A rule that is switched off gives no error, so the files are asked as well.
  const mayHideLinks =
    errors.length > 0 ||
    project.files.some(({ facts }) =>
      facts.problems.some(({ code }) => ['syntax', 'malformed-tag', 'incomplete-project'].includes(code)),
    );
  const lost = earlier.filter((review) => !whole.has(keyOf(review)));
  const kept = new Set(
    lost.filter((review) => existing.has(keyOf(review)) || mayHideLinks || unsure.has(review.source)),
  );
  // What has been checked or tested again no longer needs the record of a link or a result that is away.
  const seen = new Set<Entity | undefined>(links.flatMap(({ source, target }) => [source, target]));
  const retested = new Set(pins.filter((pin) => project.reviewState(pin) !== 'suspect').map(({ target }) => target));
  const isOwed = (review: Review): boolean =>
    project.changedSince(review).some((item) => !(isPinLine(review) ? retested : seen).has(item));
  const gone = lost.filter((review) => !kept.has(review) && !answered.has(review));
  const owed = gone.filter(isOwed);
  return {
    reviews: lines.concat([...kept], owed),
    recorded,
    pinned,
    carried: [...carriedOver],
    refused: wanted.filter((link) => !link.external && !canRecord(link)),
    pruned: gone.filter((review) => !isOwed(review)),
    owed,
    spared: [...kept].filter((review) => !existing.has(keyOf(review))),
  };
}

/** A run stays carried over to its environment for as long as that stays the same. */
function reasonKept(project: Project, link: Link): Pick<Review, 'reason'> | undefined {
  const { reviews, changed } = project.standing(link);
  const reason = reviews.find((review) => review.reason !== undefined)?.reason;
  return reason === undefined || changed.includes('target') ? undefined : { reason };
}

/** The lines of a link that nobody has looked at again, under the names that it has now. */
function linesKept(project: Project, link: Link, isSound: boolean): readonly Review[] {
  const { reviews, holding } = project.standing(link);
  // This takes in the new names of what its ends refer to, before those change further.
  if (holding?.meanings && isSound) {
    const now = project.reviewFor(link)!;
    return [{ ...holding, ...now, fingerprint: (isPinLine(holding) ? holding : now).fingerprint }];
  }
  return reviews.map((review) => ({ ...review, ...namesOf(link) }));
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
