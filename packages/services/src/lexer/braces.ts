import type { Problem } from '@weft-lang/model';
import type { Lexicon } from './lexicon.js';
import { is, isWord, makeToken, syntaxProblem, type Token } from './token.js';

interface Block {
  brace: Token;
  /** The index of the first token on the line that opens the block. */
  head: number;
  /** Whether anything in the block is set off from its head, so that its layout shows where it ends. */
  isIndented: boolean;
}

/** How a message names the statement whose first token is at `head`. */
function describe(tokens: Token[], head: number): string {
  const [first, second] = [tokens[head], tokens[head + 1]];
  if (!isWord(first)) return 'this block';
  const named = second?.indent < 0 && (isWord(second) || (is(second, 'STRING') && second.image.length < 40));
  return named ? `${first.image} ${second.image}` : `\`${first.image}\``;
}

/**
 * Adds the braces that a file lacks where its indentation shows that they belong, so that one missing brace is one
 * error, at its block, and the items after it stay where they are.
 */
export function withBalancedBraces(tokens: Token[], { types }: Lexicon, problems: Problem[]): Token[] {
  let unclosed = 0;
  let unopened = 0;
  for (const { tokenType } of tokens) {
    if (tokenType === types['{']) unclosed++;
    else if (tokenType !== types['}']) continue;
    else if (unclosed > 0) unclosed--;
    else unopened++;
  }
  if (unclosed + unopened === 0) return tokens;

  const result: Token[] = [];
  const blocks: Block[] = [];
  const fileIndents = tokens.some((token) => token.indent > 0);
  let head = 0;
  // Each search goes back through the file, so the number that may fail is bounded.
  let searches = 200;
  const indentOf = (block: Block): number => result[block.head].indent;
  const close = (): void => {
    const block = blocks.pop()!;
    const hint = 'Add `}` after its last member.';
    const problem = syntaxProblem(block.brace, `The \`{\` of ${describe(result, block.head)} is never closed`, hint);
    const { end } = result.at(-1)!;
    result.push(makeToken(types['}'], '}', end, end, problem));
    unclosed--;
  };
  const open = (indent: number): boolean => {
    let next = result.length;
    let line = next - 1;
    for (; line >= 0 && (result[line].indent < 0 || result[line].indent > indent); line--) {
      if (result[line].indent >= 0) next = line;
    }
    if (line < 0 || result[line].indent !== indent || !isWord(result[line]) || is(result[line + 1], ':')) return false;
    if (result.slice(line, next).some((token) => is(token, '{') || is(token, '}'))) return false;
    const { end } = result[next - 1];
    const problem = syntaxProblem(
      { start: end, end },
      `A \`{\` is missing after ${describe(result, line)}`,
      undefined,
      ' {',
    );
    result.splice(next, 0, makeToken(types['{'], '{', end, end, problem));
    return true;
  };

  tokens.forEach((token, i) => {
    const { indent } = token;
    const closes = is(token, '}');
    if (indent >= 0 && !is(token, '{')) {
      const startsItem = isWord(token) && tokens[i + 1] && isWord(tokens[i + 1]) && is(tokens[i + 2], 'STRING');
      for (let block; unclosed > 0 && (block = blocks.at(-1)); close()) {
        const isOutside = closes ? indent < indentOf(block) : indent <= indentOf(block);
        if (!isOutside || !(block.isIndented || fileIndents || startsItem)) break;
      }
      head = result.length;
    }
    const block = blocks.at(-1);
    if (block && (indent < 0 ? head === block.head : indent > indentOf(block))) block.isIndented = true;
    if (is(token, '{')) blocks.push({ brace: token, head: Math.min(head, result.length), isIndented: false });
    else if (closes) {
      const isInner = unopened > 0 && indent >= 0 && (!block || indent > indentOf(block));
      const isOpened = isInner && searches > 0 && open(indent);
      if (isInner && !isOpened) searches--;
      // At the end of a member's line, a brace does not close a block whose next line is still indented.
      const isEarly =
        unopened > 0 && indent < 0 && block && head !== block.head && tokens[i + 1]?.indent > indentOf(block);
      if (isOpened) unopened--;
      else if (isEarly || !blocks.pop()) {
        unopened--;
        problems.push(
          syntaxProblem(token, 'This `}` closes nothing', 'Remove it, or add the `{` that it belongs to.', ''),
        );
        return;
      }
    }
    result.push(token);
  });
  while (blocks.length > 0) close();
  return result;
}
