import MarkdownIt from 'markdown-it';

// Text in Weft is Markdown, and a cell or a string of another tool is not. This is the way between the two.

const parser = new MarkdownIt({ html: true });
// The report takes a link for a link wherever it leads.
parser.validateLink = () => true;

/** Markdown drops the indentation of a line, but not these spaces, which look the same. */
const [EN_SPACE, EM_SPACE] = ['\u2002', '\u2003'];
const MAY_BE_MARKUP = /[\\`*_~[<&]/;

/** The report shows these attributes character by character, as patterns, paths and addresses. */
const VERBATIM = /^(automated|file|email|phone|uid|prefix)$/;

/** Markdown that shows exactly these characters on these lines. It has escapes only where it needs them. */
export function fromPlain(text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  // The report takes a backslash that touches an address for a part of it.
  const written = (escape: (line: string) => string): string =>
    lines
      .map((line, index) => {
        const indented = escape(line).replace(/^[ \t]+/, (gap) =>
          gap.replaceAll(' ', EN_SPACE).replaceAll('\t', EM_SPACE),
        );
        const lineBreak = /:\/\/\S*$/.test(line) ? ' \\' : '\\';
        return escapeLineStart(indented) + (line && lines[index + 1] ? lineBreak : '');
      })
      .join('\n');
  const light = written((line) => line);
  if (!MAY_BE_MARKUP.test(text)) return light;
  return plainOf(light) === lines.join('\n') && !/:\/\/\S*\\/.test(light) ? light : written(escapeInline);
}

/** A plain text as the value of an attribute of the type `Text`. */
export function plainValueOf(attribute: string, text: string): string {
  return VERBATIM.test(attribute) ? text : fromPlain(text);
}

/** The value of an attribute of the type `Text`, as Markdown. */
export function markdownValueOf(attribute: string, text: string): string {
  return VERBATIM.test(attribute) ? fromPlain(text) : text;
}

/** The characters that Markdown shows, or nothing if it has emphasis, lists, links or other markup. */
export function plainOf(markdown: string): string | undefined {
  let text = '';
  let line = 0;
  for (const { type, map, children } of parser.parse(markdown, {})) {
    if (type === 'paragraph_open' || type === 'paragraph_close') continue;
    if (type !== 'inline') return undefined;
    text += '\n'.repeat(map![0] - line);
    line = map![1] - 1;
    for (const child of children!) {
      if (child.type === 'text') text += child.content;
      else if (child.type === 'hardbreak' || child.type === 'softbreak') text = `${text.replace(/ $/, '')}\n`;
      else return undefined;
    }
  }
  // The definition of a link leaves no token.
  if (line < markdown.trimEnd().split('\n').length - 1 || /^ {0,3}\[.*[^\\]\]:/m.test(markdown)) return undefined;
  return withPlainIndents(text);
}

/** Whether a text has no markup but lists, which read the same as bare characters. */
export function hasOnlyLists(markdown: string): boolean {
  return parser
    .parse(markdown, {})
    .every(
      ({ type, children }) =>
        /^(paragraph|bullet_list|ordered_list|list_item)_/.test(type) ||
        children?.every((child) => /^(text|softbreak|hardbreak)$/.test(child.type)),
    );
}

function withPlainIndents(text: string): string {
  return text.replace(/^[\u2002\u2003]+/gm, (gap) => gap.replaceAll(EN_SPACE, ' ').replaceAll(EM_SPACE, '\t'));
}

/** For a place that holds only characters. Text with markup stays Markdown, since its marks say something. */
export function toPlain(markdown: string): string {
  return /[\\&\u2002\u2003]/.test(markdown) ? (plainOf(markdown) ?? markdown) : markdown;
}

/** For a place that nobody reads as Markdown. The marks of markup stay, but no character has an escape. */
export function toCharacters(markdown: string): string {
  if (plainOf(markdown) !== undefined) return toPlain(markdown);
  // In code, a backslash is a character.
  const codeOrEscape = /(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|\\([!-/:-@[-`{-~])| ?\\(\n)/g;
  return withPlainIndents(
    markdown.replace(codeOrEscape, (code, _, mark?: string, end?: string) => mark ?? end ?? code),
  );
}

/** Escapes what Markdown would read as markup within a line. */
export function escapeInline(text: string): string {
  return text
    .replace(
      /\\(?=[\p{P}\p{S}]| ?$)|`|(?<!\S )\*|\*(?! \S)|~(?=~|$)|^~|<(?=[a-z/!?]|$|[^\s<>]*@)|&(?=#?\w+;)|\](?=[(:])/giu,
      '\\$&',
    )
    .replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\_')
    .replace(/:(?=\/\/\S*\\)/g, '\\:');
}

/** Escapes what would start a heading, a quotation, a list or a table. */
export function escapeLineStart(line: string): string {
  return line
    .replace(/^(?=#{1,6}(\s|$)|>|[-+](\s|$)|[-=:|][-=:| \t]*$)/, '\\')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}
