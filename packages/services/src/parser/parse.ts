import type { ParsedFile } from '@weft-lang/common';
import type { Problem } from '@weft-lang/model';
import type { Lexicon } from '../lexer/lexicon.js';
import { endOfLine, is, makeToken, syntaxProblem, type Token } from '../lexer/token.js';
import { parserTokens } from '../lexer/tokens.js';
import { describeFailure } from '../recovery/describe-failure.js';
import { findMend } from '../recovery/find-mend.js';
import type { Placement } from '../recovery/placement.js';
import type { Site } from '../recovery/site.js';
import { StatementReader, type Stray } from '../recovery/statement-reader.js';
import type { Node } from './nodes.js';
import type { Failure, TreeParser } from './tree-parser.js';

export function parseFile(
  parser: TreeParser,
  lexicon: Lexicon,
  placement: Placement,
  text: string,
): ParsedFile & { strays: Stray[] } {
  const { tokens, comments, problems } = parserTokens(text, lexicon);
  const file: ParsedFile = {
    text,
    root: undefined,
    comments,
    problems,
    damage: problems.map(({ start }) => start),
    cuts: new Set(),
  };
  const reader = new StatementReader(parser, lexicon, placement, file);
  file.root = parser.read(tokens, reader.readBlock);
  // Only a part of the entry rule that stands outside its loop can leave a failure, or tokens.
  const stop = tokens[parser.index];
  if (problems.length === 0 && (parser.failure || !is(stop, 'EOF')) && !tokens.some(({ problem }) => problem)) {
    file.damage.push(stop.start);
    problems.push(
      syntaxProblem(stop, 'The file cannot be read from here on', 'Something is missing or misplaced here.'),
    );
  }
  parser.release();
  const isTooDeep = problems.some(({ code }) => code === 'limit-exceeded');
  for (const { problem, start, image } of tokens) {
    if (!problem || (isTooDeep && image === '}')) continue;
    file.damage.push(start);
    problems.push(problem);
  }
  file.damage.sort((a, b) => a - b);
  return { ...file, problems: firstOfEachLine(problems, text), strays: reader.strays };
}

/** A second syntax error on a line is nearly always the first one again, or follows from it. */
function firstOfEachLine(problems: Problem[], text: string): Problem[] {
  let reportedUntil = -1;
  return problems
    .sort((a, b) => a.start - b.start)
    .filter(({ start }) => {
      if (start <= reportedUntil) return false;
      reportedUntil = endOfLine(text, start);
      return true;
    });
}

/** Parses one expression, whose first character stands at `offset`. It has at most one problem. */
export function parseExpression(parser: TreeParser, lexicon: Lexicon, text: string, offset: number): ParsedFile {
  const scanned = parserTokens(text, lexicon);
  for (const { problem } of scanned.tokens) if (problem) scanned.problems.push(problem);
  for (const span of offset > 0 ? [...scanned.tokens, ...scanned.problems] : []) {
    span.start += offset;
    span.end += offset;
  }
  const eof = scanned.tokens.pop()!;
  const tokens = scanned.tokens.length > 0 ? scanned.tokens : [makeToken(lexicon.types.EOL, '', offset, offset)];
  const read = (input: Token[]): { root?: Node; failure?: Failure } => {
    const readFields = (parseField: () => void): void => {
      while (!parser.failure && !is(parser.tokens[parser.index], '}')) parseField();
    };
    const root = parser.read([...input, eof], readFields, 'Expression');
    const index = is(input[parser.index], 'EOL') ? parser.index + 1 : parser.index;
    return {
      root,
      failure: parser.failure ?? (index < input.length ? { index, expected: [lexicon.types.EOL] } : undefined),
    };
  };
  const { root, failure } = read(tokens);
  const file: ParsedFile = {
    text,
    root,
    comments: [],
    problems: scanned.problems.slice(0, 1),
    damage: [],
    cuts: new Set(),
  };
  if (failure) {
    const site: Site = {
      tokens,
      failure: { ...failure, index: Math.min(failure.index, tokens.length - 1) },
      place: 'expression',
      lexicon,
      kinds: new Map(),
      attributes: new Set(),
      hints: {},
      source: ({ start, end }) => text.slice(start - offset, end - offset),
      fits: (edited) => !read(edited).failure,
    };
    const mend = tokens.length < 1000 ? findMend(site) : undefined;
    if (file.problems.length === 0) file.problems.push(mend?.problem ?? describeFailure(site));
    if (mend) file.root = read(mend.tokens).root;
    else if (root) {
      file.cuts.add(root.$end);
      file.damage.push(root.$end);
    }
  }
  parser.release();
  return file;
}
