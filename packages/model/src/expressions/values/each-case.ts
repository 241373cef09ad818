import type { Entity } from '../../core/entities/entity.js';
import { type Axis, type Setting, stepsOf } from '../../core/incremental/setting.js';
import type { Store } from '../../core/store.js';
import { listed } from '../../data/prose.js';

/** How many combinations of cases one question may try. */
export const MOST_CASES = 10_000;

export const FEWER_CASES = 'Pin some of them with `at`, or limit each part by itself';

/** One case of each item that a computation has read the case of. */
export interface Combination {
  /** Empty if the computation depends on none. */
  readonly chosen: readonly Entity[];
  /** @internal */
  readonly axes: readonly Axis[];
  /** `in CASE Peak of Sat`, with the language's own word for a case. */
  readonly words: string;
  /** Runs something else with the items taken to be in these cases. */
  assuming<R>(compute: () => R): R;
}

export interface ByCase<T> {
  /** One, with nothing `chosen`, if the computation reads no case. */
  cases: { combination: Combination; result: T }[];
  /** Set if there are more combinations than Weft tries. It completes "... because". */
  tooMany?: string;
}

class Chosen implements Combination {
  constructor(
    private readonly store: Store,
    private readonly setting: Setting | undefined,
    private readonly given: Setting | undefined,
  ) {}

  private get steps(): Setting[] {
    return stepsOf(this.setting).slice(stepsOf(this.given).length);
  }

  get chosen(): Entity[] {
    return this.steps.map(({ chosen }) => chosen);
  }

  get axes(): Axis[] {
    return this.steps.map(({ axis }) => axis);
  }

  get words(): string {
    return describeSetting(this.setting);
  }

  assuming<R>(compute: () => R): R {
    return this.store.engine.within(this.setting, compute);
  }
}

export function describeSetting(setting: Setting | undefined): string {
  const each = stepsOf(setting).map(({ axis, chosen }) => `${axis.noun} ${chosen.name} of ${axis.owner.id}`);
  return each.length > 0 ? `in ${listed(each, 'and', Infinity)}` : '';
}

/**
 * Runs a computation, and runs it again for each case of an item whose case it turns out to read. So only the
 * combinations that can make a difference are tried. The cases that the caller has chosen stay.
 */
export function inEachCase<T>(store: Store, compute: () => T): ByCase<T> {
  const { engine } = store;
  const given = engine.setting;
  const cases: ByCase<T>['cases'] = [];
  const met: Axis[] = [];
  const pending = [given];
  while (pending.length > 0) {
    if (cases.length === MOST_CASES) return { cases, tooMany: describeExcess(met) };
    const outer = pending.pop();
    const { result, open: axis } = engine.tryIn(outer, compute);
    if (!axis) cases.push({ combination: new Chosen(store, outer, given), result });
    else for (const chosen of axis.cases.toReversed()) pending.push({ axis, chosen, outer });
    if (axis && !met.includes(axis)) met.push(axis);
  }
  return { cases };
}

function describeExcess(axes: Axis[]): string {
  const owners = axes.map(({ owner }) => owner.id);
  const limit = MOST_CASES.toLocaleString('en');
  return `it reads the ${axes[0].noun}s of ${listed(owners, 'and', 4)}, which have more than ${limit} combinations`;
}

export function differsByCase({ cases }: ByCase<unknown>): boolean {
  return cases[0].combination.chosen.length > 0;
}
