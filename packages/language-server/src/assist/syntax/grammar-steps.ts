import type { Language } from '@weft-lang/services';

/** A grammar, cut down to what decides which tokens may follow each other. `feature` is what the tokens are assigned to. */
export type Step =
  | TokenStep
  | { form: 'sequence' | 'choice'; steps: Step[] }
  | { form: 'optional' | 'repeat'; step: Step }
  | { form: 'call'; rule: Rule; feature?: string };

export interface TokenStep {
  form: 'keyword' | 'terminal';
  /** The keyword, or the terminal's name. */
  text: string;
  feature?: string;
}

export interface Rule {
  name: string;
  body: Step;
  /** The fewest tokens that it takes. */
  shortest: TokenStep[] | undefined;
}

export interface GrammarSteps {
  file: Step;
  expression: Step | undefined;
}

/** A node of Langium's grammar tree, as plain data: a plugin may have made it with another copy of Langium. */
interface GrammarNode {
  $type: string;
  name: string;
  entry?: boolean;
  value: string;
  feature: string;
  cardinality?: '?' | '*' | '+';
  definition: GrammarNode;
  elements: GrammarNode[];
  terminal?: GrammarNode;
  rule: { ref?: GrammarNode };
  call: GrammarNode;
  operators: { precedences: { operators: GrammarNode[] }[] };
}

const NOTHING: Step = { form: 'sequence', steps: [] };
const compiled = new WeakMap<Language, GrammarSteps>();

export function stepsOf(language: Language): GrammarSteps {
  let steps = compiled.get(language);
  if (!steps) compiled.set(language, (steps = compile(language.grammar().rules as unknown as GrammarNode[])));
  return steps;
}

function compile(nodes: GrammarNode[]): GrammarSteps {
  const rules = new Map<GrammarNode, Rule>(
    nodes
      .filter(({ $type }) => $type !== 'TerminalRule')
      .map((node) => [node, { name: node.name, body: NOTHING, shortest: undefined }]),
  );
  const once = (node: GrammarNode, feature?: string): Step => {
    const inner = (): Step[] => node.elements.map((element) => convert(element, feature));
    switch (node.$type) {
      case 'Keyword':
        return { form: 'keyword', text: node.value, feature };
      case 'RuleCall': {
        const rule = rules.get(node.rule.ref!);
        return rule ? { form: 'call', rule, feature } : { form: 'terminal', text: node.rule.ref!.name, feature };
      }
      case 'CrossReference':
        return node.terminal ? convert(node.terminal, feature) : { form: 'terminal', text: 'ID', feature };
      case 'Assignment':
        return convert(node.terminal!, node.feature);
      case 'Group':
        return { form: 'sequence', steps: inner() };
      case 'Alternatives':
        return { form: 'choice', steps: inner() };
      case 'UnorderedGroup':
        return { form: 'repeat', step: { form: 'choice', steps: inner() } };
      default:
        return NOTHING;
    }
  };
  const convert = (node: GrammarNode, feature?: string): Step => {
    const step = once(node, feature);
    if (node.cardinality === '+') return { form: 'sequence', steps: [step, { form: 'repeat', step }] };
    return node.cardinality ? { form: node.cardinality === '?' ? 'optional' : 'repeat', step } : step;
  };
  const infix = ({ call, operators }: GrammarNode): Step => {
    const signs = operators.precedences.flatMap((level) => level.operators.map((keyword) => convert(keyword)));
    const more: Step = { form: 'sequence', steps: [{ form: 'choice', steps: signs }, convert(call)] };
    return { form: 'sequence', steps: [convert(call), { form: 'repeat', step: more }] };
  };
  for (const [node, rule] of rules) rule.body = node.$type === 'InfixRule' ? infix(node) : convert(node.definition);

  for (let changed = true; changed;) {
    changed = false;
    for (const rule of rules.values()) {
      const tokens = shortestOf(rule.body);
      if (!tokens || tokens.length >= (rule.shortest?.length ?? Infinity)) continue;
      rule.shortest = tokens;
      changed = true;
    }
  }
  const bodyOf = (wanted: (node: GrammarNode) => boolean | undefined): Step | undefined =>
    rules.get(nodes.find(wanted)!)?.body;
  return { file: bodyOf(({ entry }) => entry) ?? NOTHING, expression: bodyOf(({ name }) => name === 'Expression') };
}

export function shortestOf(step: Step): TokenStep[] | undefined {
  switch (step.form) {
    case 'keyword':
    case 'terminal':
      return [step];
    case 'call':
      return step.rule.shortest;
    case 'optional':
    case 'repeat':
      return [];
    case 'sequence': {
      const parts = step.steps.map(shortestOf);
      return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
    }
    case 'choice':
      return step.steps
        .map(shortestOf)
        .filter((part) => part !== undefined)
        .sort((a, b) => a.length - b.length)[0];
  }
}
