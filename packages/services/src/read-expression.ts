import { CommonAstReflection, FormulaGrammar, Lowering, type ParsedFile } from '@weft-lang/common';
import type { Expression, Problem } from '@weft-lang/model';
import { createLexicon, type Lexicon } from './lexer/lexicon.js';
import { parseExpression } from './parser/parse.js';
import { TreeParser } from './parser/tree-parser.js';

let lexicon: Lexicon | undefined;
let parser: TreeParser | undefined;

function parse(text: string, offset: number): ParsedFile {
  lexicon ??= createLexicon(FormulaGrammar());
  parser ??= new TreeParser(FormulaGrammar(), lexicon, new CommonAstReflection());
  return parseExpression(parser, lexicon, text, offset);
}

/** Reads one expression that stands in no file. Spans are offsets in `text`. */
export function readExpression(text: string): { expression: Expression; problems: Problem[] } {
  const file = parse(text, 0);
  const expression = new Lowering(file, parse).optionalExpression(file.root);
  return { expression: expression ?? { form: 'missing', start: 0, end: text.length }, problems: file.problems };
}
