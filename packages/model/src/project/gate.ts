import type { Item } from '../core/entities/entity.js';
import { sourceIdOf } from '../core/entities/link.js';
import { counted, grouped } from '../data/prose.js';
import { describeCase } from '../evidence/cases.js';
import { because, type Reason } from '../evidence/reasons.js';
import { ACCOUNT_FOR_IT, unaccountedFailures } from '../evidence/unaccounted-failures.js';
import { nameToType } from '../meaning/trace/imported-names.js';
import { linksWithin, type Scope, scopeOf } from './gate-scope.js';
import { lossesIn } from './losses.js';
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
const STEPS: readonly Step[] = [
  nothingIsMissing,
  hasSomethingToJudge,
  allHavePassed,
  noImportIsSuspect,
  resultsAreFound,
  failuresAreAccountedFor,
  isReadWhole,
  hasNoErrors,
];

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

function nothingIsMissing({ files }: Project): Reason[] {
  return files
    .flatMap(({ facts }) => facts.problems)
    .filter(({ code }) => code === 'incomplete-project')
    .map(({ message, hint = '' }) => because('incomplete-project', message, hint.replace(/\.$/, '')));
}

function hasSomethingToJudge(_: Project, { judged }: Scope): Reason[] {
  if (judged.length > 0) return [];
  const remedy = 'Check the folder and the ID that you gave';
  return [because('nothing-to-judge', 'There is nothing to judge, so nothing has passed', remedy)];
}

export function allHavePassed(project: Project, { judged }: Pick<Scope, 'judged'>): Reason[] {
  const wanting = judged.filter((item) => project.verdict(item) !== 'passed');
  if (wanting.length === 0) return [];
  const have = wanting.length === 1 ? 'has' : 'have';
  const brief = `${grouped(wanting.length)} of ${counted(judged.length, 'item')} ${have} not passed`;
  return [because('not-passed', brief, `See why with "weft trace ${nameToType(wanting[0])}"`)];
}

/** An imported item is judged in its own project, so a suspect link to it may leave no item open in this one. */
function noImportIsSuspect(project: Project, scope: Scope): Reason[] {
  return linksWithin(project, scope)
    .filter((link) => link.target?.file.library && project.reviewState(link) === 'suspect')
    .map((link) =>
      because(
        'suspect-link',
        `The link from ${sourceIdOf(link)} to the imported ${link.targetId} is suspect`,
        `Check that link, then run "weft review ${sourceIdOf(link)}"`,
      ),
    );
}

function resultsAreFound({ files }: Project): Reason[] {
  return files
    .flatMap(({ facts }) => facts.problems)
    .filter(({ code }) => code === 'unmatched-results')
    .map(({ message }) => because('unmatched-results', message, 'Run the tests first, or correct the path'));
}

function failuresAreAccountedFor({ store }: Project): Reason[] {
  const [first, ...others] = unaccountedFailures(store);
  if (!first) return [];
  const { file, testCase } = first;
  const more = others.length > 0 ? `, like ${counted(others.length, 'other')}` : '';
  const brief = `${describeCase(testCase)} (${file.path}:${file.locate(testCase).line}) failed and counts for no item${more}`;
  return [because('unaccounted-failure', brief, ACCOUNT_FOR_IT)];
}

function isReadWhole(project: Project): Reason[] {
  // While there are errors to be seen, those may be the same ones.
  if (errorsIn(project) > 0) return [];
  return lossesIn(project).map(({ file, loss }) =>
    because(
      'silenced-error',
      `${file.path}:${file.locate(loss).line} has an error that may hide a failure: ${loss.message}`,
      `Mend it; the gate does not heed a waiver of \`${loss.code}\` there`,
    ),
  );
}

function errorsIn(project: Project): number {
  return project.diagnostics().filter(({ severity }) => severity === 'error').length;
}

export function hasNoErrors(project: Project): Reason[] {
  const errors = errorsIn(project);
  if (errors === 0) return [];
  return [because('errors', `The project has ${counted(errors, 'error')}`, 'Run "weft check" for the details')];
}
