import { LineIndex, type Problem } from '@weft-lang/model';
import {
  createToken,
  type IRecognitionException,
  type IToken,
  Lexer as ChevrotainLexer,
  type TokenType,
} from 'chevrotain';
import {
  type AstNode,
  createParser,
  type LangiumCoreServices,
  LangiumParser,
  type Lexer,
  type LexerResult,
  type ParseResult,
  type ParserOptions,
} from 'langium';
import { createLexicon, type Lexicon } from '../lexer/lexicon.js';
import { parserTokens } from '../lexer/tokens.js';
import { runningRules } from '../parser/internals.js';

/** Langium's tokens have lines and columns, and an inclusive end. One of no width stays out of the syntax tree. */
function locatedToken(lines: LineIndex, tokenType: TokenType, image: string, start: number, end: number): IToken {
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return {
    tokenType,
    tokenTypeIdx: tokenType.tokenTypeIdx!,
    image,
    startOffset: start,
    endOffset: end - 1,
    startLine: from.line,
    startColumn: from.column,
    endLine: to.line,
    endColumn: to.column - 1,
  };
}

/** Gives Langium's parser the tokens from which facts are read. */
export class DocumentLexer implements Lexer {
  /** While set, any text has no tokens. */
  isMuted = false;
  private readonly lexicon: Lexicon;
  private readonly lineComment = createToken({ name: 'LINE_COMMENT', pattern: ChevrotainLexer.NA });
  private readonly blockComment = createToken({ name: 'BLOCK_COMMENT', pattern: ChevrotainLexer.NA });

  constructor(services: LangiumCoreServices) {
    this.lexicon = createLexicon(services.Grammar);
  }

  get definition(): Lexicon['types'] {
    return this.lexicon.types;
  }

  tokenize(text: string): LexerResult {
    const { tokens, comments } = parserTokens(this.isMuted ? '' : text, this.lexicon);
    const lines = new LineIndex(text);
    const outlines = tokens.filter(({ tokenType }) => tokenType.name === 'OUTLINE');
    let outline = 0;
    const hidden = comments.flatMap(({ start, end }) => {
      while (outlines[outline]?.end <= start) outline++;
      const type = text[start + 1] === '*' ? this.blockComment : this.lineComment;
      return outlines[outline]?.start <= start ? [] : locatedToken(lines, type, text.slice(start, end), start, end);
    });
    return {
      tokens: tokens
        .slice(0, -1)
        .map(({ tokenType, image, start, end }) => locatedToken(lines, tokenType, image, start, end)),
      hidden,
      errors: [],
    };
  }
}

/** Langium's parser, with its concrete syntax tree, and with the syntax errors that `weft check` gives. */
export class DocumentParser extends LangiumParser {
  constructor(
    services: LangiumCoreServices,
    private readonly problemsIn: (text: string) => Problem[],
  ) {
    super(services);
    createParser(services.Grammar, this, services.parser.Lexer.definition).finalize();
  }

  override getRuleStack(): number[] {
    return runningRules(this);
  }

  override parse<T extends AstNode = AstNode>(text: string, options: ParserOptions = {}): ParseResult<T> {
    if (options.rule) return super.parse<T>(text, options);
    const problems = this.problemsIn(text).filter(({ code }) => code === 'syntax' || code === 'limit-exceeded');
    // Langium's parser has no limit on nesting, and would run out of stack.
    const lexer = this.lexer as DocumentLexer;
    lexer.isMuted = problems.some(({ code }) => code === 'limit-exceeded');
    const result = super.parse<T>(text);
    lexer.isMuted = false;
    const lines = new LineIndex(text);
    const parserErrors = problems.map(({ code, message, start, end }): IRecognitionException => {
      const token = locatedToken(
        lines,
        this.lexer.definition.UNKNOWN,
        text.slice(start, end),
        start,
        Math.max(end, start + 1),
      );
      return { name: code, message, token, resyncedTokens: [], context: { ruleStack: [], ruleOccurrenceStack: [] } };
    });
    return { ...result, parserErrors };
  }
}
