import type { Entity, EntityOf } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { overloadsOf, parametersOf } from '../../expressions/checker/calls.js';
import { builtInFunctions } from '../../expressions/checker/language-functions.js';
import { typeOfEntity } from '../../expressions/type-of-entity.js';
import { lookUp } from '../../meaning/names/lookup.js';
import { formatType } from '../../meaning/types/type.js';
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

export function builtInFunction(name: string, file: ProjectFile): Entity | undefined {
  const known = builtInFunctions(file).get(name);
  return known && file.store.builtIns.entity('built-in function', name, known.description);
}

export function signaturesOf(entity: Entity): Signature[] {
  const { name, description } = entity;
  if (entity.form !== 'function')
    return (
      builtInFunctions(entity.file)
        .get(name)
        ?.signatures.map((parameters) => ({ name, parameters, description })) ?? []
    );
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
