import type { SourceToken } from '../lexer/source-tokens.js';

export interface MarkedToken extends SourceToken {
  /** The white space before it, as written. */
  gap: string;
  /** Line ends before it: 2 stands for any number of blank lines. */
  breaks: number;
  /** No code stands before it on its line. */
  isFirst: boolean;
  /** Formatting is off for the token and the gap before it. */
  frozen: boolean;
  /** It is part of what looks like a tolerance on a drawing. Only its spaces show that, and the checker warns by them. */
  keepsGap: boolean;
  /** The start of the next token, from this one on, whose line must keep the tokens that it has. */
  nextPin: number;
}

export const lineEnds = /\r\n?|\n/g;

const deviations = /(?<= )[-+]\d[\d.]*(?: ?[^-+*/()\s\d,;]+)?(?: |\/ ?)[-+]\d/y;

const directive = /^[^\S\r\n]*\/\/[^\S\r\n]*weft-format:[^\S\r\n]*(off|on)\b/gm;

export function markTokens(text: string, source: SourceToken[]): MarkedToken[] {
  const tokens: MarkedToken[] = [];
  const usesDirectives = text.includes('weft-format');
  let isOff = false;
  let freezesNext = false;
  let isLineFrozen = false;
  let keptUntil = 0;
  for (const token of source) {
    const previous = tokens.at(-1);
    const gap = text.slice(previous?.end ?? 0, token.start);
    const least = previous && endsLine(previous) && token.kind !== 'outline' ? 1 : 0;
    const breaks = Math.max(least, Math.min(2, gap.match(lineEnds)?.length ?? 0));
    const isFirst = breaks > 0 || !previous || (previous.kind === 'comment' && previous.isFirst);
    const { kind, start, end, continues } = token;
    deviations.lastIndex = start;
    if (kind === 'symbol' && deviations.test(text)) keptUntil = deviations.lastIndex;
    tokens.push({
      kind,
      start,
      end,
      continues,
      text: token.text,
      gap,
      breaks,
      isFirst,
      frozen: isOff || freezesNext,
      keepsGap: start < keptUntil && !/^[([,;:=]$/.test(previous?.text ?? ''),
      nextPin: 0,
    });
    if (!usesDirectives) continue;
    if (breaks > 0) isLineFrozen = isOff || freezesNext;

    const switches = kind === 'comment' || kind === 'outline' ? [...token.text.matchAll(directive)] : [];
    // Steps are told by their indentation, so they stay as a whole, with the lines that open and end them.
    freezesNext = kind === 'outline' && (isOff || switches.length > 0 || isLineFrozen);
    for (let i = tokens.length - 1; freezesNext && i >= 0; i--) {
      tokens[i].frozen = true;
      if (tokens[i].breaks > 0 || (tokens[i].kind === 'outline' && i < tokens.length - 1)) break;
    }
    if (switches.length > 0 && !token.text.startsWith('/*')) isOff = switches.at(-1)![1] === 'off';
  }

  let nextPin = Infinity;
  let nextCode: MarkedToken | undefined;
  for (let i = tokens.length - 1; i >= 0; i--) {
    const token = tokens[i];
    // Alone on a line, or at its start and before a brace, `not` and `if` would be names.
    const dangles = (token.text === 'not' || token.text === 'if') && (nextCode?.isFirst || nextCode?.text === '{');
    // At the start of a line, a name that a comment parts from its arguments would begin a statement.
    const isParted = tokens[i + 1]?.kind === 'comment' && nextCode?.text === '(' && /name|keyword/.test(token.kind);
    const silences = token.kind === 'comment' && token.text.includes('weft-ignore');
    if (token.frozen || dangles || isParted || silences) nextPin = token.start;
    token.nextPin = nextPin;
    if (token.kind !== 'comment') nextCode = token;
  }
  return tokens;
}

/** Whether what follows the token starts a line. To the parser, a comment of several lines ends one. */
export function endsLine({ kind, text }: SourceToken): boolean {
  return kind === 'outline' || (kind === 'comment' && (!text.startsWith('/*') || /[\r\n]/.test(text)));
}
