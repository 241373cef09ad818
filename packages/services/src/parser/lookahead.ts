import type { ILookaheadStrategy, IOrAlt, IToken, TokenType } from 'chevrotain';
import { matches } from '../lexer/token.js';
import { type Engine, type Production, recordedRules, tokenAhead } from './internals.js';

/** What is left to match of a rule. */
type Rest = { production: Production; next: Rest } | undefined;

/** One alternative after some tokens: what it can take next, and whether it could end here. */
interface Candidate {
  alternative: number;
  steps: { type: TokenType; next: Rest; yields: boolean }[];
  mayEnd: boolean;
  isAtLineEnd?: boolean;
  /** A digit for each token so far: 2 where it took a keyword for a name, 1 for a keyword that yields. The least is the most literal reading. */
  doubts: string;
}

/** A node of a decision tree over token types. Branches are added as input needs them. */
interface Decision {
  candidates: Candidate[];
  branches: (Decision | number)[];
}

/** Whether to read on where alternatives fit three tokens equally well, as `a.b -> c` and `a.b = 1` do. */
export type Reach = 'three tokens' | 'until decided';

const usualTokens = 3;
/** Bounds the work for a grammar with alternatives that never part. */
const mostTokens = 64;
/** Bounds the memory: there is no end to the texts that so many tokens can start. */
const rememberedTokens = 6;
const none = -1;

/**
 * Chooses the alternative that matches most of the next three tokens. Of equals it takes the one that reads keywords as
 * keywords, then the one that fits longer, then the first. Chevrotain's own LL(k) tables grow with the cube of the
 * keywords once each keyword is also an ID. This builds nothing until it is asked, and it commits to a half-typed
 * statement where LL(*) would reject it whole.
 */
export function longestMatchLookahead(
  types: Record<string, TokenType>,
  {
    reach = 'until decided',
    onNoAlternative,
  }: { reach?: Reach; onNoAlternative?: (expected: TokenType[]) => void } = {},
): ILookaheadStrategy {
  let built: Decider | undefined;
  const deciderOf = (engine: Engine): Decider => (built ??= new Decider(recordedRules(engine), types, reach));
  return {
    validate: () => [],

    buildLookaheadForAlternation({ rule, prodOccurrence, hasPredicates }) {
      let root: Decision | undefined;
      return function (this: Engine, choices?: IOrAlt<unknown>[]) {
        const decider = deciderOf(this);
        root ??= decider.alternationAt(rule.name, prodOccurrence);
        const open = hasPredicates
          ? {
              candidates: root.candidates.filter(({ alternative }) => choices![alternative].GATE?.() ?? true),
              branches: [],
            }
          : root;
        const chosen = decider.decide(open, this, false);
        if (chosen !== none) return chosen;
        onNoAlternative?.(open.candidates.flatMap(({ steps }) => steps.map(({ type }) => type)));
        return undefined;
      };
    },

    buildLookaheadForOptional({ rule, prodOccurrence, prodType }) {
      let root: Decision | undefined;
      return function (this: Engine) {
        const decider = deciderOf(this);
        root ??= decider.optionAt(rule.name, prodOccurrence, prodType);
        return decider.decide(root, this, true) === 0;
      };
    },
  };
}

class Decider {
  /** The `when` of the common grammar is newer than some plugins, so one of their own comes first. */
  private readonly yielding: Production | undefined;

  constructor(
    private readonly rules: Map<string, Production>,
    private readonly types: Record<string, TokenType>,
    private readonly reach: Reach,
  ) {
    const [, presence] = [...rules].find(([name]) => /^PresenceCondition\W*$/.test(name)) ?? [];
    this.yielding = presence?.definition![0];
  }

  alternationAt(rule: string, index: number): Decision {
    const { production } = find(this.rules.get(rule)!.definition!, undefined, 'Alternation', index)!;
    const candidates = production.definition!.map((choice, i) => this.candidateOf(i, [prepend([choice], undefined)]));
    return { candidates, branches: [] };
  }

  optionAt(rule: string, index: number, type: string): Decision {
    const { production, next } = find(this.rules.get(rule)!.definition!, undefined, type, index)!;
    const enter = prepend(production.definition!, afterTurn(production, next));
    return { candidates: [this.candidateOf(0, [enter]), this.candidateOf(1, [next])], branches: [] };
  }

  decide(root: Decision, engine: Engine, isOptional: boolean): number {
    let decision = root;
    for (let depth = 1; ; depth++) {
      const token = tokenAhead(engine, depth);
      const branches = depth > rememberedTokens ? [] : decision.branches;
      const next = (branches[token.tokenTypeIdx] ??= this.branch(decision, token, depth, isOptional));
      if (typeof next === 'number') return next;
      decision = next;
    }
  }

  private branch({ candidates }: Decision, token: IToken, depth: number, isOptional: boolean): Decision | number {
    const matching = candidates.flatMap((candidate) => this.after(candidate, token) ?? []);
    if (matching.length === 0) {
      // Two tokens of a declaration make it that declaration, half typed, and not an item whose kind is its keyword.
      const rivals = depth < usualTokens || isOptional ? candidates : mostLiteral(candidates);
      return (rivals.find(({ mayEnd }) => mayEnd) ?? (depth > 1 ? rivals[0] : undefined))?.alternative ?? none;
    }
    if (depth >= usualTokens) {
      const rivals = mostLiteral(matching);
      const isDecided = rivals.length === 1 || this.reach === 'three tokens' || depth === mostTokens;
      return isDecided ? rivals[0].alternative : { candidates: rivals, branches: [] };
    }
    // An option that starts with a line end is taken only if all three tokens fit. Otherwise that ends the statement.
    const leave = isOptional ? candidates[1] : undefined;
    if (matching[0].alternative === 0 && leave?.mayEnd && (leave.isAtLineEnd || token.tokenType.name === 'EOL')) {
      matching[1] = { ...(matching[1] ?? this.candidateOf(1, [])), mayEnd: true, isAtLineEnd: true };
    }
    return matching.length === 1 ? matching[0].alternative : { candidates: matching, branches: [] };
  }

  private after({ alternative, steps, doubts }: Candidate, token: IToken): Candidate | undefined {
    const taken = steps.filter(({ type }) => matches(token, type));
    if (taken.length === 0) return undefined;
    const literal = taken.filter(({ type }) => type.name === token.tokenType.name);
    const doubt = literal.length === 0 ? '2' : literal.every(({ yields }) => yields) ? '1' : '0';
    const rests = taken.map(({ next }) => next);
    return this.candidateOf(alternative, rests, doubts.slice(-usualTokens) + doubt);
  }

  private candidateOf(alternative: number, rests: Rest[], doubts = ''): Candidate {
    const candidate = { alternative, steps: [], mayEnd: false, doubts };
    // An ambiguous grammar has more ways to read a text with each token, and the first ones win.
    for (const rest of rests.slice(0, 200)) this.expand(rest, candidate);
    return candidate;
  }

  private expand(rest: Rest, candidate: Candidate): void {
    if (!rest) {
      candidate.mayEnd = true;
      return;
    }
    const { production, next } = rest;
    const { type, name, definition } = production;
    if (type === 'Terminal')
      candidate.steps.push({ type: this.types[name!], next, yields: production === this.yielding });
    else if (type === 'NonTerminal') this.expand(prepend(this.rules.get(name!)!.definition!, next), candidate);
    else if (type === 'Alternation') for (const choice of definition!) this.expand(prepend([choice], next), candidate);
    else {
      this.expand(prepend(definition!, afterTurn(production, next)), candidate);
      if (type === 'Option' || type === 'Repetition') this.expand(next, candidate);
    }
  }
}

function mostLiteral(candidates: Candidate[]): Candidate[] {
  const least = candidates.map(({ doubts }) => doubts).sort()[0];
  return candidates.filter(({ doubts }) => doubts === least);
}

function prepend(productions: Production[], next: Rest): Rest {
  return productions.reduceRight<Rest>((rest, production) => ({ production, next: rest }), next);
}

/** What follows one turn of an option or a loop. */
function afterTurn({ type, definition }: Production, next: Rest): Rest {
  const loops = type === 'Repetition' || type === 'RepetitionMandatory';
  return loops ? { production: { type: 'Repetition', definition }, next } : next;
}

/** A part of a rule, with what follows it in that rule. */
function find(productions: Production[], next: Rest, type: string, index: number): Rest {
  for (let rest = prepend(productions, next); rest && rest !== next; rest = rest.next) {
    const { production } = rest;
    if (production.type === type && production.idx === index) return rest;
    if (!production.definition) continue;
    const after = afterTurn(production, rest.next);
    for (const body of production.type === 'Alternation' ? production.definition : [production]) {
      const found = find(body.definition!, after, type, index);
      if (found) return found;
    }
  }
  return undefined;
}
