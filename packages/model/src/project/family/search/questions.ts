import { isPartBody } from '../../../core/entities/entity.js';
import type { Store } from '../../../core/store.js';
import { allOf, type Condition } from '../../../data/condition.js';
import { recordedReviews } from '../../../evidence/review/recorded.js';
import { presenceOfLink } from '../../../meaning/presence/presence.js';
import { linksFrom } from '../../../meaning/trace/graph.js';
import { refinementCyclesOf } from '../../../meaning/trace/refinement-cycles.js';
import { resolveLinks } from '../../../meaning/trace/resolve-links.js';
import { nodesIn } from '../variations/variation.js';
import { doubtsAbout, emptyListsIn, failuresOf, mayFault } from './counterexamples.js';
import type { Finder } from './finder.js';
import { questionsOnFormulas } from './formula-questions.js';
import { contentsOf, questionOnReview, questionsOnItem } from './item-questions.js';
import { questionsOnNames } from './name-questions.js';
import { questionsOnParts } from './part-questions.js';
import type { Question } from './question.js';
import type { Surroundings } from './surroundings.js';

/** Ways in which the conditions of one question may come out together. */
export const MOST_COMBINATIONS = 256;

/** All that may differ between the configurations of a project's own files. */
export function* questionsIn(store: Store, surroundings: Surroundings): Iterable<Question> {
  const contents = contentsOf(store);
  const hasLock = recordedReviews.of(store).get().size > 0;
  for (const file of store.files.filter(({ library }) => !library)) {
    yield* questionsOnFormulas(file, surroundings);
    yield* questionsOnNames(file);
    for (const item of file.entities.filter((entity) => entity.form === 'item')) {
      if (item.name) yield* questionsOnItem(item, contents, surroundings);
      if (item.name || isPartBody(item)) yield* questionsOnParts(item);
    }
    for (const link of hasLock ? resolveLinks(file) : []) yield questionOnReview(link, surroundings);
  }
  for (const { members, path } of refinementCyclesOf(store)) {
    const links = [...members]
      .flatMap(linksFrom)
      .filter(({ type, target }) => type === 'refines' && members.has(target!));
    const [{ file, nameSpan: span, id }] = path;
    yield { file, span, subject: `Whether ${id} refines itself`, given: true, distinctions: links.map(presenceOfLink) };
  }
}

/** Conditions such that one view for each gives every answer that the question has. */
export function goalsOf(question: Question, finder: Finder, surroundings: Surroundings): Condition[] {
  const { given, value, seeks, distinctions } = question;
  const combinations = (conditions: readonly Condition[]): Condition[] =>
    finder.combinations(given, conditions, MOST_COMBINATIONS) ?? finder.giveUp();
  const goals = distinctions ? combinations(distinctions) : [];
  if (!value) return goals;
  const nodes = [...nodesIn(value)];
  finder.spend(100 * nodes.length);
  const unknown = nodes.filter(({ form }) => form === 'unknown');
  if (unknown.length > 0 && (seeks || unknown[0] === value || nodes.some(mayFault)))
    return [...goals, ...combinations(surroundings.readBy([value]))];
  if (seeks === 'failures') return [...failuresOf(value, given, finder), ...emptyListsIn(value, given)];
  return [...goals, ...doubtsAbout(value, given, finder, seeks === 'doubts')];
}

export function alsoGiven(condition: Condition, question: Question): Question {
  return { ...question, given: allOf([question.given, condition]) };
}
