import type { SyntaxNode } from '@lezer/common';
import { type CodeScope, encloses, isRoutine, nameOfScope, type SourceCode, type Span } from '@weft-lang/model';
import type { ReadTag } from '../evidence/foreign-tags.js';
import { digestOf } from './code-digest.js';
import { hasError } from './code-language.js';
import { digestAt } from './conditions.js';
import { hasBlankLine, hasLiveCode, holdsStatement, isCommentedOut, isNeverCompiled } from './disabled-code.js';
import { codeIn, fileScope, type Outline, outlineOf } from './outline.js';
import { languageFor } from './parsers.js';
import { placeInTest } from './test-parts.js';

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

/** The code of a file without tags. */
export async function codeFor(path: string, text: string): Promise<{ code?: SourceCode }> {
  const outline = await outlineFor(path, text);
  return outline ? { code: codeIn(outline) } : {};
}

/** What each tag of a file stands for. */
export async function scopesOfTags(path: string, text: string, tags: ReadTag[]): Promise<Scoped> {
  const outline = await outlineFor(path, text);
  const vacancy = (outline ? hasCode(outline) : CODE_LINE.test(text)) ? undefined : ({ vacant: true } as const);
  const marked = (scope: CodeScope): CodeScope => (vacancy ? { ...scope, ...vacancy } : scope);
  if (outline)
    return {
      code: codeIn(outline),
      ofTags: tags.map((tag) => marked(withPlace(scopeOf(tag, text, outline), tag, text, outline))),
    };
  // A tag that is added or renamed changes no code.
  const rest = tags.map(({ end }, index) => text.slice(end, tags[index + 1]?.start));
  const file = { ...fileScope(text), digest: digestOf(text.slice(0, tags[0].start) + rest.join('')) };
  const unparsed = (tag: ReadTag): CodeScope => {
    const scope = tag.stated === 'file' ? file : lines(linesOf(tag, text), file.digest);
    return isRange(tag) && !CODE_LINE.test(text.slice(scope.start, scope.end)) ? { ...scope, vacant: true } : scope;
  };
  return { code: { scopes: [file] }, ofTags: tags.map((tag) => marked(unparsed(tag))) };
}

/** Without a parser: a line that starts as no comment does, in any of the usual languages. */
const CODE_LINE = /^[ \t]*(?!--|\/[/*]|[#;%!*'](?:\W|$)|\(\*|<!--|\[\w+[ ~-])\S/m;

function hasCode({ tree, language, comments }: Outline): boolean {
  for (let node = tree.topNode.firstChild; node; node = node.nextSibling) {
    const { from, name } = node;
    const isImport = language.preamble.test(name) && !node.getChild('#define');
    if (!isImport && !comments.some(({ start }) => start === from)) return true;
  }
  return false;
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
  const { scopes } = outline;
  const [file] = scopes;
  if (tag.stated === 'file') return file;
  const nearest = scopeAt(tag, text, outline);
  if (tag.stated === 'class')
    return scopes.findLast((one) => one.form === 'class' && encloses(one, nearest)) ?? nearest;
  if (!tag.stated || isNeverCompiled(tag.start, outline)) return nearest;
  const span = markedLines(tag, text, outline);
  const scope = lines(span, digestAt(span, outline, text));
  return hasLiveCode(span, text, outline) ? scope : { ...scope, disabled: true };
}

/** A tag inside a test may be about a part of it that has not run. */
function withPlace(scope: CodeScope, tag: Span, text: string, outline: Outline): CodeScope {
  const { scopes, comments, tokens } = outline;
  const test = scopes.findLast((one) => (one.form === 'test' || one.name === 'main') && encloses(one, tag));
  if (!test || scope.disabled || !encloses(test, scope) || (scope.form === 'test' && scope.start > test.start))
    return scope;
  const at = (start = tag.start, end = start): CodeScope => ({
    ...scope,
    ...placeInTest(tag, { start, end }, test, text, outline),
  });
  if (scope.form === 'lines') return at(nextCode(scope.start, text, outline), tokens.before(scope.end));
  const comment = comments.find((one) => encloses(one, tag));
  if (!comment || comment.inward) return at();
  const last = tokens.before(comment.start)!;
  if (last >= linesOf(comment, text).start) return at(last);
  const isApart = hasBlankLine(tag.end, tokens.after(comment.end) ?? text.length, text, comments);
  return isApart ? at() : at(nextCode(comment.end, text, outline));
}

/** A range, or a line. A marker on a line of its own is about the next line of code, even if that is a comment now. */
function markedLines(tag: ReadTag, text: string, { tokens }: Outline): Span {
  const own = linesOf(tag, text);
  const next = tokens.after(own.start);
  if (isRange(tag) || next === undefined || next < own.end || holdsStatement(text.slice(own.end, next))) return own;
  return { start: own.start, end: linesOf({ start: next, end: next }, text).end };
}

function isRange({ end, stated }: ReadTag): boolean {
  return typeof stated === 'object' && stated.end > end;
}

/** The scope that a tag is on, or else the one that it is in. */
function scopeAt(tag: Span, text: string, outline: Outline): CodeScope {
  const { scopes, comments, tokens } = outline;
  const [file] = scopes;
  const disabled: CodeScope = { ...lines(linesOf(tag, text), ''), disabled: true };
  if (isNeverCompiled(tag.start, outline)) return disabled;
  const around = scopes.findLast((scope) => encloses(scope, tag))!;
  const comment = comments.find(({ start, end }) => start <= tag.start && tag.start < end);
  if (!comment && around !== file) return around;

  const line = linesOf(comment ?? tag, text);
  const last = tokens.before((comment ?? tag).start);
  if (!comment || (last !== undefined && last >= line.start && !comment.inward)) {
    const ended = scopes.find(({ end }) => line.start < end && end <= tag.start);
    if (ended) return ended;
    const isOnStatement =
      around === file || (holdsTests(around) && line.start > around.head.start && text[last!] !== '{');
    return isOnStatement ? statementAt(last ?? tag.start, around, text, outline) : around;
  }

  const next = nextCode(comment.end, text, outline);
  const following = scopes.find((scope) => scope !== file && scope.start === next);
  if (isCommentedOut(tag, { around, following }, text, outline)) return disabled;
  if (comment.inward) return around;
  const isApart = hasBlankLine(tag.end, next ?? text.length, text, comments);
  if (last === undefined && (isApart || /[@\\]file\b/.test(text.slice(comment.start, comment.end)))) return file;
  if (next !== undefined && isNeverCompiled(next, outline)) return isRoutine(around) ? around : disabled;
  if (last === undefined && !following) return file;
  const branches = outline.conditionals.find(([{ start }]) => comment.end <= start && start < (next ?? 0)) ?? [];
  if (following && encloses(around, following)) {
    const scope = withVariants(following, branches, scopes);
    const isParted = hasBlankLine(tag.end, tokens.after(comment.end)!, text, comments);
    return isParted ? { ...scope, apart: true } : scope;
  }
  if (around === file && branches.length > 1) {
    const all = { start: branches[0].start, end: branches.at(-1)!.end };
    return lines(all, digestAt(all, outline, text));
  }
  if (around === file)
    return next === undefined
      ? { ...lines(line, file.digest), vacant: true }
      : statementAt(next, around, text, outline);
  const endsClass = around.form === 'class' && (next === undefined || next >= around.end || text[next] === '}');
  if (endsClass && scopes.some((one) => isRoutine(one) && encloses(around, one))) return { ...around, apart: true };
  // Among tests, a tag on what Weft does not know as a test must not take the results of the others.
  if (!holdsTests(around) || (isApart && text[last!] === '{')) return around;
  return next === undefined || /[})]/.test(text[next]) ? lines(line, '') : statementAt(next, around, text, outline);
}

function holdsTests({ form }: CodeScope): boolean {
  return form === 'group' || form === 'module';
}

function withVariants(scope: CodeScope, branches: Span[], scopes: CodeScope[]): CodeScope {
  const variants = scopes.filter(
    (other) =>
      nameOfScope(other) === nameOfScope(scope) &&
      branches.some((branch) => encloses(branch, other.head) && !encloses(branch, scope.head)),
  );
  return variants.length > 0 ? { ...scope, variants } : scope;
}

/** Of a choice whose first branch is never compiled, the code of the next branch. */
function nextCode(offset: number, text: string, { language, tokens, tree, conditionals }: Outline): number | undefined {
  for (let next = tokens.after(offset); next !== undefined;) {
    const node = tree.resolve(next + 1, -1);
    const passed = [node, node.parent].find((one) => one && language.isPassedOver?.(one, text));
    if (!passed) return next;
    const live = conditionals.find(([{ start }]) => start === next)?.find(({ isOff }) => !isOff);
    next = tokens.after(live && live.start > next ? live.start : passed.to);
  }
  return undefined;
}

/** For code that is no scope, such as a constant. Among the imports at the head of a file or a module, that. */
function statementAt(offset: number, around: CodeScope, text: string, outline: Outline): CodeScope {
  const { language, scopes, tree } = outline;
  const holdsStatements = ({ name, parent }: SyntaxNode): boolean =>
    !parent ||
    /^(Namespace|Linkage)/.test(parent.name) ||
    (holdsTests(around) && /^(Block|DeclarationList)$/.test(name));
  let node = tree.resolve(offset, 1);
  while (node.parent && !holdsStatements(node.parent)) node = node.parent;
  const isImport = language.preamble.test(node.name) && !node.getChild('#define');
  if (isImport && (scopes[scopes.indexOf(around) + 1]?.start ?? Infinity) > offset) return around;
  const span = { start: node.from, end: node.to };
  // It may be the start of a function that the parser could not read.
  return lines(span, node.name === 'Macro' || hasError(node) ? scopes[0].digest : digestAt(span, outline, text));
}
