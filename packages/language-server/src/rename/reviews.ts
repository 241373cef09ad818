import type { Project, Review } from '@weft-lang/model';
import { formatLock, parseLock } from '@weft-lang/workspace/portable';
import { difference, type Replacement } from '../text-edits.js';
import { Refusal } from './refusal.js';

/** For each link, the review that it would get now. A rename leaves the links in their order. */
export type Standing = (Review | undefined)[];

export function standingOf(project: Project): Standing {
  return project.links.map((link) => project.reviewFor(link));
}

const linkOf = ({ source, type, target }: Review): string => `${source}\0${type}\0${target}`;

/** The edit to `weft.lock` after which each link is as reviewed, or as suspect, as it was before. */
export function carryReviews(text: string, before: Standing, after: Standing): Replacement[] {
  const moves = new Map<string, { from: Review; to: Review }>();
  for (const [index, from] of before.entries()) {
    const to = after[index];
    if (from && to) moves.set(linkOf(from), { from, to });
  }
  const taken = new Set([...moves.values()].map(({ to }) => linkOf(to)));
  const { reviews, problems } = parseLock(text);
  const carried = reviews.flatMap((review) => {
    const move = moves.get(linkOf(review));
    // What is left of an earlier holder of the new name is no review of this link.
    if (!move) return taken.has(linkOf(review)) ? [] : review;
    return review.fingerprint === move.from.fingerprint ? move.to : { ...move.to, fingerprint: review.fingerprint };
  });
  const updated = formatLock(carried);
  if (updated === formatLock(reviews)) return [];
  if (problems.length > 0) {
    throw new Refusal(`The reviews cannot be carried along until weft.lock is mended. ${problems[0].message}.`);
  }
  return difference(text, text.includes('\r\n') ? updated.replaceAll('\n', '\r\n') : updated);
}
