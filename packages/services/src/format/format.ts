import type { Facts, Problem } from '@weft-lang/model';
import { createFactReader } from '../fact-reader.js';
import type { Language } from '../language.js';
import { arrange } from './arrange.js';
import { findLandmarks } from './landmarks.js';
import { markTokens } from './marked-tokens.js';
import { print } from './print.js';
import { sameMeaning } from './same-meaning.js';

export interface FormattedText {
  text: string;
  /** Why the text was left as it is: its first syntax error, or `format` if a new layout would change its meaning. */
  problem?: Problem;
}

/** Lays out a file of any language built on the common grammar. Never throws. */
export function format(language: Language, text: string): FormattedText {
  const read = createFactReader([language]);
  const facts = read(language, text);
  const problem = firstError(facts);
  if (problem) return { text, problem };

  const pieces = arrange(markTokens(text, language.tokenize(text)), findLandmarks(language, text, facts));
  const formatted = print(pieces, text);
  if (formatted === text) return { text };

  const factsAfter = read(language, formatted);
  if (!firstError(factsAfter) && sameMeaning(text, facts, formatted, factsAfter)) return { text: formatted };
  const message = 'Weft cannot lay out this file without changing what it says';
  const hint = 'Please report this. Meanwhile, `// weft-format: off` and `on` protect a part of the file.';
  return { text, problem: { code: 'format', start: 0, end: 0, message, hint } };
}

function firstError({ problems }: Facts): Problem | undefined {
  return problems
    .filter(({ code }) => code === 'syntax' || code === 'limit-exceeded')
    .sort((a, b) => a.start - b.start)[0];
}
