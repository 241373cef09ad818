import type { Problem } from '@weft-lang/model';
import { endOfLine, syntaxProblem } from './token.js';

/** A quoted token. After a mistake, `image` has the right quotes, and its content is at the offsets it has in the file. */
export interface Quoted {
  image: string;
  end: number;
  problem?: Problem;
}

const stop = /["\\\r\n]/g;
const tripleStop = /"{3,5}|\\[^]/g;

/** The offset of the closing quote, or of the end of the line if there is none. */
function closingQuote(text: string, from: number): number {
  stop.lastIndex = from;
  while (stop.test(text)) {
    const at = stop.lastIndex - 1;
    if (text.charCodeAt(at) !== 92) return at;
    if (text[at + 1] === '"' || text[at + 1] === '\\') stop.lastIndex++;
  }
  return text.length;
}

/** Reads the text that starts with `"` at `start`, on a line with this indentation. */
export function scanText(text: string, start: number, indent: number): Quoted {
  if (text.startsWith('""', start + 1)) return scanLongText(text, start, indent);
  const close = closingQuote(text, start + 1);
  const halfOpened = close === start + 1 ? withTooFewQuotes(text, start) : undefined;
  if (halfOpened) return halfOpened;
  if (text.charCodeAt(close) === 34) return { image: text.slice(start, close + 1), end: close + 1 };
  return overSeveralLines(text, start, close) ?? unclosedText(text, start, close);
}

/** One or two quotes end their line, and the lines below lead to a line of three without leaving the item. */
function withTooFewQuotes(text: string, start: number): Quoted | undefined {
  const pattern = /(""?)[ \t]*(?:(?:\r\n?|\n)(?![ \t]*(?:\}|[\w-]+:))[^"\r\n]*){1,200}?(?<=[\r\n][ \t]*)"""/y;
  pattern.lastIndex = start;
  const match = pattern.exec(text);
  if (!match) return undefined;
  const span = { start, end: start + match[1].length };
  const problem = syntaxProblem(span, 'Text of several lines starts with three quotes', undefined, '"""');
  return { image: `"${' '.repeat(match[0].length - 2)}"`, end: pattern.lastIndex, problem };
}

/** A later line closes the text if its only quote ends it, and it does not look like a member. */
function overSeveralLines(text: string, start: number, lineEnd: number): Quoted | undefined {
  const rest = /(?:(?:\r\n?|\n)(?![ \t]*(?:\}|[\w-]+:))[^"\r\n]*){1,40}?(?<=\S)"(?=[ \t]*[{}]?[ \t]*(?:[\r\n]|$))/y;
  rest.lastIndex = lineEnd;
  if (text[lineEnd - 1] === '{' || !rest.test(text)) return undefined;
  const end = rest.lastIndex;
  const image = text.slice(start, end);
  const message = 'Text in "..." must end on the line where it starts';
  const hint = 'Put text of several lines in triple quotes: """..."""';
  return { image, end, problem: syntaxProblem({ start, end }, message, hint, `""${image}""`) };
}

function unclosedText(text: string, start: number, lineEnd: number): Quoted {
  let content = text.slice(start + 1, lineEnd).trimEnd();
  if (/(?<!\{)\{$|\s\}$/.test(content)) content = content.slice(0, -1).trimEnd();
  const end = start + 1 + content.length;
  if (/[”“]$/.test(content)) return wrongQuotes(text, start, end);
  const image = `"${content}"`;
  const hint = content.endsWith('\\"')
    ? 'A backslash before a quote makes the quote part of the text. Write \\\\ for a backslash.'
    : 'End it with " on the same line, or use """ for text of several lines.';
  return { image, end, problem: syntaxProblem({ start, end }, 'This text has no closing quote', hint, image) };
}

function scanLongText(text: string, start: number, indent: number): Quoted {
  tripleStop.lastIndex = start + 3;
  let match;
  do match = tripleStop.exec(text);
  while (match?.[0][0] === '\\');
  const limit = match?.index ?? text.length;
  const end = match ? tripleStop.lastIndex : limit;
  // Quotes that follow `name:` and end their line open the next text, if this one's item has ended before them.
  const opensNext = /\w: ?$/.test(text.slice(limit - 3, limit)) && /^[ \t]*[\r\n]/.test(text.slice(end, end + 20));
  if (match && !opensNext) return { image: text.slice(start, end), end };
  const inside = text.slice(start, limit);
  const outdented = new RegExp(`[\\r\\n][ \\t]{0,${Math.min(indent, 200)}}(?:\\}|[\\w-]+:|[\\w-]+ [\\w-]+ ")`).exec(
    inside,
  );
  const shallow = new RegExp(`[\\r\\n][ \\t]{0,${Math.min(indent, 200)}}\\S`).exec(inside);
  if (match && !outdented) return { image: text.slice(start, end), end };
  const isIndented = shallow && /[\r\n].*\S/.test(inside.slice(0, shallow.index));
  const content = inside.slice(0, (isIndented ? shallow : outdented)?.index).trimEnd();
  const problem = syntaxProblem({ start, end: start + 3 }, 'This text has no closing """', 'End it with three quotes.');
  return { image: `${content}"""`, end: start + content.length, problem };
}

const closers = new Map([
  ['“', '”“"'],
  ['”', '”"'],
  ['„', '“”"'],
  ['«', '»'],
  ['»', '«'],
  ['‘', "’'"],
  ['‚', '‘’'],
  ["'", "'"],
]);

/** Reads text in typographic or single quotes, if such text starts here. */
export function scanMisquotedText(text: string, start: number): Quoted | undefined {
  const tripleEnd = text.startsWith("'''", start) ? text.indexOf("'''", start + 3) : -1;
  if (tripleEnd > 0) {
    const [image, end] = [`"""${text.slice(start + 3, tripleEnd)}"""`, tripleEnd + 3];
    return {
      image,
      end,
      problem: syntaxProblem({ start, end }, 'Text needs double quotes, not single ones', undefined, image),
    };
  }
  const closing = closers.get(text[start]);
  if (!closing || /[\p{L}\d]/u.test(text[start - 1] ?? '')) return undefined;
  // A quote that more prose follows is an apostrophe, or ends a quotation inside the text.
  const close = new RegExp(
    `[^\\r\\n]{0,4000}?[${closing}](?=\\s*(?:[{}\\]);\\r\\n]|,\\s*[${text[start]}"]|//|as |at |$))`,
    'y',
  );
  close.lastIndex = start + 1;
  return close.test(text) ? wrongQuotes(text, start, close.lastIndex) : undefined;
}

function wrongQuotes(text: string, start: number, end: number): Quoted {
  const content = text.slice(start + 1, end - 1);
  const [message, hint] =
    text[start] === "'"
      ? ['Text needs double quotes, not single ones', undefined]
      : ['Text needs straight quotes ("), not typographic ones', 'Word processors replace quotes as one types.'];
  const replacement = `"${content.replace(/(?<!\\)"/g, '\\"')}"`;
  return {
    image: `"${content.replace(/^"/, "'")}"`,
    end,
    problem: syntaxProblem({ start, end }, message, hint, replacement),
  };
}

const quotedName = /`[^`\r\n]*(?:``[^`\r\n]*)*`/y;

/** Reads the name that starts with a backtick at `start`. */
export function scanQuotedName(text: string, start: number): Quoted {
  quotedName.lastIndex = start;
  if (quotedName.test(text) && quotedName.lastIndex > start + 2)
    return { image: text.slice(start, quotedName.lastIndex), end: quotedName.lastIndex };
  if (text[start + 1] === '`') {
    const span = { start, end: start + 2 };
    return { image: '`?`', end: span.end, problem: syntaxProblem(span, 'There is no name between these backticks') };
  }
  const name = /^[^\s"{,:]*/.exec(text.slice(start + 1, endOfLine(text, start)))![0];
  const span = { start, end: start + 1 + name.length };
  const image = `\`${name || '?'}\``;
  const problem = syntaxProblem(span, 'This name has no closing backtick', undefined, name ? image : undefined);
  return { image, end: span.end, problem };
}
