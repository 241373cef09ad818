import type { SyntaxNode } from '@lezer/common';
import { type CodeScope, encloses, type SourceCode, type Span } from '@weft-lang/model';
import type { ReadTag } from '../evidence/foreign-tags.js';
import { digestOf } from './code-digest.js';
import { fileScope, type Outline, outlineOf } from './outline.js';
import { languageFor } from './parsers.js';

export interface Scoped {
  code: SourceCode;
  /** One for each tag. */
  ofTags: CodeScope[];
}

/** Nothing for a language without a parser, and where the parser gives up. */
export async function outlineFor(path: string, text: string): Promise<Outline | undefined> {
  const language = await languageFor(path, text);
  try {
    return language && outlineOf(text, language);
  } catch (error) {
    // Code can nest deeper than the stack reaches.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** What each tag of a file stands for. */
export async function scopesOfTags(path: string, text: string, tags: ReadTag[]): Promise<Scoped> {
  const outline = await outlineFor(path, text);
  if (outline) {
    const code = { language: outline.language.name, scopes: outline.scopes };
    return { code, ofTags: tags.map((tag) => scopeOf(tag, text, outline)) };
  }
  // A tag that is added or renamed changes no code.
  const rest = tags.map(({ end }, index) => text.slice(end, tags[index + 1]?.start));
  const file = { ...fileScope(text), digest: digestOf(text.slice(0, tags[0].start) + rest.join('')) };
  return {
    code: { scopes: [file] },
    ofTags: tags.map((tag) => (tag.stated === 'file' ? file : lines(linesOf(tag, text), file.digest))),
  };
}

function lines({ start, end }: Span, digest: string): CodeScope {
  return { form: 'lines', name: '', start, end, head: { start, end: start }, within: [], digest };
}

function linesOf({ start, end, stated }: Pick<ReadTag, 'start' | 'end' | 'stated'>, text: string): Span {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = typeof stated === 'object' ? stated.end : end;
  rest.exec(text);
  let first = start;
  while (first > 0 && text[first - 1] !== '\n' && text[first - 1] !== '\r') first--;
  return { start: first, end: rest.lastIndex };
}

function scopeOf(tag: ReadTag, text: string, outline: Outline): CodeScope {
  const { scopes, tokens } = outline;
  const [file] = scopes;
  if (tag.stated === 'file') return file;
  const nearest = scopeAt(tag, text, outline);
  if (tag.stated === 'class')
    return scopes.findLast((one) => one.form === 'class' && encloses(one, nearest)) ?? nearest;
  if (!tag.stated) return nearest;
  const own = linesOf(tag, text);
  // A marker on a line of its own is about the next one.
  const next = (tokens.after(own.start) ?? 0) >= own.end ? tokens.after(own.end) : undefined;
  const span = next === undefined ? own : { start: own.start, end: linesOf({ start: next, end: next }, text).end };
  return lines(span, tokens.digest(span));
}

/** The scope that a tag is on, or else the one that it is in. */
function scopeAt(tag: Span, text: string, outline: Outline): CodeScope {
  const { scopes, comments, tokens } = outline;
  const [file] = scopes;
  const around = scopes.findLast((scope) => encloses(scope, tag))!;
  const comment = comments.find(({ start, end }) => start <= tag.start && tag.start < end);
  if (comment?.inward || (!comment && around !== file)) return around;

  const line = linesOf(comment ?? tag, text);
  const last = tokens.before((comment ?? tag).start);
  if (!comment || (last !== undefined && last >= line.start)) {
    const ended = scopes.find(({ end }) => line.start < end && end <= tag.start);
    return ended ?? (around === file ? statementAt(last ?? tag.start, outline) : around);
  }

  const next = nextCode(comment.end, text, outline);
  const following = scopes.find((scope) => scope !== file && scope.start === next);
  if (last === undefined) {
    const isApart = hasBlankLine(tag.end, next ?? text.length, text, comments);
    if (!following || isApart || /[@\\]file\b/.test(text.slice(comment.start, comment.end))) return file;
  }
  if (following && encloses(around, following)) return following;
  if (around !== file) return around;
  return next === undefined ? lines(line, file.digest) : statementAt(next, outline);
}

function nextCode(offset: number, text: string, { language, tokens, tree }: Outline): number | undefined {
  for (let next = tokens.after(offset); next !== undefined;) {
    const node = tree.resolve(next + 1, -1);
    const passed = [node, node.parent].find((one) => one && language.isPassedOver?.(one, text));
    if (!passed) return next;
    next = tokens.after(passed.to);
  }
  return undefined;
}

/** Between two offsets, outside comments. */
function hasBlankLine(start: number, end: number, text: string, comments: Span[]): boolean {
  return [...text.slice(start, end).matchAll(/\n[ \t]*\r?\n/g)].some(
    ({ index }) => !comments.some((comment) => comment.start <= start + index && start + index < comment.end),
  );
}

/** For code outside all scopes, such as a constant. Among the imports at the head of a file, the file. */
function statementAt(offset: number, { language, scopes, tokens, tree }: Outline): CodeScope {
  const holdsStatements = ({ parent }: SyntaxNode): boolean => !parent || /^(Namespace|Linkage)/.test(parent.name);
  let node = tree.resolve(offset, 1);
  while (node.parent && !holdsStatements(node.parent)) node = node.parent;
  const isImport = language.preamble.test(node.name) && !node.getChild('#define');
  if (isImport && (scopes[1]?.start ?? Infinity) > offset) return scopes[0];
  const span = { start: node.from, end: node.to };
  // It may be the start of a function that the parser could not read.
  return lines(span, node.name === 'Macro' || hasError(node) ? scopes[0].digest : tokens.digest(span));
}

function hasError(node: SyntaxNode): boolean {
  let found = false;
  node.cursor().iterate(({ type }) => !(found ||= type.isError));
  return found;
}
