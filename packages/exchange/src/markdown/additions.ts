import MarkdownIt, { type Env } from 'markdown-it';
import { keptWords, wordsOf } from '../editing/words.js';
import { escapeInline, escapeLineStart } from './plain.js';

const parser = new MarkdownIt({ html: true });

/** Emphasis, struck words, code and links, each with its marks. */
const MARKED = /(\*{1,3}|_{1,2}|~~|`+)(?=\S).*?\S?\1|!?\[[^\]\n]*\]\([^)\n]*\)/g;

/**
 * A cell shows a text with markup as Markdown, but whoever edits it types plain characters. Gives their text as Markdown
 * in which the old marks still work, and what they added shows as they typed it.
 */
export function withPlainAdditions(shown: string, edited: string): string {
  const inline = markupOf(shown) === markupOf(edited) ? edited : escapeAdded(shown, edited);
  // A new line may go on with a list or a table, but starts none.
  const starts = new Set(shown.split('\n').map(blockMarkOf));
  const lines = inline.split('\n').map((line) => (starts.has(blockMarkOf(line)) ? line : escapeLineStart(line)));
  return withLineBreaks(lines, shown);
}

/** What a partner typed, if `withPlainAdditions` has put all the backslashes into this text. */
export function asTyped(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])| ?\\(\n)/g, '$1$2');
}

/** Markdown would join a line that they added to the one above it. */
function withLineBreaks(lines: string[], shown: string): string {
  const joints = (markdown: string): number =>
    parser.parse(markdown, {}).flatMap(({ children }) => children?.filter(({ type }) => type === 'softbreak') ?? [])
      .length;
  let count = joints(lines.join('\n'));
  if (count <= joints(shown)) return lines.join('\n');
  const words = wordsOf(lines.join('\n'));
  const kept = new Set(keptWords(wordsOf(shown), words).values());
  const isNew = words.flatMap((word, at) => (word.match(/\n/g) ?? []).map(() => !kept.has(at)));
  lines.forEach((line, at) => {
    if (!isNew[at]) return;
    lines[at] = `${line}${/:\/\/\S*$/.test(line) ? ' ' : ''}\\`;
    if (joints(lines.join('\n')) === count - 1) count--;
    else lines[at] = line;
  });
  return lines.join('\n');
}

function blockMarkOf(line: string): string {
  const start = line.trimStart();
  return escapeLineStart(start) === start ? '' : start[0].replace(/\d/, '1');
}

/** The sorts of markup within the lines of a text, and its escapes. */
function markupOf(markdown: string): string {
  const found: Env = {};
  const types = parser
    .parse(markdown, found)
    .flatMap(({ type, children }) => children?.map((child) => child.type) ?? (type === 'html_block' ? type : []))
    .concat(Object.keys(found.references ?? {}).map(() => 'definition'));
  const escapes = markdown.match(/\\[\p{P}\p{S}]|&#?\w+;/gu) ?? [];
  return [...types.filter((type) => type !== 'text' && type !== 'softbreak'), ...escapes].sort().join();
}

function escapeAdded(shown: string, edited: string): string {
  const spans = new Set(shown.match(MARKED)?.filter((span) => edited.includes(span)));
  const wholes = [...spans].map((span) => span.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  const [before, after] = [shown, edited].map((text) => wordsOf(text, [...wholes, String.raw`\*\*|__|~~`]));
  const kept = new Set(keptWords(before, after).values());
  let [result, added] = ['', ''];
  after.forEach((word, at) => {
    if (kept.has(at) || spans.has(word)) [result, added] = [result + escapeInline(added) + word, ''];
    else added += word;
  });
  return result + escapeInline(added);
}
