import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { finding } from '../../core/finding.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { OptionValue } from '../../data/condition.js';
import type { Expression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import { closestName } from '../../data/closest-name.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import { lookUp } from '../names/lookup.js';
import { declaredType } from '../types/written-type.js';

export type OptionEntity = EntityOf<'constant'>;

export function isOption(entity: Entity): entity is OptionEntity {
  return entity.form === 'constant' && entity.fact.option !== undefined;
}

/** Its full name. That of an imported one starts with where it comes from. */
export function idInFamily({ id, file }: Entity): string {
  return file.library ? `${file.library}:${id}` : id;
}

export function enumOf(option: OptionEntity): EntityOf<'enum'> | undefined {
  const type = declaredType(option);
  return type?.form === 'enum' ? type.entity : undefined;
}

/** No and yes, or those of its enum. None, if its type will not do. */
export const valuesOf = query('declarations', (option: OptionEntity): readonly OptionValue[] => {
  const type = declaredType(option);
  if (option.fact.type?.form === 'optional') return [];
  return !type || type.form === 'boolean' ? [false, true] : (enumOf(option)?.children.map(({ name }) => name) ?? []);
});

/** The value of an option that an expression simply names: `true`, `large` or `CellSize.large`. It records the references. */
export function namedValue(option: OptionEntity, expression: Expression, file = option.file): OptionValue | undefined {
  const [type, path] = [enumOf(option), nameChain(expression)];
  if (!type || !path) return !type && expression.form === 'boolean' ? expression.value : undefined;
  const chain =
    path.length === 1
      ? (type.members?.get(path[0].text)?.slice(0, 1) ?? [])
      : lookUp(path, { file }, ({ parent }) => parent === type).chain;
  if (chain.length < path.length) return undefined;
  chain.forEach((target, i) => file.store.engine.refer(path[i], target));
  return chain.at(-1)!.name;
}

/** Completion learns here which option a file wants a value of. */
export const valueListeners = new WeakMap<ProjectFile, (option: OptionEntity, written: Expression) => void>();

/** The same where nothing else may stand. It records the fault. */
export function demandValue(option: OptionEntity, expression: Expression, file = option.file): OptionValue | undefined {
  const values = valuesOf(option).map(String);
  if (values.length === 0 || expression.form === 'missing') return undefined;
  const value = namedValue(option, expression, file);
  if (value !== undefined) return value;
  valueListeners.get(file)?.(option, expression);
  const [type, written] = [enumOf(option), file.excerpt(expression)];
  if (type?.fact.broken) return undefined;
  const code = type && expression.form === 'name' ? 'unresolved-reference' : 'type-mismatch';
  file.store.engine.report(
    finding(code, expression, `${quoted(written)} is no value of the option ${option.name}`, {
      hint: `Its values are ${listed(values.map(quoted), 'and', 12)}.`,
      suggest: () => closestName(written, values),
    }),
  );
  return undefined;
}
