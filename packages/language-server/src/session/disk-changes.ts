import type { HostFiles } from '@weft-lang/workspace/portable';

/** Picks the paths that lie in one of the folders, or are one, or would hold one. */
export function thatMatter(disk: HostFiles, paths: string[], folders: ReadonlySet<string>): string[] {
  const { host } = disk;
  const around = new Set<string>();
  for (let folder of folders) for (; !around.has(folder); folder = host.paths.dirname(folder)) around.add(folder);
  const matters = (path: string): boolean => folders.has(host.paths.dirname(path)) || around.has(path);
  return paths.filter((path) => matters(path) || matters(disk.canonicalPath(path)));
}

/**
 * A client may report a file in a new folder, and not the folder. It also reports all that a build writes to an
 * ignored one. So a folder that nothing has looked into is tried once, and then left alone.
 */
export class UnknownFolders {
  private readonly tried = new Set<string>();

  constructor(private readonly disk: HostFiles) {}

  /** The outermost such folder around each path. */
  around(paths: string[], consulted: ReadonlySet<string>): string[] {
    if (paths.some((path) => /(weft\.json|\.gitignore)$/.test(path))) this.tried.clear();
    const { host } = this.disk;
    const unknown = new Set<string>();
    for (const parent of new Set(paths.map((path) => host.paths.dirname(path)))) {
      let folder = this.disk.canonicalPath(parent);
      if (consulted.has(folder)) continue;
      while (!consulted.has(host.paths.dirname(folder)) && folder !== host.paths.dirname(folder))
        folder = host.paths.dirname(folder);
      if (folder !== host.paths.dirname(folder) && !this.tried.has(folder)) unknown.add(folder);
    }
    return [...unknown];
  }

  /** @param consulted As it is after the folders were tried. */
  dismiss(folders: string[], consulted: ReadonlySet<string>): void {
    for (const folder of folders) if (!consulted.has(folder) && this.disk.exists(folder)) this.tried.add(folder);
  }
}
