import { type LocatedNode, nameText, syntaxLimits } from '@weft-lang/common';
import { type DSLMethodOpts, type IOrAlt, type IToken, tokenMatcher, type TokenType } from 'chevrotain';
import {
  AbstractLangiumParser,
  type AstReflection,
  AstUtils,
  createParser,
  type Grammar,
  GrammarAST,
  GrammarUtils,
  type LangiumCoreServices,
} from 'langium';
import type { Lexicon } from '../lexer/lexicon.js';
import type { Token } from '../lexer/token.js';
import { type Precedences, precedencesOf, toBinaryTree } from './infix.js';
import { longestMatchLookahead } from './lookahead.js';

export type Node = LocatedNode & Record<string, unknown>;

/** Why a statement could not be read to its end. */
export interface Failure {
  /** The index of the token that does not fit. */
  index: number;
  expected: TokenType[];
  /** The outermost rule that was to start at that token. */
  rule?: string;
  /** The property that the token was to fill. */
  property?: string;
  limit?: 'brackets' | 'prefixes';
}

/** Runs the turns of a loop over statements. It gets the function that parses one. */
export type BlockReader = (parseStatement: () => void) => void;

type Args = Record<string, boolean>;
type RuleMethod = (args: Args) => unknown;

/** What the grammar says about one of its elements, looked up once. */
interface Slot {
  property?: string;
  tokenKey: string;
  operator?: string;
  isReference: boolean;
  rule?: RuleInfo;
}

interface RuleInfo {
  name: string;
  type: string;
  isDataType: boolean;
  precedences?: Precedences;
}

/** The members of Chevrotain's parser that hold its place in the input. */
interface Cursor {
  currIdx: number;
  tokVector: Token[];
  tokVectorLength: number;
}

const noAlternative = { expected: [] as TokenType[] };

/**
 * Runs a Langium grammar and builds its AST with offsets only. Langium's own parser also builds a concrete syntax
 * tree, which takes most of its time and is of no use to a tree that is dropped after lowering.
 *
 * A mismatch sets `failure`, after which every step does nothing until the enclosing block clears it. The nodes read
 * so far are thereby finished and attached as usual.
 */
export class TreeParser extends AbstractLangiumParser {
  tokens: Token[] = [];
  failure: Failure | undefined;
  /** How many brackets are open. */
  brackets = 0;
  private readBlock!: BlockReader;
  private node: Node | undefined;
  private lastList: unknown[] = [];
  private type = '';
  private start = 0;
  private end = 0;
  private depth = 0;
  private recording = true;
  private readonly cursor = this.wrapper as unknown as Cursor;
  private readonly slots = new Map<GrammarAST.AbstractElement, Slot>();
  private readonly rules = new Map<RuleMethod, RuleInfo>();
  private readonly defaults = new Map<string, [property: string, value: unknown][]>();

  constructor(
    grammar: Grammar,
    private readonly lexicon: Lexicon,
    private readonly reflection: AstReflection,
  ) {
    const lookaheadStrategy = longestMatchLookahead((expected) => {
      noAlternative.expected = expected;
      throw noAlternative;
    });
    const services = {
      LanguageMetaData: { mode: 'production' },
      shared: { profilers: {} },
      parser: {
        Lexer: { definition: lexicon.types },
        ParserConfig: { maxLookahead: 1, recoveryEnabled: false, lookaheadStrategy },
        ParserErrorMessageProvider: { buildNotAllInputParsedMessage: () => '', buildEarlyExitMessage: () => '' },
      },
    };
    super(services as unknown as LangiumCoreServices, false);
    createParser(grammar, this, lexicon.types).finalize();
    this.recording = false;
    // Our callers see for themselves what is left. Chevrotain would make an error with a stack trace of each `{{ }}`.
    Object.assign(this.wrapper, { isAtEndOfInput: () => true });
  }

  /** The index of the next token. */
  get index(): number {
    return this.cursor.currIdx + 1;
  }

  /** Goes on at this token, after `tokens` may have been edited. */
  moveTo(index: number): void {
    this.cursor.currIdx = index - 1;
    this.cursor.tokVectorLength = this.tokens.length;
    let last = index - 1;
    while (last >= 0 && this.tokens[last].tokenType === this.lexicon.types.EOL) last--;
    this.end = this.tokens[last]?.end ?? 0;
  }

  /** The node of the statement that was just parsed from this token on, if it got one. */
  statementAt(first: Token): Node | undefined {
    const node = this.lastList.at(-1) as Node | undefined;
    return node && node.$start >= first.start ? node : undefined;
  }

  /** Takes that node out of the tree again. */
  retract(first: Token): void {
    if (this.statementAt(first)) this.lastList.pop();
  }

  /** Parses one statement from these tokens, and leaves no trace of it in the parser or the tree. */
  sketch(tokens: Token[], index: number, parseStatement: () => void): { node?: Node; failure?: Failure } {
    const { node, lastList, failure, brackets, tokens: earlier, index: earlierIndex } = this;
    this.node = this.failure = undefined;
    this.lastList = [];
    this.cursor.tokVector = this.tokens = tokens;
    this.moveTo(index);
    parseStatement();
    const result = { node: this.statementAt(tokens[index]), failure: this.failure };
    Object.assign(this, { node, lastList, failure, brackets, tokens: earlier });
    this.cursor.tokVector = earlier;
    this.moveTo(earlierIndex);
    return result;
  }

  /** The node that the running rule fills. */
  get current(): Node {
    return (this.node ??= this.createNode(this.type, this.start));
  }

  /** Reads the tokens with the entry rule, or with the named one. */
  read(tokens: Token[], readBlock: BlockReader, ruleName?: string): Node | undefined {
    const method = ruleName ? this.allRules.get(ruleName)! : this.mainRule;
    this.wrapper.input = (this.tokens = tokens) as unknown as IToken[];
    this.readBlock = readBlock;
    this.failure = this.node = undefined;
    this.type = this.rules.get(method)!.type;
    this.start = tokens[0].start;
    this.lastList = [];
    this.end = this.brackets = 0;
    this.depth = ruleName ? 1 : 0;
    this.wrapper.rule(method);
    const root = this.node as Node | undefined;
    if (root) root.$end = this.end;
    return root;
  }

  /** Lets go of the last file. */
  release(): void {
    this.wrapper.input = this.tokens = [];
    this.node = undefined;
    this.lastList = [];
    this.readBlock = () => {};
  }

  rule(rule: GrammarAST.ParserRule | GrammarAST.InfixRule, body: RuleMethod): RuleMethod {
    const method = this.wrapper.DEFINE_RULE(`${rule.name}\u200b`, body);
    const isInfix = GrammarAST.isInfixRule(rule);
    this.allRules.set(rule.name, method);
    this.rules.set(method, {
      name: rule.name,
      type: GrammarUtils.getTypeName(rule),
      isDataType: !isInfix && !rule.fragment && GrammarUtils.isDataTypeRule(rule),
      precedences: isInfix ? precedencesOf(rule) : undefined,
    });
    if (!isInfix && rule.entry) this.mainRule = method;
    return method;
  }

  consume(index: number, type: TokenType, element: GrammarAST.AbstractElement): void {
    if (this.recording) return void this.wrapper.wrapConsume(index, type);
    if (this.failure) return;
    const token = this.tokens[this.index];
    const slot = this.slotOf(element);
    if (token.tokenType !== type && !tokenMatcher(token as unknown as IToken, type)) {
      this.failure = { index: this.index, expected: [type], property: slot.property };
      return;
    }
    const { name } = type;
    if (name === '{' || name === '(' || name === '[') {
      if (this.brackets >= syntaxLimits.brackets) return this.exceed('brackets');
      this.brackets++;
    } else if (name === '}' || name === ')' || name === ']') this.brackets--;
    this.cursor.currIdx++;
    if (name !== 'EOL') this.end = token.end;
    if (slot.property === undefined) return;
    this.current[slot.tokenKey] = token;
    this.assign(slot, name === 'ID' ? nameText(token.image) : token.image);
  }

  subrule(
    index: number,
    method: RuleMethod,
    isFragment: boolean,
    element: GrammarAST.AbstractElement,
    args: Args,
  ): void {
    if (this.recording) return void this.wrapper.wrapSubrule(index, method, args);
    if (this.failure) return;
    if (isFragment) return void this.wrapper.wrapSubrule(index, method, args);
    // A bracket takes up to eight rules. Counting rules also bounds the recursion of a grammar that we have not seen.
    if (this.depth > syntaxLimits.prefixes + 8 * (this.brackets + 2)) return this.exceed('prefixes');
    const slot = this.slotOf(element);
    const rule = (slot.rule ??= this.rules.get(method)!);
    const { node, type, start, index: first } = this;
    this.node = undefined;
    this.type = rule.type;
    this.start = this.tokens[first].start;
    this.depth++;
    this.wrapper.wrapSubrule(index, method, args);
    this.depth--;
    const result = this.index > first ? this.finish(rule, first) : undefined;
    this.node = node;
    this.type = type;
    this.start = start;
    const failure = this.failure as Failure | undefined;
    if (failure?.index === first) {
      failure.rule = rule.name;
      failure.property = slot.property ?? failure.property;
    }
    if (result === undefined) return;
    if (slot.property !== undefined) this.assign(slot, result);
    else if (typeof result === 'object')
      this.node = node ? Object.assign(result, { ...node, ...result, $start: start }) : result;
  }

  action(type: string, action: GrammarAST.Action): void {
    if (this.recording || this.failure) return;
    const inner = action.feature ? this.current : undefined;
    const earlier = inner ? undefined : this.node;
    this.node = Object.assign(this.createNode(type, this.start), earlier, { $type: type });
    if (!inner) return;
    inner.$end = this.end;
    this.node[action.feature!] = action.operator === '+=' ? [inner] : inner;
  }

  override alternatives(index: number, choices: IOrAlt<unknown>[]): void {
    if (this.failure) return;
    try {
      this.wrapper.wrapOr(index, choices);
    } catch (thrown) {
      if (thrown !== noAlternative) throw thrown;
      this.failure = { index: this.index, expected: noAlternative.expected };
    }
  }

  override optional(index: number, turn: DSLMethodOpts<unknown>): void {
    if (!this.failure) this.wrapper.wrapOption(index, turn);
  }

  override many(index: number, turn: DSLMethodOpts<unknown>): void {
    if (this.failure) return;
    const isBlock = !this.recording && (this.depth === 0 || this.tokens[this.index - 1]?.tokenType.name === '{');
    if (isBlock) this.readBlock(turn.DEF);
    else this.wrapper.wrapMany(index, turn);
  }

  override atLeastOne(index: number, turn: DSLMethodOpts<unknown>): void {
    if (this.recording) return this.wrapper.wrapAtLeastOne(index, turn);
    if (this.failure) return;
    try {
      this.wrapper.wrapAtLeastOne(index, turn);
    } catch (thrown) {
      if ((thrown as Error).name !== 'EarlyExitException') throw thrown;
      turn.DEF();
    }
  }

  private exceed(limit: Failure['limit']): void {
    this.failure = { index: this.index, expected: [], limit };
  }

  private finish(rule: RuleInfo, first: number): Node | string | undefined {
    if (rule.isDataType) {
      return this.tokens.slice(first, this.index).reduce((text, { image }) => text + nameText(image), '');
    }
    if (rule.precedences) return this.node && toBinaryTree(this.node, rule.precedences, this.end);
    const node = this.current;
    node.$end = this.end;
    return node;
  }

  private createNode(type: string, start: number): Node {
    let defaults = this.defaults.get(type);
    if (!defaults) {
      const properties = Object.values(this.reflection.types[type]?.properties ?? {});
      defaults = properties.filter((p) => p.defaultValue !== undefined).map((p) => [p.name, p.defaultValue]);
      this.defaults.set(type, defaults);
    }
    const node = { $type: type, $start: start, $end: start } as Node;
    for (const [property, value] of defaults) node[property] = Array.isArray(value) ? [] : value;
    return node;
  }

  private assign({ property, operator, isReference }: Slot, parsed: unknown): void {
    const node = this.current;
    const value = isReference ? { $refText: parsed } : parsed;
    if (operator === '+=') (this.lastList = (node[property!] ??= []) as unknown[]).push(value);
    else node[property!] = operator === '?=' ? true : value;
  }

  private slotOf(element: GrammarAST.AbstractElement): Slot {
    let slot = this.slots.get(element);
    if (!slot) {
      const assignment = AstUtils.getContainerOfType(element, GrammarAST.isAssignment);
      slot = {
        property: assignment?.feature,
        tokenKey: `@${assignment?.feature}`,
        operator: assignment?.operator,
        isReference: GrammarAST.isCrossReference(assignment?.terminal),
        rule: undefined,
      };
      this.slots.set(element, slot);
    }
    return slot;
  }
}
