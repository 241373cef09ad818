import { finding, type Finding, type Reference } from '../../core/finding.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Condition, OptionValue } from '../../data/condition.js';
import type { Span } from '../../data/facts/source.js';
import { declaredType } from '../types/written-type.js';
import { demandValue, enumOf, isOption, type OptionEntity, valuesOf } from './options.js';
import { readCondition } from './read-condition.js';

/** All that a file says of options. */
export interface FileConditions {
  /** By each `when`, and by each `require` outside any item. One with a fault is not here. */
  conditions: ReadonlyMap<Span, Condition>;
  defaults: ReadonlyMap<OptionEntity, OptionValue>;
  findings: Finding[];
  references: Reference[];
}

/** The findings are kept apart from the file's others, because they hold for every product. */
export const conditionsIn = fileQuery('declarations', (file): FileConditions => {
  const { result, findings, references } = file.store.engine.isolated(() => ({
    conditions: readConditions(file),
    defaults: new Map(file.entities.filter(isOption).flatMap(readDefault)),
  }));
  return { ...result, findings, references };
});

function readConditions(file: ProjectFile): Map<Span, Condition> {
  const conditions = new Map<Span, Condition>();
  for (const { fact, within } of file.conditionalFacts) {
    for (const when of fact.presence!) {
      const condition = readCondition(when.condition, { file, within }, 'A `when`');
      if (condition !== undefined) conditions.set(when, condition);
    }
  }
  for (const fact of file.facts.declarations) {
    if (fact.form !== 'constraint') continue;
    const condition = readCondition(fact.condition, { file }, 'A `require` outside an item');
    if (condition !== undefined) conditions.set(fact, condition);
  }
  return conditions;
}

function readDefault(option: OptionEntity): [OptionEntity, OptionValue][] {
  const { fact, file, name } = option;
  if (fact.option!.chosen) return [];
  const { parent } = fact.option!;
  const outer =
    parent &&
    file.store.index
      .get(file.library, parent.text)
      .find((other) => other.file === file && other.nameSpan.start === parent.start);
  if (outer && isOption(outer) && enumOf(outer)) {
    const message = `${name} cannot stand in ${outer.name}, which is not a yes-or-no option`;
    const hint = `Move it out, and say what it needs: \`require ${name} implies ${outer.name} == ${valuesOf(outer).at(-1)}\`.`;
    file.store.engine.report(finding('type-mismatch', option.nameSpan, message, { hint }));
  }
  if (valuesOf(option).length === 0) {
    if (declaredType(option)?.form !== 'error' && !enumOf(option)?.fact.broken) {
      const message = `The option ${name} must be yes or no, or have a value of an enum`;
      const hint = `For a figure, write a constant that reads an option: \`const Limit = if ${name} then 2 g else 1 g\`.`;
      file.store.engine.report(finding('type-mismatch', fact.type!, message, { hint }));
    }
    return [];
  }
  const value = demandValue(option, fact.value) ?? (enumOf(option) ? undefined : false);
  return value === undefined ? [] : [[option, value]];
}
