import { CommonAstReflection, FormulaGrammar, Lowering, type ParsedFile } from '@weft-lang/common';
import type { Expression, Problem } from '@weft-lang/model';
import { lexiconOf, parserOf } from './parser/built.js';
import { parseExpression } from './parser/parse.js';

const formula = { grammar: FormulaGrammar, reflection: CommonAstReflection };

function parse(text: string, offset: number): ParsedFile {
  return parseExpression(parserOf(formula), lexiconOf(formula), text, offset);
}

/** Reads one expression that stands in no file. Spans are offsets in `text`. */
export function readExpression(text: string): { expression: Expression; problems: Problem[] } {
  const file = parse(text, 0);
  const expression = new Lowering(file, parse).optionalExpression(file.root);
  return { expression: expression ?? { form: 'missing', start: 0, end: text.length }, problems: file.problems };
}
