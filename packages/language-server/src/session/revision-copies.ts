import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { ProjectFile } from '@weft-lang/model';
import { type FileName, isWithin, type Workspace } from '@weft-lang/workspace';

/** Read-only copies of files that are imported from git, since a file on the disk is what every editor can open. */
export class RevisionCopies {
  private folder: string | undefined;
  private readonly paths = new WeakMap<ProjectFile, string>();
  private readonly originals = new Map<string, FileName & { root: string }>();

  pathOf({ root }: Workspace, file: ProjectFile): string {
    const known = this.paths.get(file);
    if (known) return known;
    this.folder ??= mkdtempSync(join(tmpdir(), 'weft-imports-'));
    // `v2.0:specs/system.req` shows in a tab as `system.req` in the folder `v2.0`.
    const segments = file.path.split(/[:/]/).filter((segment) => !/^\.*$/.test(segment));
    const path = join(
      this.folder,
      `${this.originals.size + 1}`,
      ...segments.map((part) => part.replace(/[\\<>"|?*]/g, '_')),
    );
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, file.text, { mode: 0o444 });
    this.paths.set(file, path);
    this.originals.set(path, { root, path: file.path, library: file.library });
    return path;
  }

  holds(path: string): boolean {
    return this.folder !== undefined && isWithin(this.folder, path);
  }

  originalOf(path: string): (FileName & { root: string }) | undefined {
    return this.originals.get(path);
  }

  dispose(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
