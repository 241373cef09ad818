import { lowerFile, Lowering, type LoweringVisitor, type StatementCases } from '@weft-lang/common';
import type { Facts, LanguageDefinition } from '@weft-lang/model';
import type { AstNode, AstReflection, Grammar } from 'langium';
import { createLexicon, type Lexicon } from './lexer/lexicon.js';
import { parseFile } from './parser/file-parser.js';
import { TreeParser } from './parser/tree-parser.js';

/** What a language's author supplies. */
export interface LanguageSource<Types extends { Statement: AstNode }> extends LanguageDefinition {
  /** From the generated `grammar.ts`. */
  grammar: () => Grammar;
  /** From the generated `ast.ts`. */
  reflection: new () => AstReflection;
  lowering: LoweringVisitor<Types>;
}

/**
 * A language carries its own way to read a file, and only plain data crosses that border. So it works in a program
 * that has bundled another copy of Langium.
 */
export interface Language extends LanguageDefinition {
  grammar: () => Grammar;
  reflection: new () => AstReflection;
  /** The other languages let a message name the kind of file in which a misplaced declaration belongs. */
  read(text: string, others?: readonly Language[]): Facts;
}

/** Builds nothing until the language reads its first file. */
export function defineLanguage<Types extends { Statement: AstNode }>(source: LanguageSource<Types>): Language {
  const { lowering, ...definition } = source;
  let lexicon: Lexicon | undefined;
  let parser: TreeParser | undefined;
  return {
    ...definition,
    read(text) {
      lexicon ??= createLexicon(source.grammar());
      parser ??= new TreeParser(source.grammar(), lexicon, new source.reflection());
      const lower = new Lowering(parseFile(parser, lexicon, text), (part, at) =>
        parseFile(parser!, lexicon!, part, at),
      );
      return lowerFile(lower, lowering as StatementCases);
    },
  };
}
