import type { Condition, Configuration, ConfigurationSpace, OptionValue, Spend, Weight } from '@weft-lang/model';
import { type Domain, Encoding } from './encoding.js';
import { heaviestSolution } from './heaviest.js';
import { type Literal, opposite } from './literal.js';
import { simplify } from './simplify.js';
import { Solver } from './solver.js';
import { type Measure, tally } from './tally.js';

const COUNT: Measure<bigint> = {
  of: () => 1n,
  both: (one, other) => one * other,
  either: (one, other) => one + other,
  isIndifferentTo: () => false,
};

/** The configurations of some options in which the rules hold. */
export class Space implements ConfigurationSpace {
  private searching?: { encoding: Encoding; solver: Solver };
  private possible?: Map<string, OptionValue[]>;

  constructor(
    private readonly options: readonly Domain[],
    private readonly rules: readonly Condition[],
  ) {}

  find(conditions: readonly Condition[], spend: Spend, wishes: readonly Condition[] = []): Configuration | undefined {
    const { encoding, solver } = this.search(spend);
    spend(20 * this.options.length + wishes.length);
    const isFound = solver.solve(encoding.literalsOf(conditions), encoding.literalsOf(wishes), spend);
    return isFound ? encoding.configurationOf(solver.isTrue) : undefined;
  }

  /** For each option, the values that it has in any configuration. */
  possibleValues(spend: Spend): ReadonlyMap<string, readonly OptionValue[]> {
    if (this.possible) return this.possible;
    const { encoding, solver } = this.search(spend);
    const seen = new Set<Literal>();
    // Each search also wishes for all the other values that are in doubt, so a few searches settle most of them.
    let doubted = [...encoding.values.values()].flatMap((literals) => [...literals.values()]);
    while (doubted.length > 0) {
      const literal = doubted.pop()!;
      if (!solver.solve([literal], doubted, spend)) continue;
      spend(doubted.length);
      for (const found of [literal, ...doubted.filter(solver.isTrue)]) seen.add(found);
      doubted = doubted.filter((other) => !seen.has(other));
    }
    const occurring = (literals: Map<OptionValue, Literal>): OptionValue[] =>
      [...literals].flatMap(([value, literal]) => (seen.has(literal) ? value : []));
    return (this.possible = new Map([...encoding.values].map(([id, literals]) => [id, occurring(literals)])));
  }

  count(spend: Spend): bigint {
    if (!this.find([], spend)) return 0n;
    const encoding = this.encode(spend);
    return tally(simplify(encoding, this.certainIn(encoding, spend), spend), COUNT, spend) ?? 0n;
  }

  heaviest(weights: readonly Weight[], conditions: readonly Condition[], spend: Spend): Configuration | undefined {
    if (!this.find(conditions, spend)) return undefined;
    const encoding = this.encode(spend);
    for (const condition of conditions) encoding.require(condition);
    const literals = encoding.literalsOf(weights.map(({ when }) => when));
    const problem = simplify(encoding, this.certainIn(encoding, spend), spend);
    const sums = new Map<Literal, bigint>();
    for (const [at, literal] of literals.map(problem.rename).entries())
      sums.set(literal, (sums.get(literal) ?? 0n) + weights[at].weight);
    const solution = heaviestSolution(problem, sums, spend)!;
    return encoding.configurationOf((literal) => solution.has(problem.rename(literal)));
  }

  /** The numbers of rules that no configuration meets together, though one meets them if any is left out. */
  clash(spend: Spend): number[] {
    if (this.find([], spend)) return [];
    const encoding = new Encoding(this.options, spend);
    const switches = this.rules.map(() => encoding.fresh());
    for (const [at, rule] of this.rules.entries()) encoding.require(rule, [opposite(switches[at])]);
    const solver = new Solver(encoding);
    solver.solve(switches, [], spend);
    const needed = new Set<Literal>();
    let doubted = solver.clash;
    while (doubted.length > 0) {
      const left = doubted.pop()!;
      if (solver.solve([...needed, ...doubted], [], spend)) needed.add(left);
      else doubted = solver.clash.filter((literal) => !needed.has(literal));
    }
    return switches.flatMap((literal, at) => (needed.has(literal) ? at : []));
  }

  private certainIn({ values }: Encoding, spend: Spend): Literal[] {
    const possible = this.possibleValues(spend);
    return [...values].flatMap(([id, literals]) =>
      [...literals].flatMap(([value, literal]) =>
        possible.get(id)?.includes(value) === false ? opposite(literal) : [],
      ),
    );
  }

  private encode(spend: Spend): Encoding {
    const encoding = new Encoding(this.options, spend);
    for (const rule of this.rules) encoding.require(rule);
    return encoding;
  }

  private search(spend: Spend): { encoding: Encoding; solver: Solver } {
    if (!this.searching) {
      const encoding = this.encode(spend);
      this.searching = { encoding, solver: new Solver(encoding) };
    }
    this.searching.encoding.spend = spend;
    return this.searching;
  }
}
