import { overloadsOf, parametersOf } from '../checker/calls.js';
import { BUILT_IN_FUNCTIONS } from '../checker/functions.js';
import type { Entity, EntityOf } from '../entities/entity.js';
import { lookUp } from '../names/lookup.js';
import type { ProjectFile } from '../project-file.js';
import { formatType } from '../types/type.js';
import { typeOfEntity } from '../types/type-of-entity.js';
import { asNames } from './shortest-name.js';

/** One way to call a function. */
export interface Signature {
  name: string;
  /** `draw: Current`. A last one of `...` stands for any number more. */
  parameters: string[];
  result?: string;
  description?: string;
}

/** The overloads of the project's function that a name means in a file. */
export function functionsNamed(path: readonly string[], file: ProjectFile): EntityOf<'function'>[] {
  const lookup = lookUp(asNames(path), { file }, ({ form }) => form === 'function');
  const found = lookup.outcome === 'found' ? lookup.chain.at(-1) : undefined;
  return found?.form === 'function' ? overloadsOf(found) : [];
}

export function builtInFunction(name: string, { store }: ProjectFile): Entity | undefined {
  const known = BUILT_IN_FUNCTIONS.get(name);
  return known && store.builtIns.entity('built-in function', name, known.description);
}

export function signaturesOf(entity: Entity): Signature[] {
  const { name, description } = entity;
  if (entity.form !== 'function')
    return BUILT_IN_FUNCTIONS.get(name)?.signatures.map((parameters) => ({ name, parameters, description })) ?? [];
  const parameters = parametersOf(entity).map(
    ({ name, type, optional }) => `${name}: ${formatType(type)}${optional ? '?' : ''}`,
  );
  const result = typeOfEntity(entity)!;
  return [{ name, parameters, result: result.form === 'error' ? undefined : formatType(result) }];
}

/** The project's own overloads, then the built-in ones. */
export function signaturesNamed(path: readonly string[], file: ProjectFile): Signature[] {
  const builtIn = path.length === 1 ? builtInFunction(path[0], file) : undefined;
  return [...functionsNamed(path, file), ...(builtIn ? [builtIn] : [])].flatMap(signaturesOf);
}
