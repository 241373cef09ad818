import { type Difference, sameBytes } from '../project/differences.js';
import type { Database } from './database.js';

/** One version of a changed file. Stamps sort by time, and no two are alike. */
export interface Edit extends Difference {
  stamp: string;
}

/**
 * The changed files that the browser keeps, for all tabs of the page. Each version has a key of its own, and a tab
 * removes only those that it has seen. So it overwrites nothing, even when it closes and has no time to read first.
 */
export class Edits {
  /** By the project's `id`, and then by path. */
  private readonly seen = new Map<string, Map<string, Edit[]>>();

  constructor(private readonly database: Database) {}

  read(id: string): Promise<Edit[]> {
    return this.database.under<Edit>(['edit', id]);
  }

  /** The versions that this tab's files take into account, by path. */
  seenIn(id: string): Map<string, Edit[]> {
    return this.seen.get(id) ?? this.seen.set(id, new Map()).get(id)!;
  }

  /** Puts each difference in the place of the versions that were seen of its file. */
  async replace(id: string, differences: [path: string, Difference | undefined][]): Promise<void> {
    const seen = this.seenIn(id);
    const stamp = `${Date.now()} ${crypto.getRandomValues(new Uint32Array(2)).join()}`;
    const keyOf = (edit: Edit): string[] => ['edit', id, edit.path, edit.stamp];
    const entries: [string[], Edit | undefined][] = [];
    const replaced = new Map<string, Edit[]>();
    for (const [path, difference] of differences) {
      const old = seen.get(path) ?? [];
      if (difference && old.length > 0 && old.every((edit) => isAlike(edit, difference))) continue;
      const fresh = difference ? [{ ...difference, stamp }] : [];
      for (const edit of old) entries.push([keyOf(edit), undefined]);
      for (const edit of fresh) entries.push([keyOf(edit), edit]);
      replaced.set(path, old);
      seen.set(path, fresh);
    }
    try {
      if (entries.length > 0) await this.database.write(entries);
    } catch (error) {
      for (const [path, old] of replaced) seen.get(path)!.push(...old);
      throw error;
    }
  }
}

export function byPath(edits: Edit[]): Map<string, Edit[]> {
  const groups = new Map<string, Edit[]>();
  for (const edit of edits) groups.set(edit.path, [...(groups.get(edit.path) ?? []), edit]);
  return groups;
}

function isAlike(a: Difference, b: Difference): boolean {
  return sameBytes(a.before, b.before) && sameBytes(a.after, b.after);
}
