// All that we use of Chevrotain and Langium beyond their public interfaces. It holds for the versions that package.json
// pins. After a change of either, test/syntax/whole-trees.test.ts tells whether it still does.
import type { DSLMethodOpts, ILookaheadStrategy, IToken, TokenType } from 'chevrotain';
import { AbstractLangiumParser, type DefaultReference, type LangiumCoreServices } from 'langium';
import type { Token } from '../lexer/token.js';

export type Args = Record<string, boolean>;
export type RuleMethod = (args: Args) => unknown;

/**
 * A part of a rule, as Chevrotain has recorded it. It is plain data, because an install may give Langium another copy
 * of Chevrotain than ours, whose classes we would not know.
 */
export interface Production {
  type:
    | 'Rule'
    | 'Terminal'
    | 'NonTerminal'
    | 'Alternation'
    | 'Alternative'
    | 'Option'
    | 'Repetition'
    | 'RepetitionMandatory';
  /** Of a rule, or of the rule or type of token that is called for. */
  name?: string;
  /** Tells the parts of one type in a rule apart. */
  idx?: number;
  /** Absent for a terminal and for the call of a rule. */
  definition?: Production[];
}

/** Chevrotain's parser, as a lookahead function gets it for `this`. */
export interface Engine {
  LA(distance: number): IToken;
  getSerializedGastProductions(): Production[];
  currIdx: number;
  tokVector: Token[];
  tokVectorLength: number;
  RULE_STACK: number[];
  RULE_STACK_IDX: number;
}

export function tokenAhead(engine: Engine, distance: number): IToken {
  return engine.LA(distance);
}

export function recordedRules(engine: Engine): Map<string, Production> {
  return new Map(engine.getSerializedGastProductions().map((rule) => [rule.name!, rule]));
}

/**
 * The rules that are running. Langium tells unordered groups apart by them, but takes Chevrotain's whole array, whose
 * end holds rules that have long returned. It then refuses a part of a group as a repetition, or lets one pass.
 */
export function runningRules(parser: AbstractLangiumParser): number[] {
  const { RULE_STACK, RULE_STACK_IDX } = (parser as unknown as { wrapper: Engine }).wrapper;
  return RULE_STACK.slice(0, RULE_STACK_IDX + 1);
}

/** Whether Langium's linker has been at the reference. Asking for its `ref` would start the linker. */
export function isLinked(reference: DefaultReference): boolean {
  return reference._ref !== undefined;
}

/** Runs the rules of a grammar over our tokens, and lets a subclass move about in them. It builds nothing. */
export abstract class RuleRunner extends AbstractLangiumParser {
  private readonly engine = this.wrapper as unknown as Engine;

  constructor(types: Record<string, TokenType>, lookaheadStrategy: ILookaheadStrategy) {
    const services = {
      LanguageMetaData: { mode: 'production' },
      shared: { profilers: {} },
      parser: {
        Lexer: { definition: types },
        ParserConfig: { maxLookahead: 1, recoveryEnabled: false, lookaheadStrategy },
        ParserErrorMessageProvider: { buildNotAllInputParsedMessage: () => '', buildEarlyExitMessage: () => '' },
      },
    };
    super(services as unknown as LangiumCoreServices, false);
    // Our callers see for themselves what is left. Chevrotain would make an error with a stack trace of each `{{ }}`.
    Object.assign(this.wrapper, { isAtEndOfInput: () => true });
  }

  /** The index of the next token. */
  get index(): number {
    return this.engine.currIdx + 1;
  }

  override getRuleStack(): number[] {
    return runningRules(this);
  }

  /** Forgets all about the last input. Of a token, Chevrotain reads only `tokenTypeIdx`. */
  protected restart(tokens: Token[]): void {
    this.wrapper.input = tokens as unknown as IToken[];
    if (this.unorderedGroups.size > 0) this.unorderedGroups.clear();
  }

  /** Goes on elsewhere, in the middle of a rule. */
  protected seek(tokens: Token[], index: number): void {
    this.engine.tokVector = tokens;
    this.engine.tokVectorLength = tokens.length;
    this.engine.currIdx = index - 1;
  }

  protected advance(): void {
    this.engine.currIdx++;
  }

  protected defineRule(name: string, body: RuleMethod): RuleMethod {
    // A rule becomes a member of Chevrotain's parser. The suffix keeps it from replacing one.
    const method = this.wrapper.DEFINE_RULE(`${name}\u200b`, body);
    this.allRules.set(name, method);
    return method;
  }

  protected startRule(method: RuleMethod): void {
    this.wrapper.rule(method);
  }

  protected callRule(index: number, method: RuleMethod, args: Args): void {
    this.wrapper.wrapSubrule(index, method, args);
  }

  protected recordToken(index: number, type: TokenType): void {
    this.wrapper.wrapConsume(index, type);
  }

  /** Runs a loop of one turn or more, and tells whether there was a first. */
  protected tryAtLeastOne(index: number, turn: DSLMethodOpts<unknown>): boolean {
    try {
      this.wrapper.wrapAtLeastOne(index, turn);
      return true;
    } catch (thrown) {
      if ((thrown as Error).name !== 'EarlyExitException') throw thrown;
      return false;
    }
  }
}
