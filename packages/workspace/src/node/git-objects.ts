import { WeftError } from '../weft-error.js';
import { git } from './git.js';

export interface TreeEntry {
  mode: string;
  type: string;
  id: string;
  /** From the top of the commit, with `/`. */
  path: string;
}

/** One commit in an object store. In a partial clone, only the files that are asked for are fetched. */
export class GitObjects {
  private remote: { name: string; missing: Set<string> } | null | undefined;

  /** @param options Lead git to the store, where that is not the one of `folder`. */
  constructor(
    private readonly folder: string,
    private readonly commit: string,
    private readonly options: string[] = [],
  ) {}

  /** Without sizes, for which git would fetch every file. */
  entries(): TreeEntry[] {
    const listing = this.run(['ls-tree', '-r', '-t', '-z', '--full-tree', this.commit]).toString();
    return [...listing.matchAll(/(\d+) (\w+) (\w+)\t([^\0]+)\0/g)].map(([, mode, type, id, path]) => {
      return { mode, type, id, path };
    });
  }

  sizes(ids: string[]): number[] {
    this.fetchMissing(ids);
    const lines = this.run(['cat-file', '--batch-check'], ids).toString().split('\n');
    return ids.map((_, index) => Number(lines[index].split(' ')[2]) || 0);
  }

  contents(ids: string[]): (Buffer | undefined)[] {
    const output = this.run(['cat-file', '--batch'], ids);
    let offset = 0;
    return ids.map(() => {
      const start = output.indexOf('\n', offset) + 1;
      const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
      offset = Number.isNaN(size) ? start : start + size + 1;
      return Number.isNaN(size) ? undefined : output.subarray(start, start + size);
    });
  }

  /** Left to itself, git would open a connection for each file. */
  private fetchMissing(ids: string[]): void {
    if (this.remote === undefined) this.remote = this.findRemote();
    const { remote } = this;
    const wanted = ids.filter((id) => remote?.missing.delete(id));
    if (!remote || wanted.length === 0) return;
    const quietly = ['--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--filter=blob:none'];
    this.attempt(['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', ...quietly, '--stdin', '--', remote.name], wanted);
  }

  private findRemote(): { name: string; missing: Set<string> } | null {
    const setting = this.attempt(['config', '--get-regexp', String.raw`^remote\..*\.promisor$`]);
    const name = /^remote\.(.+)\.promisor true$/m.exec(setting)?.[1];
    if (name === undefined) return null;
    const objects = this.attempt(['rev-list', '--objects', '--no-walk', '--missing=print', this.commit]);
    return { name, missing: new Set(objects.match(/(?<=^\?)\w+/gm)) };
  }

  /** For a step that only saves time. What it leaves undone, git does or reports when a file is read. */
  private attempt(args: string[], lines?: string[]): string {
    try {
      return this.run(args, lines).toString();
    } catch (error) {
      if (error instanceof WeftError) return '';
      throw error;
    }
  }

  private run(args: string[], lines: string[] = []): Buffer {
    return git(this.folder, [...this.options, ...args], lines.map((line) => `${line}\n`).join(''));
  }
}
