import type { Problem, Review } from '@weft-lang/model';

export const LOCK_FILE = 'weft.lock';

const VERSION = 1;
const FIELD = String.raw`("(?:[^"\\]|\\.){0,4096}"|[^\s"]+)`;
const LINE = new RegExp(`^${[FIELD, FIELD, FIELD, FIELD].join(String.raw`\s+`)}$`);

/**
 * Takes the file as a union merge leaves it: headers may repeat, lines may be out of order, and one link may have
 * several fingerprints, each of which someone has reviewed.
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
      else problems.push(problem('This line is not a review: a source, a link, a target and a fingerprint', hint));
    }
  }
  return { reviews, problems };
}

/** The text of `weft.lock`: a header, then one line per link, sorted. */
export function formatLock(reviews: readonly Review[]): string {
  const lines = new Set(reviews.map((review) => `${linkOf(review)} ${writeField(review.fingerprint)}\n`));
  return `# weft.lock version ${VERSION}\n${[...lines].sort().join('')}`;
}

/** The recorded reviews, with the added ones in place of all earlier reviews of the same links. */
export function mergeReviews(recorded: readonly Review[], added: readonly Review[]): Review[] {
  const renewed = new Set(added.map(linkOf));
  return recorded.filter((review) => !renewed.has(linkOf(review))).concat(added);
}

function linkOf({ source, type, target }: Review): string {
  return [source, type, target].map(writeField).join(' ');
}

function writeField(field: string): string {
  if (/^(?![#<=>|])[^\s"\p{Cc}]+$/u.test(field)) return field;
  return JSON.stringify(field);
}

function readReview(line: string): Review | undefined {
  try {
    const fields = LINE.exec(line)?.slice(1);
    if (!fields) return undefined;
    const [source, type, target, fingerprint] = fields.map((field) => (field[0] === '"' ? JSON.parse(field) : field));
    return { source, type, target, fingerprint };
  } catch {
    return undefined;
  }
}
