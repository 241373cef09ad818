import { syntaxLimits } from '@weft-lang/common';
import type { DSLMethodOpts, IOrAlt, TokenType } from 'chevrotain';
import { type AstReflection, createParser, type Grammar, GrammarAST, GrammarUtils, type ValueType } from 'langium';
import type { Lexicon } from '../lexer/lexicon.js';
import { is, matches, syntaxProblem, type Token } from '../lexer/token.js';
import { type Precedences, precedencesOf, toBinaryTree } from './infix.js';
import { type Args, type RuleMethod, RuleRunner } from './internals.js';
import { longestMatchLookahead, type Reach } from './lookahead.js';
import { Defaults, type Node, takeOver } from './nodes.js';
import { type Slot, slotOf } from './slots.js';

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

interface RuleInfo {
  name: string;
  type: string;
  isDataType: boolean;
  precedences?: Precedences;
}

const noAlternative = { expected: [] as TokenType[] };

/**
 * Runs a Langium grammar and builds its AST with offsets only. Langium's own parser also builds a concrete syntax
 * tree, which takes most of its time and is of no use to a tree that is dropped after lowering.
 *
 * A mismatch sets `failure`, after which every step does nothing until the enclosing block clears it. The nodes read
 * so far are thereby finished and attached as usual.
 */
export class TreeParser extends RuleRunner {
  tokens: Token[] = [];
  failure: Failure | undefined;
  /** How many brackets are open. */
  brackets = 0;
  private readBlock!: BlockReader;
  private node: Node | undefined;
  /** The last node that got its defaults. Most nodes are passed up through several rules. */
  private filled: Node | undefined;
  /** What the running data type rule has read. */
  private text: string | undefined;
  /** The `{` of the innermost block, or `file` outside any braces. */
  private block: Token | 'file' | undefined;
  private lastList: unknown[] = [];
  private type = '';
  private start = 0;
  private end = 0;
  private depth = 0;
  private recording = true;
  private readonly slots = new Map<GrammarAST.AbstractElement, Slot & { rule?: RuleInfo }>();
  private readonly rules = new Map<RuleMethod, RuleInfo>();
  private readonly defaults: Defaults;

  constructor(
    grammar: Grammar,
    private readonly lexicon: Lexicon,
    reflection: AstReflection,
    reach?: Reach,
  ) {
    const onNoAlternative = (expected: TokenType[]): never => {
      noAlternative.expected = expected;
      throw noAlternative;
    };
    super(lexicon.types, longestMatchLookahead(lexicon.types, { reach, onNoAlternative }));
    this.defaults = new Defaults(reflection);
    createParser(grammar, this, lexicon.types).finalize();
    this.recording = false;
  }

  /** Goes on at this token, after `tokens` may have been edited. */
  moveTo(index: number): void {
    this.seek(this.tokens, index);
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
    this.tokens = tokens;
    this.moveTo(index);
    parseStatement();
    const result = { node: this.statementAt(tokens[index]), failure: this.failure };
    Object.assign(this, { node, lastList, failure, brackets, tokens: earlier });
    this.moveTo(earlierIndex);
    return result;
  }

  /** The node that the running rule fills. */
  get current(): Node {
    return (this.node ??= { $type: this.type, $start: this.start, $end: this.start } as Node);
  }

  /** Whether that node has a list of members, as an item has. */
  get holdsMembers(): boolean {
    return this.defaults.has(this.current.$type, 'members');
  }

  /** Reads the tokens with the entry rule, or with the named one. */
  read(tokens: Token[], readBlock: BlockReader, ruleName?: string): Node | undefined {
    const method = ruleName ? this.getRule(ruleName)! : this.mainRule;
    this.restart((this.tokens = tokens));
    this.readBlock = readBlock;
    this.failure = this.node = this.text = this.block = undefined;
    this.type = this.rules.get(method)!.type;
    this.start = tokens[0].start;
    this.lastList = [];
    this.end = this.brackets = 0;
    this.depth = ruleName ? 1 : 0;
    this.startRule(method);
    return this.node && this.finishNode();
  }

  /** Lets go of the last file. */
  release(): void {
    this.restart((this.tokens = []));
    this.node = this.filled = undefined;
    this.lastList = [];
    this.readBlock = () => {};
  }

  rule(rule: GrammarAST.ParserRule | GrammarAST.InfixRule, body: RuleMethod): RuleMethod {
    const method = this.defineRule(rule.name, body);
    const isInfix = GrammarAST.isInfixRule(rule);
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
    if (this.recording) return this.recordToken(index, type);
    if (this.failure) return;
    const token = this.tokens[this.index];
    const slot = this.slotOf(element);
    if (!matches(token, type)) {
      this.failure = { index: this.index, expected: [type], property: slot.property };
      return;
    }
    const { name } = type;
    if (name === 'EOF') return;
    if (name === '{' || name === '(' || name === '[') {
      if (this.brackets >= syntaxLimits.brackets) return this.exceed('brackets');
      this.brackets++;
    } else if (name === '}' || name === ')' || name === ']') this.brackets--;
    this.advance();
    if (name !== 'EOL') this.end = token.end;
    if (slot.property !== undefined) {
      this.current[slot.tokenKey] = token;
      this.assign(slot, this.convert(slot, token.image, token));
    } else if (this.text !== undefined) this.text += this.convert(slot, token.image, token) ?? '';
  }

  subrule(
    index: number,
    method: RuleMethod,
    isFragment: boolean,
    element: GrammarAST.AbstractElement,
    args: Args,
  ): void {
    if (this.recording) return this.callRule(index, method, args);
    if (this.failure) return;
    if (isFragment) return this.callRule(index, method, args);
    // A bracket takes up to eight rules. Counting rules also bounds the recursion of a grammar that we have not seen.
    if (this.depth > syntaxLimits.prefixes + 8 * (this.brackets + 2)) return this.exceed('prefixes');
    const slot = this.slotOf(element);
    const rule = (slot.rule ??= this.rules.get(method)!);
    const { node, text, type, start, index: first } = this;
    this.node = undefined;
    this.text = rule.isDataType ? '' : undefined;
    this.type = rule.type;
    this.start = this.tokens[first].start;
    this.depth++;
    this.callRule(index, method, args);
    this.depth--;
    const read = this.text;
    const result = this.index > first ? this.finish(rule, slot, this.tokens[first]) : undefined;
    this.node = node;
    this.text = text;
    this.type = type;
    this.start = start;
    const failure = this.failure as Failure | undefined;
    if (failure?.index === first) {
      failure.rule = rule.name;
      failure.property = slot.property ?? failure.property;
    }
    if (result === undefined) return;
    if (slot.property !== undefined) {
      if (read !== undefined)
        this.current[slot.tokenKey] = { image: read, start: this.tokens[first].start, end: this.end };
      this.assign(slot, result);
    } else if (text !== undefined) this.text = text + String(result);
    else if (read === undefined && typeof result === 'object') {
      this.node = result as Node;
      this.node.$start = start;
      if (node) takeOver(this.node, node);
    }
  }

  action(type: string, action: GrammarAST.Action): void {
    if (this.recording || this.failure) return;
    if (action.feature) {
      const inner = this.finishNode();
      this.node = undefined;
      this.current[action.feature] = action.operator === '+=' ? [inner] : inner;
    }
    (this.current as { $type: string }).$type = type;
    this.filled = undefined;
  }

  override alternatives(index: number, choices: IOrAlt<unknown>[]): void {
    if (this.failure) return;
    try {
      super.alternatives(index, choices);
    } catch (thrown) {
      if (thrown !== noAlternative) throw thrown;
      this.failure = { index: this.index, expected: noAlternative.expected };
    }
  }

  override optional(index: number, turn: DSLMethodOpts<unknown>): void {
    if (!this.failure) super.optional(index, turn);
  }

  override many(index: number, turn: DSLMethodOpts<unknown>): void {
    if (this.failure) return;
    const block = this.blockHere();
    if (!block) super.many(index, turn);
    else if (turn.GATE?.() !== false) this.runBlock(block, turn);
  }

  override atLeastOne(index: number, turn: DSLMethodOpts<unknown>): void {
    if (this.failure) return;
    const block = this.blockHere();
    const next = this.tokens[this.index];
    if (block && !is(next, '}') && !is(next, 'EOF')) this.runBlock(block, turn);
    // A turn that cannot start is run all the same, to learn what it lacks.
    else if (!this.tryAtLeastOne(index, turn)) turn.DEF();
  }

  /** The block that a loop at this place reads. A further loop at the start of its first statement reads none. */
  private blockHere(): Token | 'file' | undefined {
    if (this.recording) return undefined;
    const before = this.tokens[this.index - 1];
    if (is(before, '{')) return before === this.block ? undefined : before;
    return this.depth === 0 && !this.block ? 'file' : undefined;
  }

  private runBlock(block: Token | 'file', turn: DSLMethodOpts<unknown>): void {
    const outer = this.block;
    this.block = block;
    this.readBlock(turn.DEF);
    this.block = outer;
  }

  private exceed(limit: Failure['limit']): void {
    this.failure = { index: this.index, expected: [], limit };
  }

  private finish(rule: RuleInfo, slot: Slot, first: Token): Node | ValueType | undefined {
    if (rule.isDataType) return this.convert(slot, this.text!, first);
    if (rule.precedences) return this.node && toBinaryTree(this.node, rule.precedences, this.end);
    return this.finishNode();
  }

  private finishNode(): Node {
    const node = this.current;
    node.$end = this.end;
    if (node !== this.filled) this.defaults.fill((this.filled = node));
    return node;
  }

  /** A text that has no value of the declared type is a mistake at its first token. */
  private convert({ convert }: Slot, text: string, first: Token): ValueType | undefined {
    try {
      return convert ? convert(text) : text;
    } catch {
      const span = { start: first.start, end: this.end };
      if (!this.failure) first.problem ??= syntaxProblem(span, `A whole number must stand here, not \`${text}\``);
      return undefined;
    }
  }

  private assign({ property, operator, isReference }: Slot, parsed: unknown): void {
    if (parsed === undefined) return;
    const node = this.current;
    const value = isReference && typeof parsed === 'string' ? { $refText: parsed } : parsed;
    if (operator === '+=') (this.lastList = (node[property!] ??= []) as unknown[]).push(value);
    else node[property!] = operator === '?=' ? true : value;
  }

  private slotOf(element: GrammarAST.AbstractElement): Slot & { rule?: RuleInfo } {
    let slot = this.slots.get(element);
    if (!slot) this.slots.set(element, (slot = { ...slotOf(element), rule: undefined }));
    return slot;
  }
}
