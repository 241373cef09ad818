import type { Project, Review } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { formatLock, parseLock } from '@weft-lang/workspace/portable';
import { difference, type Replacement } from '../text-edits.js';
import { Refusal } from './refusal.js';

/** For each link and recorded result: what the lock says of it, and the review that it would get now. */
export type Standing = { recorded: readonly Review[]; holding: Review | undefined; current: Review | undefined }[];

/** A rename leaves the products and the links in their order. The whole has the links that no product has. */
export function standingOf(whole: Project): Standing {
  const { family } = whole;
  const views = family.varies ? [...family.views()].map(({ project }) => project) : [];
  return [...views, whole].flatMap(standingIn);
}

function standingIn(project: Project): Standing {
  // Without results, only the lock tells which items JUnit cases name, and it still has the old names.
  const ofCases = project.items.filter((item) => project.isA(item, 'requirement') || project.isA(item, 'goal'));
  return [...project.links, ...project.pins, ...ofCases.map((item) => project.linkFromCasesTo(item))].map((link) => {
    const { reviews, holding } = project.standing(link);
    return { recorded: reviews, holding, current: project.reviewFor(link) };
  });
}

const linkOf = ({ source, type, target }: Review): string => `${source}\0${type}\0${target}`;

/** The edit to `weft.lock` after which each link is as reviewed, or as suspect, as it was before. */
export function carryReviews(text: string, before: Standing, after: Standing): Replacement[] {
  const { reviews, problems } = parseLock(text);
  const moves = before.flatMap(({ recorded, holding, current: from }, index) => {
    const to = after[index]?.current;
    return from && to ? { recorded, holding, from, to } : [];
  });
  const byLink = groupBy(reviews, linkOf);
  const alike = groupBy(moves, ({ recorded, from, to }) => `${linkOf(recorded[0] ?? from)}\0${linkOf(to)}`);
  const carried = [...alike.values()].flatMap((same) =>
    // The text may be ahead of the project, so the lines are taken from it.
    (byLink.get(linkOf(same[0].recorded[0] ?? same[0].from)) ?? []).flatMap((line) => {
      // Each product may rest on a line of its own.
      const resting = same.filter(({ holding }) => holding && isSameLine(line, holding));
      return resting.length > 0
        ? resting.map(({ to }) => moved(line, line, to))
        : moved(line, same[0].from, same[0].to);
    }),
  );
  // What is left of an earlier holder of a new name is no review of the link that has it now.
  const settled = new Set(moves.flatMap(({ recorded, from, to }) => [from, to, ...recorded].map(linkOf)));
  for (const review of reviews) if (!settled.has(linkOf(review))) carried.push(review);
  const updated = formatLock(carried);
  if (updated === formatLock(reviews)) return [];
  if (problems.length > 0) {
    throw new Refusal(`The reviews cannot be carried along until weft.lock is mended. ${problems[0].message}.`);
  }
  return difference(text, text.includes('\r\n') ? updated.replaceAll('\n', '\r\n') : updated);
}

function isSameLine(a: Review, b: Review): boolean {
  return formatLock([a]) === formatLock([b]);
}

/** The line under the link's new names. Each fingerprint that was right before the rename is right after it. */
function moved(line: Review, from: Review, to: Review): Review {
  const { source, type, target } = to;
  // That of a result has no names in it.
  const fingerprint =
    line.fingerprint === from.fingerprint && to.fingerprint !== '-' ? to.fingerprint : line.fingerprint;
  const { meanings } = line;
  if (!meanings) return { source, type, target, fingerprint };
  const end = (side: 'source' | 'target'): string =>
    meanings[side] === from.meanings![side] ? to.meanings![side] : meanings[side];
  return { ...line, source, type, target, fingerprint, meanings: { source: end('source'), target: end('target') } };
}
