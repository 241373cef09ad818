import type { Project, Snapshot, Snapshots } from '@weft-lang/model';
import type { Cache } from '../facts/cache.js';
import { WeftError } from '../weft-error.js';

interface Surroundings {
  /** Throws a `WeftError` if there is no such revision. */
  commitOf(revision: string): string;
  projectAt(commit: string): Promise<Project>;
  isAncestor(earlier: string, later: string): boolean;
  /** Absent where it cannot be trusted. */
  cache(): Cache | undefined;
  writesCache: boolean;
}

/** Reads the project as it was at each revision that a run or a JUnit file names, once for each commit. */
export class Revisions {
  /** For each revision, its commit or why it has none. It changes whenever a snapshot does. */
  state = '[]';
  private known = new Map<string, Snapshot>();
  private readonly ancestry = new Map<string, boolean>();

  constructor(private readonly surroundings: Surroundings) {}

  async snapshotsFor(revisions: string[]): Promise<Snapshots> {
    const snapshots = new Map<string, Snapshot | string>();
    const used = new Map<string, Snapshot>();
    const commits = new Map<string, string>();
    const state: string[][] = [];
    for (const revision of revisions) {
      try {
        const commit = this.surroundings.commitOf(revision);
        used.set(commit, used.get(commit) ?? this.known.get(commit) ?? (await this.read(commit)));
        commits.set(revision, commit);
        const includes = (other: string): boolean => commits.has(other) && this.isAncestor(commits.get(other)!, commit);
        snapshots.set(revision, { ...used.get(commit)!, includes });
        state.push([revision, commit]);
      } catch (error) {
        if (!(error instanceof WeftError)) throw error;
        snapshots.set(revision, error.message);
        state.push([revision, error.message]);
      }
    }
    this.known = used;
    this.state = JSON.stringify(state);
    return snapshots;
  }

  private isAncestor(earlier: string, later: string): boolean {
    const key = `${earlier} ${later}`;
    if (!this.ancestry.has(key)) this.ancestry.set(key, this.surroundings.isAncestor(earlier, later));
    return this.ancestry.get(key)!;
  }

  private async read(commit: string): Promise<Snapshot> {
    const cache = this.surroundings.cache();
    const [key, name] = [cache?.keyOf('revision', [commit]) ?? '', `revision-${commit}`];
    const cached = cache?.read<Snapshot>(key, name);
    if (cached) return cached;
    const project = await this.surroundings.projectAt(commit);
    const snapshot = project.snapshot();
    // A part that is missing now, such as a submodule, may be fetched later.
    const isWhole = project.files.every(({ facts }) =>
      facts.problems.every(({ code }) => code !== 'incomplete-project'),
    );
    if (isWhole && this.surroundings.writesCache) cache?.write(key, snapshot, name);
    return snapshot;
  }
}
