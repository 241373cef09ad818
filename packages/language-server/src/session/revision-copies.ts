import type { ProjectFile } from '@weft-lang/model';
import type { FileName, HostFiles, Scratch, Workspace } from '@weft-lang/workspace/portable';

/** Read-only copies of files that are imported from git, since a file on the disk is what every editor can open. */
export class RevisionCopies {
  private scratch: Scratch | undefined;
  private readonly paths = new WeakMap<ProjectFile, string>();
  private readonly originals = new Map<string, FileName & { root: string }>();

  constructor(private readonly disk: HostFiles) {}

  /** Nothing where the host has no place for copies. */
  pathOf({ root }: Workspace, file: ProjectFile): string | undefined {
    const known = this.paths.get(file);
    if (known) return known;
    this.scratch ??= this.disk.host.scratch?.('weft-imports');
    if (!this.scratch) return undefined;
    // `v2.0:specs/system.req` shows in a tab as `system.req` in the folder `v2.0`.
    const segments = file.path.split(/[:/]/).filter((segment) => !/^\.*$/.test(segment));
    const path = this.disk.host.paths.join(
      this.scratch.folder,
      `${this.originals.size + 1}`,
      ...segments.map((part) => part.replace(/[\\<>"|?*]/g, '_')),
    );
    this.scratch.add(path, file.text);
    this.paths.set(file, path);
    this.originals.set(path, { root, path: file.path, library: file.library });
    return path;
  }

  holds(path: string): boolean {
    return this.scratch !== undefined && this.disk.isWithin(this.scratch.folder, path);
  }

  originalOf(path: string): (FileName & { root: string }) | undefined {
    return this.originals.get(path);
  }

  dispose(): void {
    this.scratch?.dispose();
  }
}
