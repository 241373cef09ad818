/** Writes a hover in what the client can show. Every string that it is given is a user's, unless it says otherwise. */
export interface Markup {
  kind: 'markdown' | 'plaintext';
  text(text: string): string;
  strong(text: string): string;
  link(text: string, uri: string | undefined): string;
  /** A line of Weft. */
  code(source: string, language: string | undefined): string;
  /** Lines of a programming language. */
  listing(lines: string[], language: string | undefined): string;
  /** A user's Markdown, less what could act or load something. */
  prose(markdown: string): string;
  /** These three take what the others have written. */
  paragraph(written: string): string;
  lines(written: string[]): string;
  table(head: string[], rows: string[][]): string;
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
const escaped = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|~&#!$]/g, '\\$&');

/** What opens HTML, an image, a link's definition, or a link to anything but the web. */
const ACTIVE = /<(?=[A-Za-z/!?])|(?<=!)\[|(?<=\]):|(?<=\])\((?!https?:\/\/)/g;
const ESCAPE_CODE_OR_ACTIVE = new RegExp(String.raw`\\[^]|(\x60[^\x60\r\n]+\x60)|${ACTIVE.source}`, 'g');
const WORD_JOINER = '\u2060';

function inert(markdown: string): string {
  return markdown.replace(ESCAPE_CODE_OR_ACTIVE, (found, code: string | undefined) => {
    // A backslash would show in code. An unseen character does the same job, also if it turns out not to be code.
    if (code) return code.replace(ACTIVE, (sign) => (sign === '<' ? sign + WORD_JOINER : WORD_JOINER + sign));
    return found.length === 1 ? `\\${found}` : found;
  });
}

function fenced(source: string, language = ''): string {
  const fence = '`'.repeat(Math.max(2, ...(source.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${source}\n${fence}`;
}

export const MARKDOWN: Markup = {
  kind: 'markdown',
  text: escaped,
  strong: (text) => `**${escaped(text).trim()}**`,
  link: (text, uri) =>
    uri
      ? `[${escaped(text)}](${uri.replace(/[()<>\s\\]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)})`
      : escaped(text),
  code: (source, language) => fenced(oneLine(source), language && `weft-${language}`),
  listing: (lines, language) => fenced(lines.join('\n'), language),
  prose: inert,
  paragraph(written) {
    const fences = written.match(/^ {0,3}(?:`{3,}|~{3,})/gm) ?? [];
    return fences.length % 2 ? `${written}\n${fences.at(-1)}` : written;
  },
  lines: (written) => written.join('  \n'),
  table: (head, rows) =>
    [head, head.map((_, i) => (i === 0 ? ':--' : '--:')), ...rows]
      .map((cells) => `| ${cells.join(' | ')} |`)
      .join('\n'),
};

export const PLAIN_TEXT: Markup = {
  kind: 'plaintext',
  text: oneLine,
  strong: oneLine,
  link: oneLine,
  code: oneLine,
  listing: (lines) => lines.join('\n'),
  prose: (markdown) => markdown,
  paragraph: (written) => written,
  lines: (written) => written.join('\n'),
  table(head, rows) {
    const all = [head, ...rows];
    const widths = head.map((_, i) => Math.max(...all.map((cells) => cells[i].length)));
    return all
      .map((cells) =>
        cells
          .map((cell, i) => cell.padEnd(widths[i]))
          .join('  ')
          .trimEnd(),
      )
      .join('\n');
  },
};
