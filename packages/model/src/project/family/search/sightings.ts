import { collectDiagnostics } from '../../../analysis/collect.js';
import type { Configuration } from '../../../data/condition.js';
import type { Diagnostic } from '../../../data/diagnostic.js';
import { groupBy } from '../../../data/multimap.js';
import { toNumber } from '../../../data/quantities/real.js';
import { constraintsOf } from '../../../expressions/values/constraints.js';
import { isNumber } from '../../../expressions/values/value.js';
import type { Project } from '../../project.js';

/** A diagnostic, as it reads in one configuration. */
export interface Sighting {
  diagnostic: Diagnostic;
  configuration: Configuration;
  /** How many options that configuration has to choose. */
  choices: number;
  /** Of a violated constraint: how far inside its limit the value is. */
  margin: number;
}

export const placeOf = ({ file, start, end, code }: Diagnostic): string => `${file}\0${start} ${end} ${code}`;

/** Gathers the diagnostics of one configuration after another. */
export class Sightings {
  private readonly byPlace = new Map<string, Map<string, { best: Sighting; seen: number }>>();
  /** Where one view has several findings, so that each is a fault of its own. */
  private readonly crowded = new Set<string>();
  private readonly seenIn = new Map<string, Set<Configuration>>();
  private views = 0;

  add(view: Project, configuration: Configuration, choices: number): void {
    this.views++;
    for (const [place, diagnostics] of groupBy(collectDiagnostics(view.store), placeOf)) {
      this.seenIn.set(place, (this.seenIn.get(place) ?? new Set<Configuration>()).add(configuration));
      if (diagnostics.length > 1) this.crowded.add(place);
      const byMessage = this.byPlace.get(place) ?? this.byPlace.set(place, new Map()).get(place)!;
      for (const diagnostic of diagnostics) {
        const sighting = { diagnostic, configuration, choices, margin: marginOf(diagnostic, view) };
        const { best = sighting, seen = 0 } = byMessage.get(diagnostic.message) ?? {};
        byMessage.set(diagnostic.message, { best: better(best, sighting), seen: seen + 1 });
      }
    }
  }

  has(diagnostic: Diagnostic, configuration: Configuration): boolean {
    return this.seenIn.get(placeOf(diagnostic))?.has(configuration) === true;
  }

  /** Each fault once, with its most telling example. */
  get faults(): (Sighting & { isEverywhere: boolean })[] {
    return [...this.byPlace].flatMap(([place, byMessage]) => {
      const all = [...byMessage.values()];
      return (this.crowded.has(place) ? all.map((one) => [one]) : [all]).map((alike) => ({
        ...alike.map(({ best }) => best).reduce(better),
        isEverywhere: alike[0].seen >= this.views,
      }));
    });
  }
}

/** The worst, and then the simplest. */
function better(one: Sighting, other: Sighting): Sighting {
  return (other.margin - one.margin || other.choices - one.choices) < 0 ? other : one;
}

function marginOf({ code, file, start }: Diagnostic, view: Project): number {
  if (code !== 'constraint-violated') return 0;
  const item = view.file(file)?.items.findLast(({ fact }) => fact.start <= start && start < fact.end);
  const comparison = item && constraintsOf(item).find(({ fact }) => fact.condition.start === start)?.comparisons[0];
  if (!comparison) return 0;
  const { margin, actual, limit } = comparison;
  // A temperature, or a limit of zero, has no margin as a share.
  return margin ?? (isNumber(actual) && isNumber(limit) ? -Math.abs(toNumber(actual.real) - toNumber(limit.real)) : 0);
}
