import type { ProjectFile } from '../../core/project-file.js';
import { append } from '../../data/multimap.js';

/** The steps of a path, without those that only lead up or stay. */
export function stepsOf(path: string): string[] {
  return path
    .normalize()
    .split(/[\\/]/)
    .filter((step) => !/^\.{0,2}$/.test(step));
}

/**
 * Finds source files by a path that a test runner gives. That may start above the project's folder, as on a build
 * server, or below it, where the tests were run in one part of the project.
 */
export class Homes {
  private readonly byPath = new Map<string, ProjectFile[]>();
  private readonly byEnd = new Map<string, ProjectFile[]>();

  add(steps: string[], file: ProjectFile): void {
    append(this.byPath, steps.join('/'), file);
    for (const index of steps.keys()) append(this.byEnd, steps.slice(index).join('/'), file);
  }

  /**
   * @param results The JUnit file. Of several files that fit, those nearest to it are meant.
   * @param isOther Whether the project has something else at a path, which is then what the runner means.
   */
  find(steps: string[], results: ProjectFile, isOther: (path: string) => boolean): ProjectFile[] {
    if (!this.byEnd.has(steps.at(-1)!)) return [];
    for (const index of steps.keys()) {
      const path = steps.slice(index).join('/');
      const exact = this.byPath.get(path);
      const all = (index === 0 ? this.byEnd.get(path) : exact) ?? [];
      const near = nearestTo(results, all);
      if (near.length > 0 && (near.length < all.length || !exact) && !(exact === undefined && isOther(path)))
        return near;
      if (exact) return exact;
      if (isOther(path)) return [];
    }
    return [];
  }
}

/** Those that share the most folders with a file. */
export function nearestTo<T extends { path: string }>({ path }: ProjectFile, all: T[]): T[] {
  if (all.length < 2) return all;
  const folders = path.split('/').slice(0, -1);
  const shared = all.map((one) => {
    const steps = one.path.split('/');
    return folders.findIndex((folder, index) => folder !== steps[index]) + 1 || folders.length + 1;
  });
  const most = shared.reduce((a, b) => Math.max(a, b));
  return all.filter((_, index) => shared[index] === most);
}

/** Those that fit, or all if none does. */
export function preferring<T>(all: T[], fit: (one: T) => boolean): T[] {
  return all.some(fit) ? all.filter(fit) : all;
}

export function exists(path: string, { store }: ProjectFile): boolean {
  store.hostAnswers.get();
  return store.host.fileExists?.(path) === true;
}
