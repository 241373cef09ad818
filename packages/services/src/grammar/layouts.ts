import { type Grammar, GrammarAST, GrammarUtils } from 'langium';
import { firstKeywords } from './first-keywords.js';

type Element = GrammarAST.AbstractElement;

/**
 * How a statement is laid out, where its tokens do not tell.
 * - `list`: its braces hold names or `name: value` pairs between commas, which stay on one line if they fit.
 * - `fields`: its braces hold fields, each on a line of its own.
 * - `clauses`: it may go on in a new line that starts with a keyword, as `EOL? 'word'` allows.
 */
export type Layout = 'list' | 'fields' | 'clauses';

/** By type of node. */
export function layoutsOf(grammar: Grammar): Map<string, Layout> {
  const layouts = new Map<string, Layout>();
  const walk = (element: Element, type: string, fragments: GrammarAST.AbstractRule[]): void => {
    const rule = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
    if (GrammarAST.isParserRule(rule) && rule.fragment && !fragments.includes(rule)) {
      walk(rule.definition, type, [...fragments, rule]);
    }
    const parts = 'elements' in element ? (element.elements as Element[]) : [];
    parts.forEach((part, i) => {
      if (GrammarAST.isAction(part)) type = GrammarUtils.getTypeName(part);
      const layout = GrammarAST.isGroup(element) ? layoutAt(part, parts[i + 1]) : undefined;
      if (layout) layouts.set(type, layout);
      walk(part, type, fragments);
    });
  };
  for (const rule of grammar.rules) {
    if (GrammarAST.isParserRule(rule) && !rule.fragment) walk(rule.definition, GrammarUtils.getTypeName(rule), []);
  }
  // Several rules give an item, so the type does not tell which it was. The facts tell where a literal is.
  layouts.delete('Item');
  layouts.delete('RecordLiteral');
  return layouts;
}

function layoutAt(part: Element, next: Element | undefined): Layout | undefined {
  if (GrammarAST.isRuleCall(part) && part.rule.ref?.name === 'EOL' && part.cardinality === '?') {
    return GrammarAST.isKeyword(next) && /^\p{L}/u.test(next.value) ? 'clauses' : undefined;
  }
  if (!GrammarAST.isKeyword(part) || part.value !== '{' || !GrammarAST.isGroup(next)) return undefined;
  const [entry, separator] = next.elements;
  const rule = GrammarAST.isAssignment(entry) && GrammarAST.isRuleCall(entry.terminal) && entry.terminal.rule.ref;
  if (!GrammarAST.isParserRule(rule) || !separator || !firstKeywords(separator).includes(',')) return undefined;
  if (rule.name === 'Field') return 'fields';
  return rule.name === 'Assignment' || GrammarAST.isAssignment(rule.definition) ? 'list' : undefined;
}
