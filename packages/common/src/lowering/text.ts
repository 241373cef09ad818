import type { Insertion, Mention, Name, TextExpression } from '@weft-lang/model';
import type { Lexeme } from '../parsed-file.js';
import { Lowering } from './lowering.js';
import { nameOf, normalised, plainName } from './names.js';

/** A stretch of a token's image. */
type Stretch = [from: number, to: number];

const escapes = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['"', '"'],
  ['\\', '\\'],
  ['[[', '[['],
  ['{{', '{{'],
]);
const escape = /\\(\[\[|\{\{|u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|[nrt"\\])/g;
const stepEscape = /\\(\[\[|\{\{)/g;
const special = /\\|\[\[|\{\{/;

/** Any other backslash stays, so Markdown's `\*` needs no doubling. */
function unescaped(source: string, pattern: RegExp): string {
  return normalised(source).replace(pattern, (whole, code: string) => {
    if (code[0] !== 'u') return escapes.get(code)!;
    const point = parseInt(code.replace(/[u{}]/g, ''), 16);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

/** The lines of a literal, without its quotes, its common indentation and the line ends next to the quotes. */
function linesOf(image: string): Stretch[] {
  if (!image.startsWith('"""')) return [[1, image.length - 1]];
  const lines: Stretch[] = [];
  let from = 3;
  for (const { index, 0: lineEnd } of image.matchAll(/\r\n?|\n/g)) {
    // One space at the end of a line is an accident. Two are Markdown's line break.
    lines.push([
      from,
      index - from > 1 && /^[^\s\\][ \t\u00a0]$/.test(image.slice(index - 2, index)) ? index - 1 : index,
    ]);
    from = index + lineEnd.length;
  }
  lines.push([from, image.length - 3]);
  if (lines.length === 1) return lines;
  const indents = lines.map(([start, end]) => image.slice(start, end).search(/[^ \t\u00a0]/));
  const common = indents.reduce(
    (least, indent, i) => (i > 0 && indent >= 0 ? Math.min(least, indent) : least),
    Infinity,
  );
  return lines
    .map(([start, end], i): Stretch => [indents[i] < 0 ? end : start + (i > 0 ? common : indents[0]), end])
    .slice(indents[0] < 0 ? 1 : 0, indents.at(-1)! < 0 ? -1 : undefined);
}

/** The value of a literal in which `[[` and `{{` mean nothing, such as an import's path. */
export function plainText({ image }: Pick<Lexeme, 'image'>): string {
  return linesOf(image)
    .map(([from, to]) => unescaped(image.slice(from, to), escape))
    .join('\n');
}

export function lowerText(token: Lexeme, lower: Lowering): TextExpression {
  const { start, end, image } = token;
  if (image.charCodeAt(1) !== 34 && !special.test(image)) {
    return { form: 'text', start, end, parts: [normalised(image.slice(1, -1))] };
  }
  return { form: 'text', start, end, parts: partsOf(token, linesOf(image), escape, lower) };
}

/** A step is prose without quotes, so a backslash in it is only a backslash, except before `[[` and `{{`. */
export function lowerStepText(token: Lexeme, lower: Lowering): TextExpression {
  const parts = partsOf(token, [[0, token.image.length]], stepEscape, lower);
  return { form: 'text', start: token.start, end: token.end, parts };
}

function partsOf(token: Lexeme, lines: Stretch[], pattern: RegExp, lower: Lowering): TextExpression['parts'] {
  const parts: TextExpression['parts'] = [];
  const body = token.image.slice(0, lines.at(-1)?.[1]);
  const opening = pattern === escape ? /\\(?:\[\[|\{\{|.)|\[\[(?!\[)|\{\{/g : /\\(?:\[\[|\{\{)|\[\[(?!\[)|\{\{/g;
  let literal = '';
  let position = 0;
  let line = 0;
  const takeLiteral = (until: number): void => {
    for (; line < lines.length; line++) {
      const [from, to] = lines[line];
      if (to < position) continue;
      literal += unescaped(body.slice(Math.max(from, position), Math.min(to, until)), pattern);
      if (to >= until) return;
      literal += '\n';
    }
  };
  for (let match; (match = opening.exec(body));) {
    if (match[0][0] === '\\') continue;
    const part = (match[0] === '[[' ? readMention : readInsertion)(body, match.index, token.start, lower);
    // One complaint is enough, and searching on from each of many openings would take quadratic time.
    if (!part) break;
    takeLiteral(match.index);
    if (literal) parts.push(literal);
    parts.push(part);
    literal = '';
    opening.lastIndex = position = part.end - token.start;
  }
  takeLiteral(body.length);
  if (literal) parts.push(literal);
  return parts;
}

let segmentPattern: RegExp | undefined;

function readMention(body: string, from: number, offset: number, lower: Lowering): Mention | undefined {
  segmentPattern ??= new RegExp(`(\\s*)(${plainName}|\`(?:[^\`\\r\\n]|\`\`)+\`)\\s*(\\.|\\]\\])`, 'uy');
  segmentPattern.lastIndex = from + 2;
  const target: Name[] = [];
  for (let match; (match = segmentPattern.exec(body));) {
    const start = offset + match.index + match[1].length;
    target.push(nameOf({ start, end: start + match[2].length, image: match[2] }));
    if (match[3] === ']]')
      return { form: 'mention', start: offset + from, end: offset + segmentPattern.lastIndex, target };
  }
  const inside = /^\[\[([^\r\n[\]]*)\]\]/.exec(body.slice(from));
  const name = inside?.[1].trim();
  const quotable = name && !name.includes('`');
  lower.report({
    code: 'syntax',
    start: offset + from,
    end: offset + from + (inside?.[0].length ?? 2),
    message: !inside
      ? 'This `[[` has no `]]` to close it'
      : name
        ? `\`${name}\` is not a name, so it cannot be mentioned as it stands`
        : 'This mention names nothing',
    hint: `Mention an item as [[${quotable ? `\`${name}\`` : 'SYS-1'}]], or write \\[[ for the brackets themselves.`,
    ...(quotable ? { replacement: `[[\`${name}\`]]` } : {}),
  });
  return undefined;
}

/** The offset of the `}}` that ends an insertion, past any text and records in it. */
function insertionEnd(body: string, from: number): number {
  let depth = 0;
  let quoted = false;
  for (let i = from; i < body.length; i++) {
    if (body[i] === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (body[i] === '{') depth++;
    else if (body[i] === '}' && depth > 0) depth--;
    else if (body.startsWith('}}', i)) return i;
  }
  return -1;
}

function readInsertion(body: string, from: number, offset: number, lower: Lowering): Insertion | undefined {
  const to = insertionEnd(body, from + 2);
  const start = offset + from;
  if (to < 0) {
    lower.report({
      code: 'syntax',
      start,
      end: start + 2,
      message: 'This `{{` has no `}}` to close it',
      hint: 'Show a value as {{ MaxMass }}, or write \\{{ for the braces themselves.',
    });
    return undefined;
  }
  // Inside "...", quotes are written \". Padding them keeps every offset as it is in the file.
  let quotes = 0;
  const source = body.slice(from + 2, to).replace(/\\"/g, () => (quotes++ % 2 ? '" ' : ' "'));
  const parsed = lower.parseInsertion(source, start + 2);
  const end = offset + to + 2;
  const value = new Lowering(parsed, lower.parseInsertion).optionalExpression(parsed.root);
  if (parsed.problems.length > 0) lower.report(parsed.problems[0]);
  return { form: 'insertion', start, end, value: value ?? { form: 'missing', start: start + 2, end: end - 2 } };
}
