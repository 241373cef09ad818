import { createToken, EOF, Lexer, type TokenType } from 'chevrotain';
import { type Grammar, GrammarAST, GrammarUtils } from 'langium';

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
  /** Keywords such as `steps` that a colon and an outline follow. */
  outlines: Set<string>;
  /** Terminals that the language adds to the common ones. */
  terminals: { type: TokenType; pattern: RegExp }[];
}

const commonTerminals = ['EOL', 'DATE', 'NUMBER', 'ID', 'UNIT', 'STRING', 'OUTLINE', 'UNKNOWN'];

export function createLexicon(grammar: Grammar): Lexicon {
  const types: Lexicon['types'] = Object.assign(Object.create(null), { EOF });
  const define = (name: string, categories: TokenType[] = []): TokenType =>
    (types[name] ??= createToken({ name, pattern: Lexer.NA, categories }));
  const lexicon: Lexicon = {
    types,
    words: new Map(),
    symbols: new Map(),
    connectives: new Set(),
    outlines: new Set(),
    terminals: [],
  };
  for (const name of commonTerminals) define(name);

  const addKeyword = (value: string, isFirst: boolean): void => {
    if (/^[\p{L}_]/u.test(value)) {
      lexicon.words.set(value, define(value, [types.ID]));
      if (!isFirst) lexicon.connectives.add(value);
    } else if (!types[value]) {
      const rivals = [...(lexicon.symbols.get(value.charCodeAt(0)) ?? []), define(value)];
      lexicon.symbols.set(
        value.charCodeAt(0),
        rivals.sort((a, b) => b.name.length - a.name.length),
      );
    }
  };
  const collect = (element: GrammarAST.AbstractElement, isFirst: boolean): void => {
    if (GrammarAST.isKeyword(element)) addKeyword(element.value, isFirst);
    else if (GrammarAST.isAssignment(element)) collect(element.terminal, isFirst);
    else if (GrammarAST.isAlternatives(element) || GrammarAST.isUnorderedGroup(element)) {
      for (const choice of element.elements) collect(choice, isFirst);
    } else if (GrammarAST.isGroup(element)) {
      const parts = element.elements.filter((part) => !GrammarAST.isAction(part));
      parts.forEach((part, i) => {
        collect(part, isFirst && i === 0);
        if (GrammarAST.isKeyword(part) && isOutline(parts[i + 2])) lexicon.outlines.add(part.value);
      });
    }
  };

  for (const rule of grammar.rules) {
    if (GrammarAST.isParserRule(rule)) collect(rule.definition, true);
    else if (GrammarAST.isInfixRule(rule)) {
      for (const level of rule.operators.precedences) for (const { value } of level.operators) addKeyword(value, false);
    } else if (!rule.hidden && !rule.fragment && !types[rule.name]) {
      const { source, flags } = GrammarUtils.terminalRegex(rule);
      lexicon.terminals.push({ type: define(rule.name), pattern: new RegExp(source, `${flags}y`) });
    }
  }
  return lexicon;
}

function isOutline(element: GrammarAST.AbstractElement | undefined): boolean {
  return (
    GrammarAST.isAssignment(element) &&
    GrammarAST.isRuleCall(element.terminal) &&
    element.terminal.rule.ref?.name === 'OUTLINE'
  );
}
