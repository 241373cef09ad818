import type { AstReflection, Grammar } from 'langium';
import { createLexicon, type Lexicon } from '../lexer/lexicon.js';
import { TreeParser } from './tree-parser.js';

interface Source {
  grammar: () => Grammar;
  reflection: new () => AstReflection;
}

const lexicons = new WeakMap<Source['grammar'], Lexicon>();
const parsers = new WeakMap<Source['grammar'], TreeParser>();

/** Built at its first use, and once. */
export function lexiconOf({ grammar }: Source): Lexicon {
  if (!lexicons.has(grammar)) lexicons.set(grammar, createLexicon(grammar()));
  return lexicons.get(grammar)!;
}

/** Built at its first use, and once. */
export function parserOf(source: Source): TreeParser {
  const { grammar, reflection } = source;
  if (!parsers.has(grammar)) parsers.set(grammar, new TreeParser(grammar(), lexiconOf(source), new reflection()));
  return parsers.get(grammar)!;
}
