import {
  Alternation,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  type Rule,
  Terminal,
  tokenMatcher,
  type TokenType,
} from 'chevrotain';

/** What is left to match of a rule. */
type Rest = { production: IProduction; next: Rest } | undefined;

/** One alternative after some tokens: what it can take next, and whether it could end here. */
interface Candidate {
  alternative: number;
  steps: { type: TokenType; next: Rest }[];
  mayEnd: boolean;
  isAtLineEnd?: boolean;
}

/** A node of a decision tree over token types. Branches are added as input needs them. */
interface Decision {
  candidates: Candidate[];
  branches: (Decision | number)[];
}

interface TokenSource {
  LA(distance: number): IToken;
}

const maxTokens = 3;
const none = -1;

function prepend(productions: IProduction[], next: Rest): Rest {
  return productions.reduceRight<Rest>((rest, production) => ({ production, next: rest }), next);
}

function bodyOf(production: IProduction): IProduction[] {
  return (production as Option).definition;
}

/** What follows one turn of an option or a loop. */
function afterTurn(production: IProduction, next: Rest): Rest {
  const loops = production instanceof Repetition || production instanceof RepetitionMandatory;
  return loops ? { production: new Repetition({ definition: bodyOf(production) }), next } : next;
}

function expand(rest: Rest, candidate: Candidate): void {
  if (!rest) {
    candidate.mayEnd = true;
    return;
  }
  const { production, next } = rest;
  if (production instanceof Terminal) candidate.steps.push({ type: production.terminalType, next });
  else if (production instanceof Alternation) {
    for (const choice of production.definition) expand(prepend(bodyOf(choice), next), candidate);
  } else {
    expand(prepend(bodyOf(production), afterTurn(production, next)), candidate);
    if (production instanceof Option || production instanceof Repetition) expand(next, candidate);
  }
}

function candidateOf(alternative: number, rests: Rest[]): Candidate {
  const candidate = { alternative, steps: [], mayEnd: false };
  for (const rest of rests) expand(rest, candidate);
  return candidate;
}

function find(productions: IProduction[], next: Rest, wanted: (production: IProduction) => boolean): Rest {
  for (let rest = prepend(productions, next); rest && rest !== next; rest = rest.next) {
    const { production } = rest;
    if (wanted(production)) return rest;
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const after = afterTurn(production, rest.next);
    for (const body of production instanceof Alternation ? production.definition : [production]) {
      const found = find(bodyOf(body), after, wanted);
      if (found) return found;
    }
  }
  return undefined;
}

function branch({ candidates }: Decision, token: IToken, depth: number, isOptional: boolean): Decision | number {
  const matching = candidates.flatMap(({ alternative, steps }) => {
    const rests = steps.filter(({ type }) => tokenMatcher(token, type)).map(({ next }) => next);
    return rests.length > 0 ? [candidateOf(alternative, rests)] : [];
  });
  if (matching.length === 0) {
    // Two tokens of a declaration make it that declaration, half typed, and not an item whose kind is its keyword.
    const ended = depth < maxTokens || isOptional ? candidates.find(({ mayEnd }) => mayEnd) : undefined;
    return (ended ?? (depth > 1 ? candidates[0] : undefined))?.alternative ?? none;
  }
  // An option that starts with a line end is taken only if all three tokens fit. Otherwise that ends the statement.
  const leave = isOptional ? candidates[1] : undefined;
  if (matching[0].alternative === 0 && leave?.mayEnd && (leave.isAtLineEnd || token.tokenType.name === 'EOL')) {
    matching[1] = { ...(matching[1] ?? candidateOf(1, [])), mayEnd: true, isAtLineEnd: true };
  }
  return matching.length === 1 || depth === maxTokens
    ? matching[0].alternative
    : { candidates: matching, branches: [] };
}

function decide(root: Decision, source: TokenSource, isOptional: boolean): number {
  let decision = root;
  for (let depth = 1; ; depth++) {
    const token = source.LA(depth);
    const next = (decision.branches[token.tokenTypeIdx] ??= branch(decision, token, depth, isOptional));
    if (typeof next === 'number') return next;
    decision = next;
  }
}

/**
 * Chooses the alternative that matches most of the next three tokens, and the first of equals. Chevrotain's own LL(k)
 * tables grow with the cube of the keywords once each keyword is also an ID. This builds nothing until it is asked,
 * and it commits to a half-typed statement where LL(*) would reject it whole.
 */
export function longestMatchLookahead(onNoAlternative?: (expected: TokenType[]) => void): ILookaheadStrategy {
  return {
    validate: () => [],

    buildLookaheadForAlternation({ rule, prodOccurrence, hasPredicates }) {
      let root: Decision | undefined;
      return function (this: TokenSource, choices?: IOrAlt<unknown>[]) {
        root ??= alternationAt(rule, prodOccurrence);
        const open = hasPredicates
          ? {
              candidates: root.candidates.filter(({ alternative }) => choices![alternative].GATE?.() ?? true),
              branches: [],
            }
          : root;
        const chosen = decide(open, this, false);
        if (chosen !== none) return chosen;
        onNoAlternative?.(open.candidates.flatMap(({ steps }) => steps.map(({ type }) => type)));
        return undefined;
      };
    },

    buildLookaheadForOptional({ rule, prodOccurrence, prodType }) {
      let root: Decision | undefined;
      return function (this: TokenSource) {
        root ??= optionAt(rule, prodOccurrence, prodType);
        return decide(root, this, true) === 0;
      };
    },
  };
}

function alternationAt(rule: Rule, index: number): Decision {
  const { production } = find(rule.definition, undefined, (p) => p instanceof Alternation && p.idx === index)!;
  const choices = (production as Alternation).definition;
  return { candidates: choices.map((choice, i) => candidateOf(i, [prepend(bodyOf(choice), undefined)])), branches: [] };
}

function optionAt(rule: Rule, index: number, type: string): Decision {
  const kind = type === 'Option' ? Option : type === 'Repetition' ? Repetition : RepetitionMandatory;
  const { production, next } = find(rule.definition, undefined, (p) => p instanceof kind && p.idx === index)!;
  const enter = prepend(bodyOf(production), afterTurn(production, next));
  return { candidates: [candidateOf(0, [enter]), candidateOf(1, [next])], branches: [] };
}
