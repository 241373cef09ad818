import { decodeText, type HostFiles } from '@weft-lang/workspace/portable';
import type { OpenText } from './open-texts.js';

interface Tab {
  open: OpenText;
  /** The file as it was last seen on the disk. */
  saved?: { stamp: string; text: string | undefined };
  /** Whether the text has been that of the file since it was last typed in. */
  unchanged: boolean;
  counts?: OpenText;
}

/**
 * Tells which open texts count in the projects. An editor keeps the tab of a file that a branch switch has deleted.
 * Without unsaved work in it, such a tab only shows what was, and the project is what is on the disk.
 */
export class Tabs {
  private readonly tabs = new Map<string, Tab>();

  constructor(private readonly disk: HostFiles) {}

  /** Takes and gives changes by path. Without a text, a document was closed, or no longer counts. */
  changesAfter(edits: ReadonlyMap<string, OpenText | undefined>): Map<string, OpenText | undefined> {
    const changes = new Map(edits);
    for (const [path, open] of edits) {
      if (open) this.tabs.set(path, { open, saved: this.tabs.get(path)?.saved, unchanged: false });
      else this.tabs.delete(path);
    }
    for (const [path, tab] of this.tabs) {
      const counts = this.isGone(tab) ? undefined : tab.open;
      if (counts !== tab.counts || edits.has(path)) changes.set(path, counts);
      tab.counts = counts;
    }
    return changes;
  }

  private isGone(tab: Tab): boolean {
    const { path, text, isFile } = tab.open;
    const stamp = isFile ? this.disk.host.files.status(path)?.stamp : undefined;
    if (stamp !== undefined && stamp !== tab.saved?.stamp) tab.saved = { stamp, text: this.textAt(path) };
    tab.unchanged ||= tab.saved?.text === comparable(text);
    return stamp === undefined && tab.unchanged;
  }

  private textAt(path: string): string | undefined {
    try {
      return comparable(decodeText(this.disk.host.files.read(path)).text);
    } catch {
      return undefined;
    }
  }
}

/** Editors even out line ends as they open a file, and some add one at its end. */
function comparable(text: string): string {
  return text.replace(/\r\n?/g, '\n').trim();
}
