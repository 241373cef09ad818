import type { Problem, Review } from '@weft-lang/model';

export const LOCK_FILE = 'weft.lock';

const VERSION = 2;
const FIELD = String.raw`("(?:[^"\\]|\\.){0,4096}"|[^\s"]+)`;
const fields = (count: number): string => String.raw`\s+${FIELD}`.repeat(count);
/** The link and its fingerprint; since version 2 also the meanings of both ends, and perhaps a reason. */
const LINE = new RegExp(String.raw`^${FIELD}${fields(3)}(?:${fields(2)}(?:\s+(".*"))?)?$`, 's');

/**
 * Takes the file as a union merge leaves it: headers may repeat, lines may be out of order, and one link may have
 * several lines, each of which someone has reviewed. A line shows by its fields which version it is of.
 */
export function parseLock(text: string): { reviews: Review[]; problems: Problem[] } {
  const reviews: Review[] = [];
  const problems: Problem[] = [];
  let inConflict = false;
  for (const { 0: written, index: start } of text.matchAll(/[^\r\n]+/g)) {
    const line = written.trim();
    const problem = (message: string, hint: string): Problem => {
      return { code: 'invalid-lock', message, hint, start, end: start + written.length };
    };
    const version = Number(/^# weft\.lock version (\d+)/.exec(line)?.[1] ?? VERSION);
    if (version > VERSION) {
      const message = `A newer Weft wrote this file: it is of version ${version}, and this Weft reads version ${VERSION}`;
      return { reviews: [], problems: [problem(message, 'Update Weft.')] };
    }
    if (/^(<{7}|={7}|>{7}|\|{7})/.test(line)) {
      const hint = 'Delete the marker lines, and keep the lines of both sides.';
      if (!inConflict) problems.push(problem('This is a merge-conflict marker', hint));
      inConflict = !line.startsWith('>');
    } else if (line !== '' && !line.startsWith('#')) {
      const review = readReview(line);
      const hint = 'Restore the line from git, or delete it and review its link again.';
      if (review) reviews.push(review);
      else problems.push(problem('This line is not a review: a source, a link, a target and fingerprints', hint));
    }
  }
  return { reviews, problems };
}

/** The text of `weft.lock`: a header with the lowest version that can hold these, then one line per link, sorted. */
export function formatLock(reviews: readonly Review[]): string {
  const lines = new Set(reviews.map((review) => `${lineOf(review)}\n`));
  const version = reviews.some(({ meanings }) => meanings) ? VERSION : 1;
  return `# weft.lock version ${version}\n${[...lines].sort().join('')}`;
}

/** The recorded reviews, with the added ones in place of all earlier reviews of the same links. */
export function mergeReviews(recorded: readonly Review[], added: readonly Review[]): Review[] {
  const renewed = new Set(added.map(linkOf));
  return recorded.filter((review) => !renewed.has(linkOf(review))).concat(added);
}

function lineOf(review: Review): string {
  const { fingerprint, meanings, reason } = review;
  const seen = [fingerprint, ...(meanings ? [meanings.source, meanings.target] : [])].map(writeField);
  return [linkOf(review), ...seen, ...(meanings && reason !== undefined ? [JSON.stringify(reason)] : [])].join(' ');
}

export function linkOf({ source, type, target }: Review): string {
  return [source, type, target].map(writeField).join(' ');
}

function writeField(field: string): string {
  if (/^(?![#<=>|])[^\s"\p{Cc}]+$/u.test(field)) return field;
  return JSON.stringify(field);
}

function readReview(line: string): Review | undefined {
  try {
    const written = LINE.exec(line)?.slice(1);
    if (!written) return undefined;
    const [source, type, target, fingerprint, ofSource, ofTarget, reason] = written.map((field) =>
      field?.[0] === '"' ? JSON.parse(field) : field,
    );
    const review: Review = { source, type, target, fingerprint };
    if (ofSource !== undefined) review.meanings = { source: ofSource, target: ofTarget };
    if (reason !== undefined) review.reason = reason;
    return review;
  } catch {
    return undefined;
  }
}
