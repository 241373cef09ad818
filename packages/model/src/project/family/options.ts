import { compareEntities, type EntityOf } from '../../core/entities/entity.js';
import { projectQuery } from '../../core/incremental/query.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import { anyOf, type Condition, type Configuration, negation, type OptionValue } from '../../data/condition.js';
import type { Span } from '../../data/facts/source.js';
import { conditionsIn } from '../../meaning/presence/conditions.js';
import { idInFamily, type OptionEntity, valuesOf } from '../../meaning/presence/options.js';

export interface Option {
  /** Its full name, under which a `Configuration` and a `Condition` know it. */
  id: string;
  entity: EntityOf<'constant'>;
  title: string | undefined;
  /** The yes-or-no option that it stands in. Without that one, it is off, or has its default if it is an enum's. */
  parent: Option | undefined;
  /** `false` and `true`, or those of its enum in their order. Empty if its type has a fault. */
  values: readonly OptionValue[];
  /** Absent for an enum's that each product must choose. */
  byDefault: OptionValue | undefined;
}

/** What every valid configuration meets. */
export interface OptionConstraint {
  condition: Condition;
  file: ProjectFile;
  /** The `require`, or the name of a nested option. */
  span: Span;
  /** Set if it is no `require`, but says that this option needs its parent. */
  nested?: Option;
}

/** Those of imported files too. Each comes after its parent. */
export const optionsOf = projectQuery((store): readonly Option[] => {
  const entities = store.libraries().flatMap((library) => store.index.get(library, keys.options));
  const byPlace = new Map<string, Option>();
  const options = (entities.sort(compareEntities) as OptionEntity[]).map((entity): Option => {
    const { file, fact, nameSpan } = entity;
    const placeOf = ({ start }: Span): string => `${file.library}\0${file.path}\0${start}`;
    const { title, parent } = fact.option!;
    const outer = parent && byPlace.get(placeOf(parent));
    const option = {
      id: idInFamily(entity),
      entity,
      title: title?.parts.map((part) => (typeof part === 'string' ? part : file.excerpt(part))).join(''),
      parent: outer?.values.includes(true) ? outer : undefined,
      values: valuesOf(entity),
      byDefault: conditionsIn(file).defaults.get(entity),
    };
    byPlace.set(placeOf(nameSpan), option);
    return option;
  });
  // Of two with one name, which is an error, the first stands for both.
  const first = new Map(options.toReversed().map((option) => [option.id, option]));
  return options.filter((option) => first.get(option.id) === option);
});

/** The value of an option whose parent is off. */
export function restingValue({ values, byDefault }: Option): OptionValue | undefined {
  return values.includes(false) ? false : (byDefault ?? values[0]);
}

function needsParent(option: Option): OptionConstraint[] {
  const { parent, id, entity } = option;
  const value = restingValue(option);
  if (!parent || value === undefined) return [];
  const isOff: Condition =
    value === false ? negation({ form: 'is', option: id, value: true }) : { form: 'is', option: id, value };
  const condition = anyOf([isOff, { form: 'is', option: parent.id, value: true }]);
  return [{ condition, file: entity.file, span: entity.nameSpan, nested: option }];
}

const requiredIn = (file: ProjectFile): OptionConstraint[] =>
  file.facts.declarations.flatMap((span) => {
    const condition = span.form === 'constraint' ? conditionsIn(file).conditions.get(span) : undefined;
    return condition === undefined ? [] : { condition, file, span };
  });

/** A `require` with a fault is left out. */
export const optionConstraintsOf = projectQuery((store): readonly OptionConstraint[] => [
  ...optionsOf(store).flatMap(needsParent),
  ...store.allFiles.get().filter(mayRequire).flatMap(requiredIn),
]);

const requiring = new WeakMap<ProjectFile, boolean>();

/** An editor asks at every keystroke. */
export function mayRequire(file: ProjectFile): boolean {
  if (!requiring.has(file))
    requiring.set(
      file,
      file.facts.declarations.some(({ form }) => form === 'constraint'),
    );
  return requiring.get(file)!;
}

/** Gives the options that are not chosen their defaults. An enum's without one gets its first value. */
export function completed(store: Store, chosen: Configuration): Configuration {
  const configuration = new Map<string, OptionValue>();
  for (const option of optionsOf(store)) {
    const { id, parent, byDefault, values } = option;
    const isResting = parent && configuration.get(parent.id) !== true;
    const value = chosen.get(id) ?? (isResting ? restingValue(option) : (byDefault ?? values[0]));
    if (value !== undefined) configuration.set(id, value);
  }
  return configuration;
}
