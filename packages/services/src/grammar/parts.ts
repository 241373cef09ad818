import { type Grammar, GrammarAST, GrammarUtils } from 'langium';

type Args = Record<string, boolean>;

/** A piece of a grammar, cut down to the tokens that it reads. */
export type Part = { rule: string; parent?: Part } & (
  | { form: 'token'; name: string }
  | { form: 'sequence' | 'choice' | 'option' | 'loop'; parts: Part[] }
  | { form: 'call'; callee: Instance }
);

/** A rule with values for its parameters, so that no guard is left in it. */
export interface Instance {
  name: string;
  body: Part;
  /** The first is the nearest to the entry rule. */
  calls: Part[];
}

/** The rules that the entry rule leads to: itself first, then by their distance from it. */
export function instancesOf(grammar: Grammar): Instance[] {
  const instances = new Map<string, Instance>();
  const pending: [Instance, GrammarAST.ParserRule | GrammarAST.InfixRule, Args][] = [];
  const instanceOf = (rule: GrammarAST.ParserRule | GrammarAST.InfixRule, args: Args): Instance => {
    const key = rule.name + JSON.stringify(args);
    if (!instances.has(key)) {
      const instance = { name: rule.name, calls: [] } as unknown as Instance;
      instances.set(key, instance);
      pending.push([instance, rule, args]);
    }
    return instances.get(key)!;
  };
  instanceOf(GrammarUtils.getEntryRule(grammar)!, {});
  for (const [instance, rule, args] of pending) instance.body = new Converter(rule.name, args, instanceOf).bodyOf(rule);
  return [...instances.values()];
}

export function allParts(part: Part): Part[] {
  return [part, ...('parts' in part ? part.parts.flatMap(allParts) : [])];
}

class Converter {
  constructor(
    private readonly rule: string,
    private readonly args: Args,
    private readonly instanceOf: (rule: GrammarAST.ParserRule | GrammarAST.InfixRule, args: Args) => Instance,
  ) {}

  bodyOf(rule: GrammarAST.ParserRule | GrammarAST.InfixRule): Part {
    if (GrammarAST.isParserRule(rule)) return this.convert(rule.definition);
    const signs = rule.operators.precedences.flatMap(({ operators }) => operators.map((sign) => this.once(sign)));
    const more = this.group('sequence', [this.group('choice', signs), this.once(rule.call)]);
    return this.group('sequence', [this.once(rule.call), this.optional('loop', more)]);
  }

  /** Leaving it out is a way through the grammar too, so that is its second part. */
  private optional(form: 'option' | 'loop', part: Part): Part {
    return this.group(form, [part, this.group('sequence', [])]);
  }

  private group(form: 'sequence' | 'choice' | 'option' | 'loop', parts: Part[]): Part {
    const group = { form, parts, rule: this.rule };
    for (const part of parts) part.parent = group;
    return group;
  }

  private isOpen(element: GrammarAST.AbstractElement): boolean {
    return !GrammarAST.isGroup(element) || !element.guardCondition || this.holds(element.guardCondition);
  }

  private holds(condition: GrammarAST.Condition): boolean {
    if (GrammarAST.isDisjunction(condition)) return this.holds(condition.left) || this.holds(condition.right);
    if (GrammarAST.isConjunction(condition)) return this.holds(condition.left) && this.holds(condition.right);
    if (GrammarAST.isNegation(condition)) return !this.holds(condition.value);
    return GrammarAST.isBooleanLiteral(condition) ? condition.true : this.args[condition.parameter.ref!.name] === true;
  }

  private convert(element: GrammarAST.AbstractElement): Part {
    if (!this.isOpen(element)) return this.group('sequence', []);
    const { cardinality } = element;
    if (!cardinality) return this.once(element);
    const further = this.optional(cardinality === '?' ? 'option' : 'loop', this.once(element));
    return cardinality === '+' ? this.group('sequence', [this.once(element), further]) : further;
  }

  private once(element: GrammarAST.AbstractElement): Part {
    const all = (elements: GrammarAST.AbstractElement[]): Part[] =>
      elements.filter((inner) => this.isOpen(inner)).map((inner) => this.convert(inner));
    if (GrammarAST.isKeyword(element)) return { form: 'token', name: element.value, rule: this.rule };
    if (GrammarAST.isAssignment(element)) return this.convert(element.terminal);
    if (GrammarAST.isCrossReference(element)) return this.once(GrammarUtils.getCrossReferenceTerminal(element)!);
    if (GrammarAST.isRuleCall(element)) return this.call(element);
    if (GrammarAST.isAlternatives(element)) return this.group('choice', all(element.elements));
    // As in Langium, any part of an unordered group may be left out.
    if (GrammarAST.isUnorderedGroup(element))
      return this.optional('option', this.group('choice', all(element.elements)));
    return this.group('sequence', GrammarAST.isGroup(element) ? all(element.elements) : []);
  }

  private call(element: GrammarAST.RuleCall): Part {
    const rule = element.rule.ref!;
    if (GrammarAST.isTerminalRule(rule)) return { form: 'token', name: rule.name, rule: this.rule };
    const args = element.arguments.map(({ parameter, value }, i) => [
      (parameter?.ref ?? rule.parameters[i])?.name,
      this.holds(value),
    ]);
    const callee = this.instanceOf(rule, Object.fromEntries(args));
    const call: Part = { form: 'call', callee, rule: this.rule };
    callee.calls.push(call);
    return call;
  }
}
