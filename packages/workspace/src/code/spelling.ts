import type { SyntaxNode } from '@lezer/common';

// What formatters change besides the spaces between tokens.

/** A comma before a closing bracket. One that makes a tuple of one, or a hole in an array, means something. */
export function isSpareComma(node: SyntaxNode): boolean {
  if (node.name !== ',' || node.prevSibling?.name === ',' || node.prevSibling?.name === '[') return false;
  let next = node.nextSibling;
  while (next?.name.endsWith('Comment')) next = next.nextSibling;
  if (!next || !/^[)\]}>]$/.test(next.name)) return false;
  return !/Tuple|Subscript|Parenthesized|Tokens/.test(node.parent!.name) || node.parent!.getChildren(',').length > 1;
}

/** A piece of a string, with one kind of quotes. A quote inside it stays what it is, but needs no escape. */
export function withPlainQuotes(token: string, node: SyntaxNode, text: string): string {
  const string = node.name === 'Escape' ? node.parent! : node;
  if (!/^(Format)?String$/.test(string.name)) return token;
  if (node !== string) return token.replace(/^\\(?=["']$)/, '');
  const whole = text.slice(string.from, string.to);
  const quotes = /^\w*('''|"""|'|")/.exec(whole)?.[1];
  if (!quotes?.startsWith("'")) return token;
  const plain = '"'.repeat(quotes.length);
  const opened = whole.startsWith(token) ? token.replace(quotes, plain) : token;
  return whole.endsWith(token) && opened.endsWith(quotes) ? opened.slice(0, -quotes.length) + plain : opened;
}

const C_TOKEN =
  /\/\*.*?\*\/|\/\/[^\n]*|\\\s*\n|(\w*"(?:[^"\\]|\\.)*"|\w*'(?:[^'\\]|\\.)*'|[\w.]+|<<=|>>=|->|##|::|([-+&|<>])\2|[-+*/%&|^<>=!]=|\S)/gs;

/** The text of a macro, which the parser leaves in one piece, without its layout and comments. */
export function macroTokens(body: string): string {
  return [...body.matchAll(C_TOKEN)].flatMap((match) => match[1] ?? []).join(' ');
}
