import type { Layer, ProjectFile } from '../project-file.js';
import type { Store } from '../store.js';
import type { Query } from './engine.js';

let queries = 0;

interface Options<A, R> {
  /** What identifies the argument within its file. By default, the argument itself. */
  key?(argument: A): unknown;
  onCycle?(argument: A): R;
  byCase?: boolean;
  /** The file that keeps the result, if not the argument's own. Without a `key`, that is the `home` of what is inherited. */
  home?(argument: A): ProjectFile | undefined;
}

const homeOfInherited = (argument: { file: ProjectFile; home?: ProjectFile }): ProjectFile | undefined => argument.home;

/** Remembers a function of something in a file, in one of that file's layers. */
export function query<A extends { file: ProjectFile }, R>(
  layer: Layer,
  compute: (argument: A) => R,
  { key, onCycle, byCase, home = key ? undefined : homeOfInherited }: Options<A, R> = {},
): (argument: A) => R {
  const definition: Query<A, R> = { number: ++queries, compute, onCycle, byCase };
  return (argument) => {
    const file = home?.(argument) ?? argument.file;
    return file.store.engine.get(definition, argument, file.layers[layer], key ? key(argument) : argument);
  };
}

/** Remembers a function of a whole file. */
export function fileQuery<R>(layer: Layer, compute: (file: ProjectFile) => R): (file: ProjectFile) => R {
  const definition: Query<ProjectFile, R> = { number: ++queries, compute };
  return (file) => file.store.engine.get(definition, file, file.layers[layer], undefined);
}

/** Remembers a function of the whole project, in a cell of its own. */
export function projectQuery<R>(
  compute: (store: Store) => R,
  { onCycle, byCase }: Pick<Options<Store, R>, 'onCycle' | 'byCase'> = {},
): (store: Store) => R {
  const definition: Query<Store, R> = { number: ++queries, compute, onCycle, byCase };
  return (store) => store.engine.get(definition, store, store.cellFor(definition), undefined);
}
