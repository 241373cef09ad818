import { withBalancedBraces } from './braces.js';
import type { Lexicon } from './lexicon.js';
import { withLineEnds } from './line-ends.js';
import { type Scan, scan } from './scanner.js';

/** The tokens that a parser takes: with balanced braces, with EOL, and with EOF last. */
export function parserTokens(text: string, lexicon: Lexicon): Scan {
  const { tokens, comments, problems } = scan(text, lexicon);
  return {
    tokens: withLineEnds(withBalancedBraces(tokens, lexicon, problems), lexicon, text.length),
    comments,
    problems,
  };
}
