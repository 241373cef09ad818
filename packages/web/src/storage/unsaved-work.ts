import { type Difference, differenceAt, differencesIn } from '../project/differences.js';
import type { Page } from '../shell/view.js';
import { Signal } from '../signal.js';
import type { Database } from './database.js';
import { byPath, Edits } from './edits.js';
import { takeOver } from './other-tabs.js';

const PAUSE_MS = 300;

const NOT_KEPT = 'This browser does not keep your changes. Save or download them before you leave the page.';

/** Knows which files differ from those that the page was given, and keeps them in the browser until they are saved. */
export class UnsavedWork {
  /** `paths` has changed. */
  readonly changed = new Signal();
  readonly paths = new Set<string>();
  private readonly waiting = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;
  private readonly edits: Edits | undefined;
  private written: Promise<unknown> = Promise.resolve();
  private caughtUp = Promise.resolve();
  private isKept: boolean;
  private warnings = 0;
  private readonly tabs = new BroadcastChannel(`weft ${location.pathname}`);

  constructor(
    private readonly page: Page,
    private readonly database: Database | undefined,
  ) {
    this.edits = database && new Edits(database);
    this.isKept = database !== undefined;
    page.files.changed.listen(({ changes }) => {
      for (const { path } of changes) this.waiting.add(path);
      this.timer ??= setTimeout(() => this.flush(), PAUSE_MS);
    });
    this.tabs.onmessage = ({ data }) => data === page.files.project.id && this.catchUp();
    // A tab that closes may not get to tell the others.
    addEventListener('focus', () => this.catchUp());
    addEventListener('visibilitychange', () => (this.flush(), this.catchUp()));
    addEventListener('beforeunload', (event) => {
      this.flush();
      if (!this.isKept && this.paths.size > 0) event.preventDefault();
    });
  }

  /** That of the loaded project is known also where the browser keeps nothing. */
  async of(id: string): Promise<Difference[]> {
    const { files } = this.page;
    this.flush();
    if (id === files.project.id) return differencesIn(files);
    const kept = (await this.edits?.read(id)) ?? [];
    const seen = this.edits?.seenIn(id);
    seen?.clear();
    for (const [path, versions] of byPath(kept)) seen?.set(path, versions);
    return kept;
  }

  /** Replaces all that this tab has seen of the loaded project's work, after it was loaded or saved. */
  renew(): void {
    const { files } = this.page;
    this.paths.clear();
    const seen = this.edits?.seenIn(files.project.id).keys() ?? [];
    this.write([...new Set([...seen, ...differencesIn(files).map(({ path }) => path)])]);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.waiting.size > 0) this.write([...this.waiting]);
  }

  private write(paths: string[]): void {
    const { files } = this.page;
    const { id } = files.project;
    this.waiting.clear();
    const differences = paths.map((path): [string, Difference | undefined] => [path, differenceAt(files, path)]);
    for (const [path, difference] of differences) this.paths[difference ? 'add' : 'delete'](path);
    const warn = (): void => {
      this.isKept = false;
      if (this.paths.size > 0 && this.warnings++ === 0) this.page.say(NOT_KEPT);
    };
    if (!this.edits) warn();
    const tell = (): void => this.tabs.postMessage(id);
    this.written = Promise.all([this.written, this.edits?.replace(id, differences).then(tell, warn)]).then(() => {});
    // Also at once, since a tab that closes does not see its write end.
    tell();
    this.catchUp();
    this.changed.emit();
  }

  /** While a change of this tab waits, the write that follows catches up. Work that is not kept must not be replaced. */
  private catchUp(): void {
    const attempt = async (): Promise<void> => {
      const { written } = this;
      await written;
      if (!this.isKept || this.waiting.size > 0 || written !== this.written) return;
      if (!(await takeOver(this.page, this.database!, this.edits!))) return this.catchUp();
      this.flush();
      // What another tab has saved to the folder is no change any more.
      const saved = [...this.paths].filter((path) => !differenceAt(this.page.files, path));
      if (saved.length > 0) this.write(saved);
    };
    this.caughtUp = this.caughtUp
      .then(attempt)
      .catch(() => this.page.say('The browser cannot read what other tabs have changed. Work in one tab.'));
  }
}
