import { keepTimesSigns } from '@weft-lang/model/prose';
import MarkdownIt from 'markdown-it';

const [usual, ours] = [new MarkdownIt({ html: true }), new MarkdownIt({ html: true })];
ours.core.ruler.push('times_signs', keepTimesSigns);

const WITHIN_WORDS = /(?<=[^\s*\\])\*{1,2}(?=[^\s*])/g;

/** Markdown in which other programs, too, show the stars of `20*30*40`. Those in code and addresses get no backslash. */
export function escapeTimesSigns(markdown: string): string {
  if (markdown.search(WITHIN_WORDS) < 0) return markdown;
  const shown = ours.render(markdown);
  if (usual.render(markdown) === shown) return markdown;
  const escape = (stars: string): string => '\\*'.repeat(stars.length);
  const all = markdown.replace(WITHIN_WORDS, escape);
  if (usual.render(all) === shown) return all;
  // A star that has lost its mate may pair with another, so a later round may find more to do.
  const round = (text: string): string =>
    [...text.matchAll(WITHIN_WORDS)].reduceRight((so, { 0: stars, index }) => {
      const tried = so.slice(0, index) + escape(stars) + so.slice(index + stars.length);
      return ours.render(tried) === shown ? tried : so;
    }, text);
  let [before, after] = [markdown, round(markdown)];
  while (after !== before) [before, after] = [after, round(after)];
  return after;
}
