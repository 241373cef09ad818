import { startsStatement } from '../lexer/line-ends.js';
import { endOfLine, is, type Token } from '../lexer/token.js';

/**
 * The tokens of the statement at `first` that failed at `stop`, up to its EOL or the `{` of its body.
 * The line of an attribute is taken whole, since unquoted prose may hold braces and semicolons.
 */
export function headOf(tokens: Token[], first: number, stop: number, text: string): Token[] {
  const isProse =
    is(tokens[first + 1], ':') && /^(text|rationale)$/.test(tokens[first].image) && !is(tokens[first + 2], 'STRING');
  const proseEnd = isProse && tokens[first].indent >= 0 ? endOfLine(text, tokens[first].start) : 0;
  let lists = 0;
  let last = first;
  for (; !is(tokens[last], 'EOF') && last < Math.max(first + 1000, stop); last++) {
    const token = tokens[last];
    lists += is(token, '[') ? 1 : is(token, ']') ? -1 : 0;
    if (
      last < stop ||
      (token.start < proseEnd &&
        (token.image !== '' || (is(tokens[last + 1], '}') && tokens[last + 1].start < proseEnd)))
    )
      continue;
    if (is(token, '{') || (is(token, 'EOL') && (lists <= 0 || leavesList(tokens, last + 1)))) break;
  }
  return tokens.slice(first, last + 1);
}

function leavesList(tokens: Token[], next: number): boolean {
  return is(tokens[next], '}') || is(tokens[next], 'EOF') || startsStatement(tokens, next);
}

/**
 * The index at which the next statement starts, after one that starts at `first` and was read up to `stop`.
 * The lines below that are indented deeper than its own count as part of it.
 */
export function endOfStatement(tokens: Token[], first: number, stop: number): number {
  const { indent } = tokens[first];
  let braces = 0;
  let lists = 0;
  for (let i = first; ; i++) {
    const token = tokens[i];
    if (is(token, 'EOF') || (is(token, '}') && braces === 0)) return i;
    braces += is(token, '{') ? 1 : is(token, '}') ? -1 : 0;
    lists += is(token, '[') ? 1 : is(token, ']') ? -1 : 0;
    if (i < stop || braces > 0 || !is(token, 'EOL')) continue;
    const next = tokens[i + 1];
    const isDeeper = indent >= 0 && next.indent > indent && !is(next, '}');
    if (!isDeeper && (lists <= 0 || leavesList(tokens, i + 1))) return i + 1;
  }
}
