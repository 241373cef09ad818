import { proseOf, wholeWords, withoutNotes, type WordingFinding } from './prose.js';
import { weakTerms } from './weak-terms.js';

/** One group for each entry of `weakTerms`. The earliest phrase wins, so `as appropriate` is reported once. */
const weakPhrases = wholeWords(
  weakTerms.map(({ patterns }) => `(${patterns.join('|')})`),
  'i',
);
/** Finds at least what `weakPhrases` does, in lower-case text, and four times as fast. Most texts have nothing. */
const maybeWeak = new RegExp(
  `[^a-z0-9](?:${weakTerms
    .flatMap(({ patterns }) => patterns)
    .join('|')
    .replaceAll(' ', '\\s{1,80}')})`,
  'u',
);
const shall = wholeWords(['shall'], 'i');

/** Vague terms, escape clauses and several demands in one text, in order of position. */
export function weakWording(text: string): WordingFinding[] {
  // Without one of these signs there is nothing to hide.
  const prose = /[[\]{`~:]|www\./i.test(text) ? withoutNotes(proseOf(text)) : text;
  const lower = ` ${prose.toLowerCase()}`;
  if (lower.indexOf('shall') === lower.lastIndexOf('shall') && !maybeWeak.test(lower)) return [];
  const findings = used(prose, weakPhrases).map((match): WordingFinding => {
    const { fault, hint } = weakTerms[match.slice(1).findIndex((group) => group !== undefined)];
    return { ...spanOf(match), message: `"${match[0].replace(/\s+/g, ' ')}" ${fault}`, hint };
  });
  const demands = used(prose, shall);
  if (demands.length > 1) {
    findings.push({
      ...spanOf(demands[1]),
      message: `This text says "shall" ${demands.length} times, so it holds several requirements`,
      hint: 'Split it, so that each can be tested and traced on its own.',
    });
  }
  return findings.sort((a, b) => a.start - b.start);
}

/** Leaves out a word alone in quotation marks, which is a label or a value. */
function used(prose: string, pattern: RegExp): RegExpExecArray[] {
  return [...prose.matchAll(pattern)].filter((match) => {
    const { start, end } = spanOf(match);
    return !/^["'“‘„]["'”’“]$/.test(prose.charAt(start - 1) + prose.charAt(end));
  });
}

function spanOf(match: RegExpExecArray): { start: number; end: number } {
  return { start: match.index, end: match.index + match[0].length };
}
