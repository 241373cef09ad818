import type { Entity } from '../core/entities/entity.js';
import { assignmentOf, attributeValue } from '../expressions/values/attribute-values.js';
import { yields } from '../meaning/declarations/attributes.js';
import { isA, shapeOf } from '../meaning/declarations/item-shape.js';

/** The path of the file that a test, a component or a function stands for. */
export function ownFileOf(item: Entity): string | undefined {
  if (item.form !== 'item' || !assignmentOf(item, 'file')) return undefined;
  const attribute = shapeOf(item).attributes.get('file');
  // A project or a plugin may have given components a `file` of its own, which need be no path.
  if (!attribute || !(yields(attribute.entity) || isA(item, 'test'))) return undefined;
  const path = attributeValue(item, 'file');
  return typeof path === 'string' ? path : undefined;
}

/** That path, if nothing is there. An imported project's paths start at another root, and are checked in that project. */
export function missingFileOf(item: Entity): string | undefined {
  const { store, library } = item.file;
  const path = library ? undefined : ownFileOf(item);
  if (path === undefined) return undefined;
  store.hostAnswers.get();
  return store.host.fileExists?.(path) === false ? path : undefined;
}
