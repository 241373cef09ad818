import { GrammarAST } from 'langium';

export function firstKeywords(element: GrammarAST.AbstractElement): string[] {
  if (GrammarAST.isKeyword(element)) return [element.value];
  if (GrammarAST.isAssignment(element)) return firstKeywords(element.terminal);
  if (GrammarAST.isAlternatives(element)) return element.elements.flatMap(firstKeywords);
  if (GrammarAST.isRuleCall(element) && GrammarAST.isParserRule(element.rule.ref)) {
    return firstKeywords(element.rule.ref.definition);
  }
  if (!GrammarAST.isGroup(element)) return [];
  const needed = element.elements.findIndex((part) => !GrammarAST.isAction(part) && (part.cardinality ?? '+') === '+');
  return element.elements.slice(0, needed < 0 ? undefined : needed + 1).flatMap(firstKeywords);
}
