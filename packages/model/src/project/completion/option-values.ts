import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { enumOf, isOption } from '../../meaning/presence/options.js';
import { roleOfPlaceholder } from './probe.js';

/** The values of an option, where a trial's placeholder is its default or is compared with it in a condition. */
export function optionValuesFor(file: ProjectFile, placeholder: string): readonly Entity[] | undefined {
  const declared = file.entities
    .filter(isOption)
    .find(({ fact: { value } }) => value.form === 'name' && value.text === placeholder);
  if (declared) return enumOf(declared)?.children;
  const conditions = [
    ...file.conditionalFacts.flatMap(({ fact }) => fact.presence!),
    ...file.facts.declarations.filter((fact) => fact.form === 'constraint'),
  ];
  const hints = conditions.flatMap(
    ({ condition }) => roleOfPlaceholder({ file, expression: condition }, placeholder)?.hints ?? [],
  );
  return hints.find((hint) => hint.form === 'enum')?.entity.children;
}
