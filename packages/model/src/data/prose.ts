// How every package words counts and lists, so that they read alike everywhere.

export { areTimesSigns, keepTimesSigns } from './times-signs.js';

/** `a, b or c`. A long list ends in how many more there are. */
export function listed(words: readonly string[], conjunction: 'and' | 'or', most = 8): string {
  const shown = words.length > most + 1 ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function withArticle(noun: string): string {
  return `${/^`?(?!uni|us[ae])[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** `1 file`, `1,251 items`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** Not `toLocaleString`, whose first call costs more start-up time than parsing a small project. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** On one line, and cut to so many characters. */
export function shortened(text: string, most = 60): string {
  const line = text.slice(0, 4 * most).replace(/\s+/g, ' ');
  if (line.length <= most) return line;
  const characters = [...line];
  return characters.length > most
    ? `${characters
        .slice(0, most - 1)
        .join('')
        .trimEnd()}…`
    : line;
}

/** Code-unit order, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const COMPARISON = /<(?=[a-z]\w*\s+(?!(?:open|reversed|nowrap|compact|checked|disabled)\s*>)[^\s=<>/][^=<>/]*>)/gi;

/** In HTML: `U<U min or I>2 A` has the form of a tag, but plain words are no attributes. */
export function escapeComparisons(html: string): string {
  return html.replace(COMPARISON, '&lt;');
}
