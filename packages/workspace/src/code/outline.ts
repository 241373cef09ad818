import type { SyntaxNode } from '@lezer/common';
import { type CodeScope, isRoutine, type SourceCode, type Span } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { Tokens } from './code-digest.js';
import { type CodeLanguage, type Described, hasError, type Parsed } from './code-language.js';
import { digestAt } from './conditions.js';
import { isSpareComma } from './spelling.js';

/** What a parser finds in a file. Past a syntax error it goes on as best it can. */
export interface Outline extends Parsed {
  language: CodeLanguage;
  /** In source order, the file itself first. */
  scopes: CodeScope[];
  /** `inward` is one that is about what it stands in, and not about what follows. */
  comments: (Span & { inward: boolean })[];
  variables: CodeScope[];
}

const QUOTED = /String|TextBlock|Char/;

export function outlineOf(text: string, language: CodeLanguage): Outline {
  const plain = withLineFeeds(text);
  const tree = language.parser.parse(language.prepare?.(plain) ?? plain);
  const conditionals = language.conditionals?.(plain) ?? [];
  const off = conditionals.flat().filter(({ isOff }) => isOff);
  const outline: Outline = {
    language,
    tree,
    scopes: [fileScope(text)],
    variables: [],
    comments: [],
    tokens: new Tokens(),
    conditionals,
    constants: new Map(),
  };
  const { scopes, variables, comments, tokens } = outline;
  const misread = new Set<CodeScope>();
  const isLive = ({ head }: Pick<Described, 'head'>): boolean =>
    !off.some(({ start, end }) => start <= head.start && head.start < end);
  const open = [scopes[0]];
  const entered: { node: SyntaxNode; isWrapper: boolean; depth: number }[] = [];
  let read = 0;
  const readUpTo = (offset: number): void => {
    if (offset <= read || entered.length === 0) return;
    const { node, depth } = entered.at(-1)!;
    const piece = text.slice(read, offset);
    const isQuoted = QUOTED.test(node.name);
    const [start, token] = isQuoted ? [read, piece] : [offset - piece.trimStart().length, piece.trim()];
    read = offset;
    if (token === '') return;
    const isSpare = isSpareComma(node) || (/^[(){}]$/.test(node.name) && entered.at(-2)!.isWrapper);
    tokens.add(start, isSpare ? '' : (language.spelling?.(token, node, text) ?? token), depth);
  };

  tree.iterate({
    enter({ node }) {
      readUpTo(node.from);
      const inward = language.documentsOuter?.(node, text) ?? false;
      if (inward || node.name.endsWith('Comment')) {
        comments.push({ start: node.from, end: (read = node.to), inward });
        return false;
      }
      const isWrapper = language.isWrapper?.(node) ?? false;
      entered.push({ node, isWrapper, depth: (entered.at(-1)?.depth ?? 0) + Number(!isWrapper) });
      // In some languages only the end of a line parts two statements.
      if (node.name.endsWith('Statement') && !isWrapper && node.to > node.from)
        tokens.add(node.from, ';', entered.at(-1)!.depth);
      while (open.length > 1 && open.at(-1)!.end <= node.from) open.pop();
      for (const variable of language.variablesIn?.(node, text, open.at(-1)!).filter(isLive) ?? []) {
        variables.push(scopeOf(variable, node, open.at(-1)!));
        if (hasError(node)) misread.add(variables.at(-1)!);
      }
      const described = language.describe(node, text, open.at(-1)!);
      if (!described && !isRoutine(open.at(-1)!))
        for (const constant of language.constantsIn?.(node, text) ?? [])
          if (isLive({ head: constant })) append(outline.constants, constant.name, constant);
      if (!described || !isLive(described)) return true;
      while (described.outermost && isRoutine(open.at(-1)!)) open.pop()!.end = text.lastIndexOf('}', node.from) + 1;
      const scope = scopeOf(described, node, open.at(-1)!);
      scopes.push(scope);
      open.push(scope);
      return true;
    },
    leave({ to }) {
      readUpTo(to);
      entered.pop();
    },
  });
  for (const scope of [...scopes, ...variables]) {
    scope.end = Math.max(scope.end, scope.head.end);
    // Where the parser has lost the scope's end, a change anywhere in the file may be a change to it.
    const isWhole = scope === scopes[0] || (tokens.areBalanced(scope) && !misread.has(scope));
    scope.digest = isWhole ? digestAt(scope, outline, text) : scopes[0].digest;
  }
  return outline;
}

/** What is kept of an outline. */
export function codeIn({ language, scopes, variables }: Outline): SourceCode {
  return { language: language.name, scopes, ...(variables.length > 0 && { variables }) };
}

/** Some of the parsers know no other end of a line. All offsets stay. */
function withLineFeeds(text: string): string {
  return text.replace(/(\\?)\r\n/g, ' $1\n').replaceAll('\r', '\n');
}

export function fileScope({ length }: string): CodeScope {
  return { form: 'file', name: '', start: 0, end: length, head: { start: 0, end: 0 }, within: [], digest: '' };
}

function scopeOf(described: Described, node: SyntaxNode, outer: CodeScope): CodeScope {
  const within = outer.form === 'file' ? [] : [...outer.within, outer.name];
  const scope = { start: node.from, end: node.to, within, digest: '', ...described };
  delete scope.outermost;
  return scope;
}
