import { replaced, type Replacement } from '../text-edits.js';

/** The edits of one rename or move, by absolute path. */
export class Plan {
  readonly files = new Map<string, { text: string; byStart: Map<number, Replacement> }>();

  /** Two projects that share a file ask for the same replacement. */
  add(path: string, text: string, replacement: Replacement): void {
    if (!this.files.has(path)) this.files.set(path, { text, byStart: new Map() });
    this.files.get(path)!.byStart.set(replacement.start, replacement);
  }

  replacementsIn(path: string | undefined): Replacement[] {
    const replacements = path === undefined ? undefined : this.files.get(path)?.byStart.values();
    return [...(replacements ?? [])].sort((a, b) => a.start - b.start);
  }

  outcome(): Map<string, string> {
    return new Map([...this.files].map(([path, { text }]) => [path, replaced(text, this.replacementsIn(path))]));
  }
}
