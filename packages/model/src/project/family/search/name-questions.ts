import { referencesIn } from '../../../analysis/analyse-file.js';
import { duplicatesOf } from '../../../analysis/duplicates.js';
import type { ProjectFile } from '../../../core/project-file.js';
import { allOf, type Condition } from '../../../data/condition.js';
import type { Span } from '../../../data/facts/source.js';
import { quoted } from '../../../data/phrases.js';
import { alternativesOf, presenceOf } from '../../../meaning/presence/presence.js';
import { formulas } from '../variations/formulas.js';
import { whereLive } from '../variations/members.js';
import { namedItemAround, presenceAt, stretchesIn } from './places.js';
import type { Question } from './question.js';
import { brokenNamesIn, namesakesOf } from './surroundings.js';

/** Whether each stretch of a file is there, and what each name in it then means. */
export function* questionsOnNames(file: ProjectFile): Iterable<Question> {
  const about = (span: Span, distinctions: Condition[], given = presenceAt(file, span)): Question => {
    return { file, span, subject: quoted(file.excerpt(span)), given, distinctions };
  };
  const varies = (conditions: Condition[]): boolean => conditions.some((one) => typeof one !== 'boolean');
  for (const { span, outer, condition } of stretchesIn(file))
    yield { file, span, subject: 'This', given: outer?.presence ?? true, distinctions: [condition] };
  // A tag in source code is only where its target is.
  for (const { name, target } of file.facts.code ? [] : referencesIn(file)) {
    if (target.file.builtIn) continue;
    const meanings = alternativesOf(target).flatMap((one) => [presenceOf(one), whereLive(one, formulas)]);
    if (varies(meanings)) yield about(name, meanings);
  }
  for (const name of brokenNamesIn(file)) {
    const meanings = namesakesOf(name, file).flatMap(alternativesOf).map(presenceOf);
    if (varies(meanings)) yield about(name, meanings);
  }
  for (const entity of file.entities) {
    for (const other of new Set([...duplicatesOf(entity), ...alternativesOf(entity)])) {
      const both = allOf([presenceOf(entity), presenceOf(other)]);
      if (other !== entity) yield { ...about(entity.nameSpan, [], both), item: namedItemAround(entity) };
    }
  }
}
