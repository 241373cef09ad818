import { nounOf } from '../../core/entities/describe.js';
import type { Entity, EntityForm, Item } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Facts } from '../../data/facts/facts.js';
import { typeOfEntity } from '../../expressions/type-of-entity.js';
import { formatType, type Type } from '../../meaning/types/type.js';
import { toolsOf } from '../tools.js';
import { signaturesOf } from './signatures.js';

/** The statement at a cursor, completed so that it parses, with a placeholder for the name that is being typed. */
export interface Trial {
  /** The file that is being edited, and where. */
  file: ProjectFile;
  offset: number;
  /** The item of that file in whose body the statement stands. */
  within?: Item;
  /** The statement, inside the heads of the items that enclose it. */
  text: string;
  /** Of `text`. They serve for one question, which changes them. */
  facts: Facts;
  placeholder: string;
  /** What stands of the name before the cursor. */
  typed: string;
}

/** A name that may stand at a place. */
export interface Choice {
  /** The shortest way to write it there, one name per segment. */
  path: string[];
  form: EntityForm;
  /** `requirement`, `input port` */
  noun: string;
  /** An item's title, a value's type, a function's signature or a unit's name. */
  detail?: string;
  /** Plain text. */
  description?: string;
}

export interface Choices {
  /** The best first. */
  choices: Choice[];
  /** Some that fit were left out, so typing on may bring others. */
  incomplete: boolean;
  /** Whether more than a name may stand here: anything, or only `true` and `false`, or only `external`. */
  also?: 'expression' | 'boolean' | 'external';
}

export const NO_CHOICES: Choices = { choices: [], incomplete: false };

/** @param type What it yields at this place, where the entity alone does not tell. */
export function choiceOf(entity: Entity, path = [entity.name], type?: Type): Choice {
  const choice = { path, form: entity.form, noun: nounOf(entity), description: entity.description };
  switch (entity.form) {
    case 'item': {
      const { project } = toolsOf(entity);
      return { ...choice, detail: project.title(entity), description: project.text(entity) };
    }
    case 'function':
    case 'built-in function': {
      const [{ name, parameters }] = signaturesOf(entity);
      return { ...choice, detail: `${name}(${parameters.join(', ')})` };
    }
    case 'enum':
    case 'record':
    case 'kind':
    case 'built-in type':
      return choice;
    case 'part':
      return { ...choice, detail: entity.fact.component?.at(-1)?.text };
    default: {
      const known = type ?? typeOfEntity(entity);
      return { ...choice, detail: known && known.form !== 'error' ? formatType(known) : undefined };
    }
  }
}

/** Joins lists. Of two choices that are written alike, the first hides the second. */
export function merged(...parts: (Choices | Choice[])[]): Choices {
  const byPath = new Map<string, Choice>();
  for (const choice of parts.flatMap((part) => ('choices' in part ? part.choices : part))) {
    const key = choice.path.join('\0');
    if (!byPath.has(key)) byPath.set(key, choice);
  }
  return { choices: [...byPath.values()], incomplete: parts.some((part) => 'choices' in part && part.incomplete) };
}
