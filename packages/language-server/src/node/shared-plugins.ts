import { isAbsolute, resolve } from 'node:path';
import type { Workspace } from '@weft-lang/workspace';

/** The folder from which another project's plugins can be loaded, if that runs no code but what this one runs already. */
export function folderOfSharedPlugins(home: Workspace, other: Workspace): string | undefined {
  const { plugins } = other.settings;
  const isPath = (name: string): boolean => name.startsWith('.') || isAbsolute(name);
  const running = new Set(home.settings.plugins.map((name) => (isPath(name) ? resolve(home.root, name) : name)));
  if (plugins.length === 0) return undefined;
  if (plugins.every((name) => isPath(name) && running.has(resolve(other.root, name)))) return other.root;
  // The other project may have installed other code under the same name.
  return plugins.every((name) => !isPath(name) && running.has(name)) ? home.root : undefined;
}
