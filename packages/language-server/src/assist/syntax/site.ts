import type { Declaration, Item, ProjectFile, Span } from '@weft-lang/model';
import type { Language, SourceToken } from '@weft-lang/services';
import { lastBefore } from '../ordered.js';
import { LINE_END, type Token } from './readings.js';

/** Stands for the name at the cursor. It reads as a name and as a unit. */
export const PLACEHOLDER = 'WeftCursor__';

/** What lies after the cursor matters only as far as it closes a text or gives more fields. */
const LOOKAHEAD = 4000;

/** An open pair of braces. */
interface Block {
  /** From the start of its statement to the brace. */
  head: Token[];
  item: Item | undefined;
  /** The nameless item that these braces make, after a part. */
  body?: Item;
  /** The names that stand before a colon in it. */
  keys: Set<string>;
}

/** Where a cursor stands, as far as tokens tell. */
export interface Site {
  /** Outermost first. */
  blocks: Block[];
  /** The tokens of the cursor's statement before its own. */
  before: Token[];
  /** The cursor's token, with the placeholder in its text. Its span is that in the file. */
  token: SourceToken;
}

/** Reads from the start of the last declaration before the cursor, so the size of the file does not matter. */
export function siteAt(file: ProjectFile, language: Language, offset: number): Site | undefined {
  const { text } = file;
  const { start, enclosing } = anchorFor(file, offset);
  const indent = /[^\S\r\n]*$/.exec(text.slice(Math.max(0, start - 200), start))![0];
  const { tokens, index } = tokensAround(language, text, start - indent.length, offset, offset + LOOKAHEAD);
  if (index < 0) return undefined;

  const blocks = enclosing.map((item): Block => ({ head: headOf(item, language), item, keys: new Set() }));
  let statement: (Token & Partial<Span>)[] = [];
  let openLists = 0;
  const take = (token: SourceToken, i: number): void => {
    if (token.text === '}') statement = blocks.pop()?.head ?? [];
    statement.push(token);
    if (token.text === '{') {
      const item = lastBefore(file.entities, (statement[0]?.start ?? -1) + 1, ({ fact }) => fact.start);
      const body = lastBefore(file.entities, token.start + 1, ({ fact }) => fact.start);

      blocks.push({
        head: statement,
        item: item?.form === 'item' && item.fact.start === statement[0]?.start ? item : undefined,
        body: body?.form === 'item' && body.fact.start === token.start ? body : undefined,
        keys: new Set(),
      });
    }
    if (token.text === '{' || token.text === ';') statement = [];
    if (token.text === '[' || token.text === ']') openLists += token.text === '[' ? 1 : -1;
    if (tokens[i + 1]?.text === ':') blocks.at(-1)?.keys.add(token.text);
  };
  const column = ({ start }: Partial<Span>): number => file.lines.positionAt(start ?? 0).column;
  for (let i = 0; i <= index; i++) {
    const token = tokens[i];
    if (token.kind === 'comment' && i < index) continue;
    const startsLine = i > 0 && /[\r\n]/.test(text.slice(endOfCodeBefore(tokens, i), token.start));
    if (startsLine && !token.continues && statement.length > 0 && token.kind !== 'outline') {
      if (openLists > 0 && (token.text === ']' || column(token) > column(statement[0]))) statement.push(LINE_END);
      else [statement, openLists] = [[], 0];
    }
    if (i < index) take(token, i);
  }
  for (const key of keysAfter(tokens, index)) blocks.at(-1)?.keys.add(key);
  return { blocks, before: statement, token: tokens[index] };
}

/** The tokens of a stretch of text with the placeholder put in at the cursor, and the index of the one that holds it. */
export function tokensAround(
  language: Language,
  text: string,
  from: number,
  offset: number,
  to: number,
): { tokens: SourceToken[]; index: number } {
  const at = offset - from;
  const tokens = language.tokenize(text.slice(from, offset) + PLACEHOLDER + text.slice(offset, to));
  const index = tokens.findIndex(({ start, end }) => start <= at && at + PLACEHOLDER.length <= end);
  const inFile = (position: number): number => from + position - (position > at ? PLACEHOLDER.length : 0);
  return { tokens: tokens.map((token) => ({ ...token, start: inFile(token.start), end: inFile(token.end) })), index };
}

function endOfCodeBefore(tokens: SourceToken[], index: number): number {
  let i = index - 1;
  while (i > 0 && tokens[i].kind === 'comment') i--;
  return tokens[i].end;
}

function keysAfter(tokens: SourceToken[], index: number): string[] {
  const keys: string[] = [];
  for (let i = index + 1, depth = 0; i < tokens.length && depth >= 0; i++) {
    if (tokens[i].text === '{' || tokens[i].text === '}') depth += tokens[i].text === '{' ? 1 : -1;
    if (depth === 0 && tokens[i + 1]?.text === ':') keys.push(tokens[i].text);
  }
  return keys;
}

function anchorFor(file: ProjectFile, offset: number): { start: number; enclosing: Item[] } {
  const chain: Declaration[] = [];
  for (let list = file.facts.declarations; ;) {
    const last = lastBefore(list, offset, ({ start }) => start);
    if (last) chain.push(last);
    if (last?.form !== 'item' || !last.members) break;
    list = last.members;
  }
  const enclosing = chain
    .slice(0, -1)
    .flatMap((fact) => lastBefore(file.entities, fact.start + 1, (entity) => entity.fact.start) ?? [])
    .filter((entity) => entity.form === 'item');
  return { start: chain.at(-1)?.start ?? 0, enclosing };
}

function headOf({ file, fact }: Item, language: Language): Token[] {
  const named = Math.max(fact.kind.end, fact.name?.end ?? 0);
  // A language's own fact, such as `extends Car`, may stand before the brace.
  const [first] = fact.ownMembers ?? [];
  const titled = Math.max(named, fact.title?.end ?? 0);
  const isInHead = first && !file.text.slice(titled, Math.max(titled, first.start)).includes('{');
  const end = isInHead ? Math.max(titled, first.end) : titled;
  const tokens = language.tokenize(file.text.slice(fact.start, end)).filter(({ kind }) => kind !== 'comment');
  return [...tokens, { kind: 'symbol', text: '{' }];
}

/** The innermost item in whose body a site is. */
export function itemAround({ blocks }: Site): Item | undefined {
  return blocks.findLast(({ item }) => item)?.item;
}

/** All tokens that lead to the cursor's: the heads of the blocks, and the statement so far. */
export function tokensBefore({ blocks, before }: Site): Token[] {
  return [...blocks.flatMap(({ head }) => head), ...before];
}
