import { type Option, type Project, rememberedForProject, UNDECIDED, withinSteps } from '@weft-lang/model';
import { Space } from './space/space.js';

/** For each of the three searches below. */
const EFFORT = 500_000_000;
/** For an editor, which must answer between two keystrokes. */
const QUICK_EFFORT = 20_000_000;

/** What the valid configurations of a family have in common. What would take too much work is left out. */
export interface OptionSurvey {
  /** How many there are. */
  configurations?: bigint;
  /** For each option, the values that it has in any of them. */
  possible?: ReadonlyMap<string, readonly Option['values'][number][]>;
}

/** An option whose type has a fault has no values, and takes no part. */
export function spaceOf({ family }: Project): Space {
  return new Space(
    family.options.filter(({ values }) => values.length > 0),
    family.constraints.map(({ condition }) => condition),
  );
}

export function surveyOptions(project: Project): OptionSurvey {
  const space = spaceOf(project);
  const possible = withinSteps(EFFORT, (spend) => space.possibleValues(spend));
  if (possible === UNDECIDED) return {};
  const configurations = withinSteps(EFFORT, (spend) => space.count(spend));
  return configurations === UNDECIDED ? { possible } : { possible, configurations };
}

/** Constraints that no configuration meets together. None, if the family has a configuration or that is not known. */
export const clashIn = rememberedForProject(({ project, isInteractive }) => {
  const { constraints, products } = project.family;
  if (constraints.length === 0 || products.some(({ isValid }) => isValid)) return [];
  const clash = withinSteps(isInteractive ? QUICK_EFFORT : EFFORT, (spend) => spaceOf(project).clash(spend));
  return clash === UNDECIDED ? [] : clash.map((at) => constraints[at]);
});
