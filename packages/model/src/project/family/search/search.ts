import type { Condition, Configuration } from '../../../data/condition.js';
import type { ConfigurationSpace } from '../../../data/configuration-space.js';
import { type Spend, UNDECIDED, withinSteps } from '../../../data/work.js';
import type { Project } from '../../project.js';
import { distinctConditions, truthIn } from '../variations/distinct-conditions.js';
import type { Effort } from './effort.js';
import { choicesIn, defaultsOf } from './examples.js';
import { Finder } from './finder.js';
import type { Question } from './question.js';
import { goalsOf } from './questions.js';
import { Sightings } from './sightings.js';
import { Surroundings } from './surroundings.js';

/** Goals that one search for a configuration tries to meet beside the first. */
const MOST_WISHES = 2000;

/** Chooses configurations until each question has all its answers, and checks a view of each. */
export class Search {
  readonly configurations: Configuration[] = [];
  readonly sightings = new Sightings();
  readonly undecided = new Set<Question>();
  readonly surroundings: Surroundings;
  /** For each goal, the questions that have it. */
  readonly goals = new Map<number, { goal: Condition; questions: Question[] }>();
  private readonly answered = new Map<string, Condition[] | typeof UNDECIDED>();
  private readonly examined = new Set<string>();
  private readonly defaults: Condition[];
  private steps: number;

  /** @param viewOf Also sees what the view has to say. */
  constructor(
    private readonly whole: Project,
    private readonly space: ConfigurationSpace,
    private readonly effort: Effort,
    private readonly viewOf: (configuration: Configuration, number: number) => Project,
  ) {
    this.surroundings = new Surroundings(whole.store);
    this.defaults = defaultsOf(whole.family.options);
    this.steps = effort.steps;
  }

  /** Within what is left of the allowance. */
  attempt<T>(search: (finder: Finder) => T): T | typeof UNDECIDED {
    return withinSteps(Math.min(this.steps, this.effort.stepsForOne), (spendOwn) => {
      const spend: Spend = (steps) => {
        spendOwn(steps);
        this.steps -= steps;
      };
      return search(new Finder(this.space, distinctConditions.of(this.whole.store), spend));
    });
  }

  /** One that meets a goal, and then as many others as it can, and otherwise keeps to the defaults. */
  simplest(goal: Condition, others: readonly Condition[] = []): Configuration | undefined | typeof UNDECIDED {
    return this.attempt(({ spend }) => this.space.find([goal], spend, [...others, ...this.defaults]));
  }

  /** Whether it has been checked, now or before. */
  examine(found: Configuration): boolean {
    const { options } = this.whole.family;
    const configuration = this.whole.family.configure(found);
    const key = JSON.stringify([...configuration.values()]);
    if (this.examined.has(key)) return true;
    if (this.examined.size >= this.effort.views) return false;
    this.examined.add(key);
    const view = this.viewOf(configuration, this.configurations.push(configuration) - 1);
    this.sightings.add(view, configuration, choicesIn(configuration, options).length);
    return true;
  }

  answer(questions: Iterable<Question>): void {
    const distinct = distinctConditions.of(this.whole.store);
    const fresh: number[] = [];
    for (const question of questions) {
      const goals = this.goalsFor(question);
      if (goals === UNDECIDED) this.undecided.add(question);
      for (const goal of goals === UNDECIDED ? [question.given] : goals) {
        const number = distinct.numberOf(goal);
        if (!this.goals.has(number)) this.goals.set(fresh[fresh.push(number) - 1], { goal, questions: [] });
        this.goals.get(number)!.questions.push(question);
      }
    }
    this.meet(fresh);
  }

  /** Many questions differ only in their place. */
  private goalsFor(question: Question): Condition[] | typeof UNDECIDED {
    const find = (): Condition[] | typeof UNDECIDED =>
      this.attempt((finder) => goalsOf(question, finder, this.surroundings));
    const { given, value, distinctions = [] } = question;
    if (value) return find();
    const distinct = distinctConditions.of(this.whole.store);
    const asked = distinct.among(distinctions);
    if (asked.length === 0) return [given];
    const key = [given, ...asked].map((condition) => distinct.numberOf(condition)).join();
    return this.answered.get(key) ?? this.answered.set(key, find()).get(key)!;
  }

  private meet(numbers: number[]): void {
    const unmet = (goals: typeof open, configuration: Configuration): typeof open => {
      const holds = truthIn(configuration);
      return goals.filter(({ goal }) => !holds(goal));
    };
    let open = numbers.map((number) => this.goals.get(number)!).reverse();
    open = this.configurations.reduce(unmet, open);
    for (let next; (next = open.pop());) {
      const { goal, questions } = next;
      // Most goals that are left hold nowhere, and that is found quickest without wishes.
      const isPossible = this.attempt((finder) => finder.find([goal]));
      const others = (): Condition[] =>
        open
          .slice(-MOST_WISHES)
          .map((other) => other.goal)
          .reverse();
      const isFull = this.examined.size >= this.effort.views;
      const found = isPossible && (isFull ? UNDECIDED : this.simplest(goal, others()));
      if (found === UNDECIDED) for (const question of questions) this.undecided.add(question);
      else if (found && this.examine(found)) open = unmet(open, found);
    }
  }
}
