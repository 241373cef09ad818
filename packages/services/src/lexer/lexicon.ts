import { createToken, EOF, Lexer, type TokenType } from 'chevrotain';
import { type AstNode, type Grammar, GrammarAST, GrammarUtils } from 'langium';
import { firstKeywords } from '../grammar/first-keywords.js';
import { type KeywordRoles, keywordRolesOf } from '../grammar/keyword-roles.js';

/** The tokens of one grammar. */
export interface Lexicon {
  /** By keyword or terminal name, as Langium's parser builder wants them. */
  types: Record<string, TokenType>;
  /** Keywords that are words. Each is also an ID. */
  words: Map<string, TokenType>;
  /** Other keywords, by their first character, longest first. */
  symbols: Map<number, TokenType[]>;
  /** Words that follow something else in their rule, such as `and` or `after`, and so are never units. */
  connectives: Set<string>;
  /** Words that stand between a number and `(`. Where no operand follows them, they are units. */
  afterCounts: Set<string>;
  /** Keywords that can start a statement outside any braces. */
  topLevel: Set<string>;
  /** Keywords that can start a statement in the body of an item. */
  members: Set<string>;
  /** The first keywords of links. */
  links: Set<string>;
  /** The keyword that always follows another, as `on` follows `depends`. */
  followers: Map<string, string>;
  /** Keywords such as `steps` that a colon and an outline follow. */
  outlines: Set<string>;
  /** The operators of its infix rules. A plugin has those of the release that it was built with. */
  operators: Set<string>;
  /** Terminals that the language adds to the common ones. */
  terminals: { type: TokenType; pattern: RegExp }[];
  /** Its own hidden terminals, which are comments to us. */
  hidden: RegExp[];
  /** Worked out when first asked for, which few valid files do. */
  roles(): KeywordRoles;
}

/**
 * Signs that the common grammar does not use, and that every language has all the same: a line goes on before and
 * after them, the formatter sets them between spaces, and messages tell where they are misplaced.
 */
export const sharedSigns = ['=', '->'];

/** The operators that make a range. An older plugin may use these signs in a sense of its own. */
export const rangeSigns = ['±', '+-', '+/-', '..'];

const commonTerminals = ['EOL', 'DATE', 'NUMBER', 'ID', 'UNIT', 'STRING', 'OUTLINE', 'UNKNOWN'];
const commonHidden = ['SPACE', 'LINE_COMMENT', 'BLOCK_COMMENT'];

export function createLexicon(grammar: Grammar): Lexicon {
  const types: Lexicon['types'] = Object.assign(Object.create(null), { EOF });
  const define = (name: string, categories: TokenType[] = []): TokenType =>
    (types[name] ??= createToken({ name, pattern: Lexer.NA, categories }));
  let roles: KeywordRoles | undefined;
  const lexicon: Lexicon = {
    types,
    words: new Map(),
    symbols: new Map(),
    connectives: new Set(),
    afterCounts: new Set(),
    topLevel: new Set(),
    members: new Set(),
    links: new Set(),
    followers: new Map(),
    outlines: new Set(),
    operators: new Set(),
    terminals: [],
    hidden: [],
    roles: () => (roles ??= keywordRolesOf(grammar)),
  };
  for (const name of commonTerminals) define(name);
  for (const rule of grammar.rules.filter(GrammarAST.isTerminalRule)) {
    if (rule.fragment || types[rule.name] || commonHidden.includes(rule.name)) continue;
    const { source, flags } = GrammarUtils.terminalRegex(rule);
    const pattern = new RegExp(source, `${flags}y`);
    if (rule.hidden) lexicon.hidden.push(pattern);
    else lexicon.terminals.push({ type: define(rule.name), pattern });
  }
  // `true` must stay a keyword in a language with a terminal for `true` and `false`, and match that terminal too.
  const terminalsFor = (keyword: string): TokenType[] =>
    lexicon.terminals
      .filter(({ pattern }) => keyword.match(new RegExp(pattern))?.[0] === keyword)
      .map(({ type }) => type);

  const addKeyword = (value: string, isFirst: boolean): void => {
    if (/^[\p{L}_]/u.test(value)) {
      lexicon.words.set(value, define(value, [types.ID, ...terminalsFor(value)]));
      if (!isFirst) lexicon.connectives.add(value);
    } else if (!types[value]) {
      const rivals = [...(lexicon.symbols.get(value.charCodeAt(0)) ?? []), define(value, terminalsFor(value))];
      lexicon.symbols.set(
        value.charCodeAt(0),
        rivals.sort((a, b) => b.name.length - a.name.length),
      );
    }
  };
  const collect = (element: GrammarAST.AbstractElement, isFirst: boolean): void => {
    if (GrammarAST.isKeyword(element)) addKeyword(element.value, isFirst);
    else if (GrammarAST.isAssignment(element)) {
      const starts =
        element.feature === 'statements'
          ? lexicon.topLevel
          : element.feature === 'members' && isRepeated(element) && lexicon.members;
      if (starts) for (const keyword of firstKeywords(element.terminal)) starts.add(keyword);
      if (element.feature === 'words' && isFirst) for (const word of firstKeywords(element)) lexicon.links.add(word);
      collect(element.terminal, isFirst);
    } else if (GrammarAST.isAlternatives(element) || GrammarAST.isUnorderedGroup(element)) {
      for (const choice of element.elements) collect(choice, isFirst);
    } else if (GrammarAST.isGroup(element)) {
      const parts = element.elements.filter((part) => !GrammarAST.isAction(part));
      parts.forEach((part, i) => {
        const [word, follower] = [wordOf(part), wordOf(parts[i + 1])];
        const isAfterCount = word !== undefined && takes(parts[i - 1], 'NUMBER') && isOpening(parts[i + 1]);
        if (isAfterCount) lexicon.afterCounts.add(word);
        collect(part, (isFirst && i === 0) || isAfterCount);
        if (word && follower && !part.cardinality && !parts[i + 1].cardinality) lexicon.followers.set(word, follower);
        if (GrammarAST.isKeyword(part) && takes(parts[i + 2], 'OUTLINE')) lexicon.outlines.add(part.value);
      });
    }
  };

  for (const sign of sharedSigns) addKeyword(sign, false);
  for (const rule of grammar.rules) {
    if (GrammarAST.isParserRule(rule)) collect(rule.definition, true);
    else if (GrammarAST.isInfixRule(rule)) {
      for (const { value } of rule.operators.precedences.flatMap(({ operators }) => operators)) {
        addKeyword(value, false);
        lexicon.operators.add(value);
      }
    }
  }
  return lexicon;
}

/** A member that is read only once stands in the head of an item, and starts no statement. */
function isRepeated(element: AstNode | undefined): boolean {
  if (!GrammarAST.isAbstractElement(element)) return false;
  return element.cardinality === '*' || element.cardinality === '+' || isRepeated(element.$container);
}

function isOpening(element: GrammarAST.AbstractElement | undefined): boolean {
  return GrammarAST.isKeyword(element) && element.value === '(' && !element.cardinality;
}

function takes(element: GrammarAST.AbstractElement | undefined, terminal: string): boolean {
  return (
    GrammarAST.isAssignment(element) &&
    GrammarAST.isRuleCall(element.terminal) &&
    element.terminal.rule.ref?.name === terminal
  );
}

function wordOf(element: GrammarAST.AbstractElement | undefined): string | undefined {
  const inner = GrammarAST.isAssignment(element) ? element.terminal : element;
  return GrammarAST.isKeyword(inner) && /^\p{L}/u.test(inner.value) ? inner.value : undefined;
}
