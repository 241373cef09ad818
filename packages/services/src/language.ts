import { lowerFile, Lowering, type LoweringVisitor, type StatementCases } from '@weft-lang/common';
import { type Facts, type LanguageDefinition, noteWording } from '@weft-lang/model';
import type { AstNode, AstReflection, Grammar } from 'langium';
import { faultOfGrammar } from './grammar/check-grammar.js';
import type { SyntaxHints } from './hints.js';
import { type SourceToken, sourceTokens } from './lexer/source-tokens.js';
import { lexiconOf, parserOf } from './parser/built.js';
import { parseExpression, parseFile } from './parser/parse.js';
import { Placement } from './recovery/placement.js';
import { adoptStrays } from './recovery/strays.js';

/** What a language's author supplies. */
export interface LanguageSource<Types extends { Statement: AstNode }> extends LanguageDefinition {
  /** From the generated `grammar.ts`. */
  grammar: () => Grammar;
  /** From the generated `ast.ts`. */
  reflection: new () => AstReflection;
  lowering: LoweringVisitor<Types>;
  hints?: SyntaxHints;
  /** Loads the grammar only when it is needed. For a language whose own tests define it once without this. */
  skipGrammarCheck?: boolean;
}

export interface Keywords {
  /** Every keyword that is a word. A kind of item is a name, and is not among them. */
  all: string[];
  /** Those that can start a line outside any braces. */
  declarations: string[];
  /** Those that can start a line in the body of an item. */
  members: string[];
}

/**
 * A language carries its own way to read a file, and only plain data crosses that border. So it works in a program
 * that has bundled another copy of Langium.
 */
export interface Language extends LanguageDefinition {
  grammar: () => Grammar;
  reflection: new () => AstReflection;
  hints?: SyntaxHints;
  /** The other languages let a message name the kind of file in which a misplaced declaration belongs. */
  read(text: string, others?: readonly Language[]): Facts;
  /** The tokens and comments of any text, in order. Only white space lies between them. */
  tokenize(text: string): SourceToken[];
  keywords(): Keywords;
}

/** Throws for a grammar with a part that the parser cannot read, since its valid text would be reported as a mistake. */
export function defineLanguage<Types extends { Statement: AstNode }>(source: LanguageSource<Types>): Language {
  const { lowering, skipGrammarCheck, ...definition } = source;
  const fault = skipGrammarCheck ? undefined : faultOfGrammar(source.grammar(), new source.reflection());
  if (fault) throw new Error(`The grammar of the ${source.name} language must be changed by its author. ${fault}`);
  return {
    ...definition,
    // Not enumerable, so that semantics which are built on a copy of these do not pass for them.
    semantics: source.semantics && Object.defineProperty({ ...source.semantics }, 'owner', { value: source.name }),

    read(text, others = []) {
      const [lexicon, parser] = [lexiconOf(source), parserOf(source)];
      const file = parseFile(parser, lexicon, new Placement(definition, lexicon, others), text);
      const lower = new Lowering(file, (part, offset) => parseExpression(parser, lexicon, part, offset));
      const facts = adoptStrays(lowerFile(lower, lowering as StatementCases), file.strays, text);
      noteWording(facts.declarations, text);
      return facts;
    },

    tokenize: (text) => sourceTokens(text, lexiconOf(source)),

    keywords() {
      const { words, topLevel, members } = lexiconOf(source);
      return { all: [...words.keys()], declarations: [...topLevel], members: [...members] };
    },
  };
}
