import type { ParsedFile } from '@weft-lang/common';
import type { Lexicon } from '../lexer/lexicon.js';
import { is, syntaxProblem } from '../lexer/token.js';
import { parserTokens } from '../lexer/tokens.js';
import type { TreeParser } from './tree-parser.js';

export function parseFile(parser: TreeParser, lexicon: Lexicon, text: string, offset?: number): ParsedFile {
  const { tokens, comments, problems } = parserTokens(text, lexicon);
  const file: ParsedFile = { text, root: undefined, comments, problems, damage: [], cuts: new Set() };
  if (offset) for (const token of tokens) [token.start, token.end] = [token.start + offset, token.end + offset];
  const fail = (): void => {
    const token = tokens[parser.failure?.index ?? parser.index];
    problems.push(syntaxProblem(token, token.image ? `'${token.image}' cannot stand here` : 'This line is incomplete'));
    file.cuts.add(tokens[parser.index - 1]?.end);
  };
  const readBlock = (parseStatement: () => void): void => {
    const { brackets } = parser;
    for (let first; !is((first = tokens[parser.index]), 'EOF') && !is(first, '}');) {
      parseStatement();
      if (!parser.failure) continue;
      fail();
      file.damage.push(first.start);
      let i = parser.index;
      for (let depth = 0; !is(tokens[i], 'EOF') && (depth > 0 || !is(tokens[i], 'EOL')); i++) {
        depth += is(tokens[i], '{') ? 1 : is(tokens[i], '}') ? -1 : 0;
      }
      parser.failure = undefined;
      parser.brackets = brackets;
      parser.moveTo(Math.min(i + 1, tokens.length - 1));
    }
  };
  file.root = parser.read(tokens, readBlock, offset === undefined ? undefined : 'Expression');
  if (offset !== undefined && (parser.failure || parser.index < tokens.length - 2)) fail();
  for (const token of tokens) if (token.problem) problems.push(token.problem);
  file.damage.sort((a, b) => a - b);
  parser.release();
  return file;
}
