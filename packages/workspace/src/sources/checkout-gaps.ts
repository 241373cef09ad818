import { foldersUpward, isWithin, MAX_PATH } from '../files/paths.js';
import type { Git, IndexEntries } from '../host.js';
import { WeftError } from '../weft-error.js';
import { type FileSource, type Gap, readDecoded } from './file-source.js';
import { type GitFolders, gitFoldersAround, isSparse, submodulesOf } from './git-folders.js';

/** Finds what a repository has and its checkout on the disk lacks. */
export class CheckoutGaps {
  /** By the top of a checkout. Git is asked again only when its index has changed. */
  private readonly known = new Map<string, { stamp?: string; entries?: IndexEntries }>();

  constructor(
    private readonly disk: FileSource,
    private readonly git: Git | undefined,
  ) {}

  around(folder: string): Gap[] {
    const checkout = gitFoldersAround(this.disk, folder);
    if (checkout) return this.gapsOf(checkout);
    // An archive of a repository has an empty folder for each submodule.
    return [...foldersUpward(this.disk.paths, folder)].flatMap((above) => this.emptySubmodules(above));
  }

  private gapsOf(checkout: GitFolders): Gap[] {
    const { disk } = this;
    const entries = this.entriesOf(checkout);
    if (!entries) {
      const unknown: Gap[] = isSparse(disk, checkout) ? [{ real: checkout.top, cause: 'unlisted' }] : [];
      return unknown.concat(this.emptySubmodules(checkout.top));
    }
    const submodules = entries.submodules.flatMap((real): Gap[] => {
      // A build, or a file manager, may have left something in the folder of one that is not checked out.
      if (this.isEmpty(real) || !disk.status(disk.paths.join(real, '.git'))) return [{ real, cause: 'submodule' }];
      const inner = gitFoldersAround(disk, real);
      return inner?.top === real ? this.gapsOf(inner) : [];
    });
    const gaps = submodules.concat(this.absent(entries.skipped).map((real) => ({ real, cause: 'sparse' })));
    return gaps.concat(entries.links.flatMap((link) => this.gapsBehind(link, gaps)));
  }

  /** What a link would bring in, by the path through the link. */
  private gapsBehind(link: string, gaps: Gap[]): Gap[] {
    const { disk } = this;
    const { paths } = disk;
    const target = disk.realPath(link);
    if (target === undefined) {
      if (!this.isListed(link)) return [];
      if (paths.extname(link) === '') return [{ real: link, cause: 'link' }];
      // In a whole checkout, a link to a missing file is often one to what the build will make.
      return gaps.length > 0 ? [{ real: link, cause: 'file-link' }] : [];
    }
    if (target === link) {
      // Where git cannot make links, as often on Windows, it writes the target into a file.
      const written = disk.status(link)?.kind === 'file' ? readDecoded(disk, link, MAX_PATH).text : '';
      const kind = written && disk.status(paths.resolve(paths.dirname(link), written))?.kind;
      return kind ? [{ real: link, cause: kind === 'folder' ? 'link' : 'file-link' }] : [];
    }
    return gaps
      .filter(({ real }) => isWithin(paths, target, real) && !isWithin(paths, target, link))
      .map(({ real, cause }) => ({ real: paths.join(link, paths.relative(target, real)), cause }));
  }

  /** One that was deleted, and is not yet committed so, is still in the index. */
  private isListed(link: string): boolean {
    const { paths } = this.disk;
    const folder = paths.dirname(link);
    return !!this.disk.status(folder) && this.disk.list(folder).some(({ name }) => name === paths.basename(link));
  }

  /** A sparse checkout may leave out most of a large repository, so a folder that is absent answers for its files. */
  private absent(files: string[]): string[] {
    const { paths } = this.disk;
    let missing: string | undefined;
    return files.filter((file) => {
      if (missing !== undefined && isWithin(paths, missing, file)) return true;
      missing = [...foldersUpward(paths, file)].findLast((place) => !this.disk.status(place));
      return missing !== undefined;
    });
  }

  private entriesOf({ top, own }: GitFolders): IndexEntries | undefined {
    const stamp = this.disk.status(this.disk.paths.join(own, 'index'))?.stamp;
    const known = this.known.get(top);
    if (known && known.stamp === stamp) return known.entries;
    let entries: IndexEntries | undefined;
    try {
      entries = this.git?.indexOf(top);
    } catch (error) {
      // Git is not installed, or refuses a folder of another user, as in many containers.
      if (!(error instanceof WeftError)) throw error;
    }
    this.known.set(top, { stamp, entries });
    return entries;
  }

  private emptySubmodules(top: string): Gap[] {
    return submodulesOf(this.disk, top)
      .filter(({ path }) => this.disk.status(path) && this.isEmpty(path))
      .map(({ path }) => ({ real: path, cause: 'submodule' }));
  }

  private isEmpty(folder: string): boolean {
    try {
      return !this.disk.status(folder) || this.disk.list(folder).every(({ name }) => name === '.git');
    } catch {
      // The search for files reports a folder that cannot be read.
      return false;
    }
  }
}
