import { AstUtils, type Grammar, GrammarAST } from 'langium';
import { firstKeywords } from './first-keywords.js';

type Element = GrammarAST.AbstractElement;

/** The keywords that are words, sorted by what follows them in their rules. */
export interface KeywordRoles {
  /** A new name follows. */
  declarers: Set<string>;
  /** A new name follows, then perhaps `: Type`, then `=`. */
  definers: Set<string>;
  /** A new name follows, then `(`. */
  withParameters: Set<string>;
  /** A title may follow, with no name before it. */
  titled: Set<string>;
  beforeExpression: Set<string>;
  /** An expression follows, or a formula of the language's own that may start with `(`. */
  beforeFormula: Set<string>;
}

export function keywordRolesOf(grammar: Grammar): KeywordRoles {
  const groups = AstUtils.streamAllContents(grammar).filter(GrammarAST.isGroup).toArray();
  const followedBy = (fits: (rest: Element[]) => boolean): Set<string> =>
    new Set(
      groups.flatMap(({ elements }) =>
        elements.flatMap((element, i) =>
          i + 1 < elements.length && fits(elements.slice(i + 1)) ? wordsOf(element) : [],
        ),
      ),
    );
  const isName = (element: Element): boolean => GrammarAST.isAssignment(element) && element.feature === 'name';
  return {
    declarers: followedBy(([name]) => isName(name)),
    definers: followedBy(
      ([name, type, sign]) =>
        isName(name) && startsWith(type, ':') && startsWith(type.cardinality === '?' ? sign : type, '='),
    ),
    withParameters: followedBy(([name, next]) => isName(name) && startsWith(next, '(')),
    titled: followedBy(([next]) => mayBeTitle(next)),
    beforeExpression: followedBy(([next]) => isExpression(next)),
    beforeFormula: followedBy(([next]) => isExpression(next) || (calls(next) !== undefined && startsWith(next, '('))),
  };
}

function wordsOf(element: Element): string[] {
  const isWritten = GrammarAST.isKeyword(element) || GrammarAST.isAssignment(element);
  return isWritten ? firstKeywords(element).filter((word) => /^\p{L}/u.test(word)) : [];
}

function startsWith(element: Element | undefined, sign: string): boolean {
  return element !== undefined && firstKeywords(element).includes(sign);
}

/** The name of the rule whose result the element assigns. */
function calls(element: Element): string | undefined {
  return GrammarAST.isAssignment(element) && GrammarAST.isRuleCall(element.terminal)
    ? element.terminal.rule.ref?.name
    : undefined;
}

function isExpression(element: Element): boolean {
  return calls(element) === 'Expression';
}

function mayBeTitle(element: Element): boolean {
  if (GrammarAST.isAlternatives(element)) return element.elements.some(mayBeTitle);
  return GrammarAST.isAssignment(element) && element.feature === 'title';
}
