import { posix } from 'node:path';
import { WeftError } from '@weft-lang/workspace';
import { quoted, type Remarks } from '../wording.js';
import type { Reference } from './cursor.js';
import { fault } from './lines.js';
import type { Condition } from './read-constraint.js';
import { type Feature, type Model, readModel } from './read-model.js';

/** A model with those that it imports, as one tree. */
export interface Composed extends Omit<Model, 'imports'> {
  /** All in the tree, each after its parent. A `path` starts with the imports that lead to the feature. */
  features: Feature[];
}

/** The text of a file, by its path from the folder of the first. */
export type ReadImported = (path: string) => string | undefined;

/** Hangs each imported model where the tree names its root, and checks every name. */
export function compose(source: string, read: ReadImported, remarks: Remarks, importers: string[] = ['']): Composed {
  const { imports, ...model } = readModel(source);
  const unused = new Map(imports.map(({ file, alias }) => [alias, file]));
  const composed: Composed = { ...model, features: [] };
  const byName = new Map<string, Feature>();
  const imported: Model['constraints'] = [];

  const add = (feature: Feature): void => {
    const earlier = byName.get(nameOf(feature));
    if (earlier) throw fault(feature.line, `${quoted(nameOf(feature))} is a feature already, in line ${earlier.line}`);
    byName.set(nameOf(feature), feature);
    composed.features.push(feature);
  };

  const place = (feature: Feature): Feature => {
    if (feature.path.length > 1) return placeImported(feature);
    add(feature);
    for (const group of feature.groups) group.features = group.features.map(place);
    return feature;
  };

  const placeImported = (written: Feature): Feature => {
    const prefix = written.path.slice(0, -1);
    const file = unused.get(prefix.join('.'));
    if (!file) {
      const fact = imports.some(({ alias }) => alias === prefix.join('.'))
        ? 'is in the tree already'
        : 'is not imported';
      throw fault(
        written.line,
        `the model ${quoted(prefix.join('.'))} ${fact}`,
        'Put a name with a dot in double quotes.',
      );
    }
    unused.delete(prefix.join('.'));
    const { root, features, constraints, comments } = composeImport(file, read, remarks, importers);
    if (nameOf(root) !== written.path.at(-1))
      throw fault(
        written.line,
        `the root of that model is ${quoted(nameOf(root))}, and only that can stand in the tree`,
      );
    for (const reference of [...features, ...constraints.flatMap(({ condition }) => referencesIn(condition))])
      reference.path = [...prefix, ...reference.path];
    features.forEach(add);
    imported.push(...constraints);
    root.comments.unshift(...written.comments, ...comments);
    root.attributes.push(...written.attributes);
    root.groups.push(...written.groups.map((group) => ({ ...group, features: group.features.map(place) })));
    return root;
  };

  composed.root = place(model.root);
  for (const reference of model.constraints.flatMap(({ condition }) => referencesIn(condition)))
    if (!byName.has(nameOf(reference)))
      throw fault(reference.line, `${quoted(nameOf(reference))} is no feature in the tree`);
  for (const alias of unused.keys())
    remarks.addInFull('These imports have no place in the tree, and are left out', alias);
  return { ...composed, constraints: model.constraints.concat(imported) };
}

function composeImport({ path, line }: Reference, read: ReadImported, remarks: Remarks, importers: string[]): Composed {
  const file = `${posix.join(posix.dirname(importers.at(-1)!), ...path)}.uvl`;
  if (importers.includes(file)) throw fault(line, `${file} imports itself`);
  try {
    const source = read(file);
    if (source !== undefined) return compose(source, read, remarks, [...importers, file]);
  } catch (error) {
    throw error instanceof WeftError ? fault(line, `in ${file}, ${error.message}`, error.hint) : error;
  }
  throw fault(
    line,
    `cannot read ${file}`,
    'An imported model lies beside the one that imports it, or in a folder there.',
  );
}

export function nameOf({ path }: Reference): string {
  return path.join('.');
}

function referencesIn(condition: Condition): Reference[] {
  return 'path' in condition ? [condition] : condition.operands.flatMap(referencesIn);
}
