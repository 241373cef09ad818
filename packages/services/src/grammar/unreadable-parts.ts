import { FormulaGrammar } from '@weft-lang/common';
import type { Lexicon } from '../lexer/lexicon.js';
import { withLineEnds } from '../lexer/line-ends.js';
import { is, makeToken, type Token } from '../lexer/token.js';
import type { Failure, TreeParser } from '../parser/tree-parser.js';
import { allParts, type Instance, type Part } from './parts.js';
import type { Sampler } from './samples.js';

/** How many texts of a part must fail before it counts as unreadable. One that fails only for some texts is in use. */
const attempts = 300;

/** Where the parser stopped in a sample. */
interface Stop extends Failure {
  tokens: Token[];
  /** Whether it took the token for the start of a statement. */
  isAtStatement: boolean;
}

/** Writes texts for each of the language's own alternatives, options and loops, and tells of those for which the parser refuses every one. */
export function* unreadableParts(
  instances: Instance[],
  sampler: Sampler,
  parser: TreeParser,
  lexicon: Lexicon,
): Iterable<string> {
  const read = new Set<Part>();
  const common = new Set(FormulaGrammar().rules.map(({ name }) => name));
  const branches = instances
    .filter(({ name }) => !common.has(name))
    .flatMap(({ body }) => allParts(body))
    .filter((part) => part === instances[0].body || (part.parent && part.parent.form !== 'sequence'));
  for (const branch of branches) {
    let first: Stop | undefined;
    for (let attempt = 0; attempt < attempts && !read.has(branch); attempt++) {
      const sample = sampler.through(branch, Math.ceil(Math.sqrt(attempt) / 2));
      if (!sample) continue;
      const stop = stopIn(tokensOf(sample.tokens, lexicon), parser);
      if (stop) first ??= stop;
      else for (const part of sample.parts) read.add(part);
    }
    if (first && !read.has(branch)) yield describe(branch, first);
  }
}

/** The tokens that the scanner would make of the sample. */
function tokensOf(names: string[], lexicon: Lexicon): Token[] {
  const tokens = names.map((name, i) => {
    const isWord =
      name === 'ID' || (lexicon.words.has(name) && !lexicon.connectives.has(name) && !lexicon.afterCounts.has(name));
    const isUnit = isWord && names[i - 1] === 'NUMBER' && names[i + 1] !== ':';
    return makeToken(lexicon.types[isUnit ? 'UNIT' : name], name, i, i + 1);
  });
  return withLineEnds(tokens, lexicon, tokens.length);
}

function stopIn(tokens: Token[], parser: TreeParser): Stop | undefined {
  let statement = -1;
  parser.read(tokens, (parseStatement) => {
    while (!parser.failure && !is(tokens[parser.index], '}') && !is(tokens[parser.index], 'EOF')) {
      const index = (statement = parser.index);
      if (is(tokens[index], 'EOL')) parser.moveTo(index + 1);
      else parseStatement();
      if (parser.index === index) parser.failure ??= { index, expected: [] };
    }
  });
  const { index } = parser;
  const failure = parser.failure ?? (index < tokens.length - 2 ? { index, expected: [] } : undefined);
  return failure && { ...failure, tokens, isAtStatement: failure.index === statement };
}

function describe(branch: Part, stop: Stop): string {
  const subject =
    branch.form === 'call'
      ? `The rule \`${branch.callee.name}\` cannot be read where \`${branch.rule}\` uses it.`
      : `A part of the rule \`${branch.rule}\` cannot be read.`;
  const shown = ({ image }: Token): string => image || 'EOL';
  const { tokens, index } = stop;
  const text = tokens.slice(0, -2).map(shown).join(' ');
  const place = is(tokens[index], 'EOF') ? 'the end' : `\`${shown(tokens[index])}\``;
  return `${subject} The grammar allows \`${text}\`, but the parser stops at ${place}. ${adviceFor(branch, stop)}`;
}

function adviceFor(branch: Part, { tokens, index, expected, isAtStatement }: Stop): string {
  if (is(tokens[index], 'UNIT') && tokens[index].image !== 'UNIT') {
    return 'A word after a number is a unit. Write UNIT for it, or put a keyword or a sign between them.';
  }
  if (is(tokens[index], 'EOL') && is(tokens[index + 1], '}') && expected.some(({ name }) => name === '}')) {
    return "There is an EOL before each `}`. Write `EOL '}'`, or end each turn of the loop with EOL.";
  }
  if (isAtStatement || followsBlockLoop(branch)) {
    return 'The first loop of a file, or after `{`, reads all up to its end. Make what follows it an alternative in that loop.';
  }
  return (
    'It chooses between alternatives by their first three tokens, and enters an option or a loop whose start fits. ' +
    'Give each a keyword of its own within three tokens, or write their common start once, before the choice.'
  );
}

function followsBlockLoop(part: Part): boolean {
  const { parent } = part;
  if (!parent) return false;
  const before = parent.form === 'sequence' ? parent.parts.slice(0, parent.parts.indexOf(part)) : [];
  const brace = before.findLastIndex((other) => other.form === 'token' && other.name === '{');
  return (brace >= 0 && before[brace + 1]?.form === 'loop') || followsBlockLoop(parent);
}
