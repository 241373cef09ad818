import type { Item } from '../core/entities/entity.js';
import { counted, grouped } from '../data/prose.js';
import { because, type Reason } from '../evidence/reasons.js';
import { type Scope, scopeOf } from './gate-scope.js';
import type { Project } from './project.js';

export interface Gate {
  /** The items whose verdicts it judges. */
  readonly items: Item[];
  /** Why it refuses. It passes if there is nothing here. */
  readonly refusals: Reason[];
}

/** Gives what the gate refuses on one count. */
type Step = (project: Project, scope: Scope) => Reason[];

/**
 * One step for each row of the table under "The gate" in the manual, in its order.
 * Only `hasNoErrors` reads diagnostics, so turning a rule off or ignoring it silences no other step.
 */
const STEPS: readonly Step[] = [hasSomethingToJudge, allHavePassed, hasNoErrors];

export function gateOver(project: Project, part: Item | undefined): Gate {
  const scope = scopeOf(project, part);
  let refusals: Reason[] | undefined;
  return {
    items: scope.judged,
    // Many ask only for the items, and the refusals need every diagnostic.
    get refusals() {
      return (refusals ??= STEPS.flatMap((step) => step(project, scope)));
    },
  };
}

function hasSomethingToJudge(_: Project, { judged }: Scope): Reason[] {
  if (judged.length > 0) return [];
  const remedy = 'Check the folder and the ID that you gave';
  return [because('nothing-to-judge', 'There is nothing to judge, so nothing has passed', remedy)];
}

function allHavePassed(project: Project, { judged }: Scope): Reason[] {
  const wanting = judged.filter((item) => project.verdict(item) !== 'passed');
  if (wanting.length === 0) return [];
  const have = wanting.length === 1 ? 'has' : 'have';
  const brief = `${grouped(wanting.length)} of ${counted(judged.length, 'item')} ${have} not passed`;
  return [because('not-passed', brief, `See why with "weft trace ${wanting[0].id}"`)];
}

function hasNoErrors(project: Project): Reason[] {
  const { length } = project.diagnostics().filter(({ severity }) => severity === 'error');
  if (length === 0) return [];
  return [because('errors', `The project has ${counted(length, 'error')}`, 'Run "weft check" for the details')];
}
