import type { HostFiles, Paths } from '@weft-lang/workspace/portable';

/** Files and folders that are about to move, by absolute path. */
export class Moves {
  readonly paths: Paths;

  constructor(
    readonly disk: HostFiles,
    private readonly pairs: [from: string, to: string][],
  ) {
    this.paths = disk.host.paths;
  }

  startIn(folder: string): boolean {
    return this.pairs.some(([from]) => this.disk.isWithin(folder, from));
  }

  /** Where a path will be, which is where it is if it does not move. */
  after(path: string): string {
    const pair = this.pairs.find(([from]) => this.disk.isWithin(from, path));
    return pair ? this.paths.join(pair[1], this.paths.relative(pair[0], path)) : path;
  }

  /**
   * What to write in place of a path that leads from a folder to a target. Nothing if the path will still lead there.
   * @param folder As it will be after the move, as is `target`.
   */
  rewritten(written: string, folder: string, target: string): string | undefined {
    const { paths } = this;
    const path = written.replaceAll('\\', '/');
    if (paths.resolve(folder, path) === target) return undefined;
    const way = (paths.isAbsolute(path) ? target : paths.relative(folder, target) || '.').replaceAll(paths.sep, '/');
    return /^\.\.?\//.test(path) ? asRelative(way) : way;
  }
}

/** Without its dots, an import or a plugin could be taken for an npm package. */
export function asRelative(path: string): string {
  return /^(\.\.?(\/|$)|\/|\w:)/.test(path) ? path : `./${path}`;
}
