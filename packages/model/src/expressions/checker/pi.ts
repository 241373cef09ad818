import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Expression } from '../../data/facts/expressions.js';
import { PI } from '../../data/quantities/trigonometry.js';
import { NUMBER } from '../../meaning/types/type.js';
import { plainNumber } from '../values/value.js';
import { term, type Term } from './term.js';

const VALUE = { ...plainNumber(PI), tally: { turns: 0, circles: 1 } };

/** It is what the name `pi` means where nothing else has that name. */
export function piEntity({ store }: ProjectFile): Entity {
  return store.builtIns.entity('built-in member', 'pi', 'The circumference of a circle over its diameter.');
}

export function piTerm(at: Expression): Term {
  return term({ op: 'constant', value: VALUE }, NUMBER, at);
}

export function isPi(part: Term): boolean {
  return part.op === 'constant' && part.value === VALUE;
}
