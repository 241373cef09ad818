import { GrammarAST } from 'langium';

const terminals = {
  ID: ['a', 'SYS-1', 'Größe', '`3.1 a`', 'x'.repeat(45), 'Time', 'a', 'b', 'type', 'input', 'on', 'see', 'in', 'or'],
  NUMBER: ['1', '0.5', '1e-3', '-2'],
  UNIT: ['kg', '%', 'm/s^2', '°C'],
  DATE: ['2026-11-03'],
  STRING: ['"a  b"', '"[[a]] {{1+ 2}} // c"', '"""\n  a\n\n     b \n  """', '"""a\n\tb"""', '"""\n\t\ta"""'],
  OUTLINE: ['\n§One\n§\t\tTwo  [[a]]\n\n§ // why\n§ expect: x\n', '\n§One\n§// weft-format: off\n§ Two\n', '\n'],
  EOL: ['\n', '\n', '\n\n\n', ';', ' ;\n', '\n;', ' // end\n', '\n// own line\n', '\n  /* a\n   * b */\n'],
};
const plainGaps = [' ', ' ', ' ', '   ', '\t', '', ''];
const rareGaps = [
  ...['\n', '\n', '\n      ', '\n\n', ' /* c */ ', '/**/', ' // c \n', '\n// c\n', '\n\n/* c */ ', '/* a\nb */'],
  ...['\n// weft-format: off\n', ' // weft-format: on\n', '\n  // weft-format: on\n', '\n// weft-ignore cycle: c\n'],
];

/** Writes a valid file of any language in an unruly layout. `choose(n)` gives a whole number below n. */
export function randomFile(language, choose) {
  const pick = (options) => options[choose(options.length)];
  let budget = 0;

  function tokensOf(element, depth) {
    const most = budget-- < 0 ? 0 : { '?': 1, '*': depth < 12 ? 3 : 1, '+': 2 }[element.cardinality];
    const count = !element.cardinality ? 1 : choose(most + 1) + Number(element.cardinality === '+');
    return Array.from({ length: count }, () => once(element, depth + 1)).flat();
  }

  function once(element, depth) {
    if (GrammarAST.isKeyword(element)) return [element.value];
    if (GrammarAST.isAssignment(element)) return tokensOf(element.terminal, depth);
    if (GrammarAST.isCrossReference(element)) return [pick(terminals.ID)];
    if (GrammarAST.isGroup(element)) return element.elements.flatMap((part) => tokensOf(part, depth));
    if (GrammarAST.isAlternatives(element)) {
      const { elements } = element;
      const isExpression = /^(Expression|Negation|Signed|CauseInput)$/.test(element.$container.name);
      if (isExpression && (budget < 0 || choose(5) > 0)) return tokensOf(elements.at(-1), depth);
      return tokensOf(budget < 0 ? elements[0] : pick(elements), depth);
    }
    if (!GrammarAST.isRuleCall(element)) return [];
    const rule = element.rule.ref;
    if (GrammarAST.isTerminalRule(rule)) return [pick(terminals[rule.name])];
    if (!GrammarAST.isInfixRule(rule)) return tokensOf(rule.definition, depth);
    const operand = () => once(rule.call, depth);
    if (budget < 0 || choose(5) > 0) return operand();
    return [...operand(), pick(pick(rule.operators.precedences).operators).value, ...operand()];
  }

  const isValid = (text) => language.read(text).problems.every(({ code }) => code === 'mixed-indentation');
  const entry = language.grammar().rules.find((rule) => rule.entry);
  let file = '';
  for (let attempt = 0; attempt < 6; attempt++) {
    budget = 400;
    const tokens = once(entry.definition, 0);
    const gaps = tokens.map(() => ' ');
    const write = () => file + tokens.map((token, i) => gaps[i] + token.replaceAll('§', ' '.repeat(9))).join('');
    if (!isValid(write())) continue;
    for (let change = 0; change < Math.min(tokens.length, 25); change++) {
      const at = choose(tokens.length);
      const earlier = gaps[at];
      gaps[at] = pick(choose(2) ? plainGaps : rareGaps);
      if (!isValid(write())) gaps[at] = earlier;
    }
    file = write();
  }
  return choose(4) ? file : file.replaceAll('\n', '\r\n');
}
