import type { ProjectFile } from '../../../core/project-file.js';
import { type Condition, type Configuration, negation } from '../../../data/condition.js';
import { UNDECIDED } from '../../../data/work.js';
import type { Project } from '../../project.js';
import { semanticsOf } from '../../semantics.js';
import { truthIn } from '../variations/distinct-conditions.js';
import type { Effort } from './effort.js';
import { simplifyExamples, whereNamesBreak } from './causes.js';
import { choicesIn } from './examples.js';
import { type Stretch, stretchesIn } from './places.js';
import type { Question } from './question.js';
import { alsoGiven, questionsIn } from './questions.js';
import { Search } from './search.js';
import type { Sightings } from './sightings.js';
import { WorstVerdicts } from './verdict-questions.js';

/** What the valid configurations of a family come to. */
export interface Survey {
  /** Those that were checked. What holds in all of them holds in every valid one, but for what is undecided. */
  configurations: readonly Configuration[];
  faults: Sightings['faults'];
  undecided: readonly Question[];
  /** Why nothing at all can be vouched for. */
  doubt?: { reason: 'no configuration' | 'too much work' } | { reason: 'unknown rules'; languages: string[] };
  /** The outermost stretches that no valid configuration has. */
  nowhere: { file: ProjectFile; stretch: Stretch }[];
}

type ViewOf = (configuration: Configuration, number: number) => Project;

export function survey(whole: Project, effort: Effort, viewOf: ViewOf): Survey {
  const space = semanticsOf(whole.store).findLast(({ spaceOf }) => spaceOf)?.spaceOf!(whole);
  const nothing = { configurations: [], faults: [], undecided: [], nowhere: [] };
  if (!space) return { ...nothing, doubt: { reason: 'too much work' } };
  const verdicts = new WorstVerdicts(whole);
  let isListed = true;
  const search = new Search(whole, space, effort, (...asked) => {
    const view = viewOf(...asked);
    if (!isListed) verdicts.add(view);
    return view;
  });
  const first = search.simplest(true);
  if (!first || first === UNDECIDED)
    return { ...nothing, doubt: { reason: first ? 'too much work' : 'no configuration' } };

  const languages = whole.languages.filter(
    ({ rules, semantics, looksNearby }) => !looksNearby && (rules.length > 0 || semantics),
  );
  const most = languages.length > 0 ? effort.views : effort.listed;
  const listed = search.attempt((finder) => finder.combinations(true, search.surroundings.everything, most));
  const each = listed === UNDECIDED ? undefined : listed?.map((goal) => search.simplest(goal));
  isListed = each !== undefined && most > 0 && !each.includes(UNDECIDED);
  if (isListed) for (const configuration of inOrder(each as Configuration[], whole)) search.examine(configuration);
  else {
    search.examine(first);
    const asked = [...questionsIn(whole.store, search.surroundings)];
    search.answer(asked);
    // A broken name hides what else its configuration would have shown.
    const broken = whereNamesBreak(search);
    const again = broken === false ? [] : asked.map((question) => alsoGiven(negation(broken), question));
    search.answer(again);
    const questions = [...asked, ...again];
    search.answer(verdicts.questionsAbove(questions));
  }
  const configurations = [...search.configurations];
  if (!isListed) simplifyExamples(search, whole);
  const isDoubted = !isListed && languages.length > 0;
  return {
    configurations,
    faults: search.sightings.faults,
    undecided: [...search.undecided],
    doubt: isDoubted ? { reason: 'unknown rules', languages: languages.map(({ name }) => name) } : undefined,
    nowhere: nowhereIn(whole, search),
  };
}

/** The simplest first, since the first in which an item fares worst is the one that is shown. */
function inOrder(all: Configuration[], { family: { options } }: Project): Configuration[] {
  const choices = new Map(all.map((one) => [one, choicesIn(one, options).length]));
  return all.toSorted((a, b) => choices.get(a)! - choices.get(b)!);
}

function nowhereIn({ files }: Project, search: Search): Survey['nowhere'] {
  const views = search.configurations.map(truthIn);
  const isSeen = (condition: Condition): boolean => views.some((holds) => holds(condition));
  return files.flatMap((file) =>
    (file.library ? [] : stretchesIn(file))
      .filter(({ fact, presence, outer }) => 'presence' in fact && !isSeen(presence) && isSeen(outer?.presence ?? true))
      .filter(({ presence }) => search.attempt((finder) => finder.find([presence])) === undefined)
      .map((stretch) => ({ file, stretch })),
  );
}
