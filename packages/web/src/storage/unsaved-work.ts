import { type Difference, differenceAt, differencesIn } from '../project/differences.js';
import type { Page } from '../shell/view.js';
import { Signal } from '../signal.js';
import type { Database } from './database.js';

const PAUSE_MS = 300;

const NOT_KEPT = 'This browser does not keep your changes. Save or download them before you leave the page.';
const OTHER_TAB = 'This project is being changed in another tab too. Work in one tab, or a reload may lose changes.';

/** Knows which files differ from those that the page was given, and keeps them in the browser until they are saved. */
export class UnsavedWork {
  /** `paths` has changed. */
  readonly changed = new Signal();
  readonly paths = new Set<string>();
  private readonly waiting = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;
  private isKept: boolean;
  private warnings = 0;
  private readonly tabs = new BroadcastChannel(`weft ${location.pathname}`);

  constructor(
    private readonly page: Page,
    private readonly database: Database | undefined,
  ) {
    this.isKept = database !== undefined;
    page.files.changed.listen(({ changes }) => {
      for (const { path } of changes) this.waiting.add(path);
      this.timer ??= setTimeout(() => this.flush(), PAUSE_MS);
    });
    this.tabs.onmessage = ({ data }) => data === page.files.project.id && this.paths.size > 0 && page.say(OTHER_TAB);
    addEventListener('visibilitychange', () => this.flush());
    addEventListener('beforeunload', (event) => {
      this.flush();
      if (!this.isKept && this.paths.size > 0) event.preventDefault();
    });
  }

  /** That of the loaded project is known also where the browser keeps nothing. */
  async of(id: string): Promise<Difference[]> {
    const { files } = this.page;
    this.flush();
    return id === files.project.id
      ? differencesIn(files)
      : ((await this.database?.under<Difference>(['work', id])) ?? []);
  }

  /** Replaces all that is kept for the loaded project, after it was loaded or saved. */
  renew(): void {
    const { files } = this.page;
    this.paths.clear();
    this.waiting.clear();
    const differences = differencesIn(files);
    for (const { path } of differences) this.paths.add(path);
    const key = ['work', files.project.id];
    this.write([[key, undefined], ...differences.map((one): [string[], Difference] => [[...key, one.path], one])]);
  }

  flush(): void {
    const { files } = this.page;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.waiting.size === 0) return;
    const entries = [...this.waiting].map((path): [string[], unknown] => {
      const difference = differenceAt(files, path);
      this.paths[difference ? 'add' : 'delete'](path);
      return [['work', files.project.id, path], difference];
    });
    this.waiting.clear();
    this.tabs.postMessage(files.project.id);
    this.write(entries);
  }

  private write(entries: [string[], unknown][]): void {
    const warn = (): void => {
      this.isKept = false;
      if (this.paths.size > 0 && this.warnings++ === 0) this.page.say(NOT_KEPT);
    };
    if (this.database) this.database.write(entries).catch(warn);
    else warn();
    this.changed.emit();
  }
}
