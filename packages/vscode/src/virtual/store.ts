import type { Paths, RemoteStore } from '@weft-lang/workspace/portable';
import type { Connection } from 'vscode-languageserver';
import type { CopiedFiles } from './copied-files.js';
import { LOOK, type LookParams, type Sight, WRITE } from './messages.js';
import { Places } from './places.js';

/** Each may be a request to a server on the network. */
const AT_ONCE = 16;

/** These say what else to read, so they come with their folder. */
const GUIDES = ['.gitignore', 'weft.json'];

/** The files of the editor's workspace, as the source of a copy. */
export class EditorStore extends Places implements RemoteStore {
  constructor(
    private readonly connection: Connection,
    private readonly files: CopiedFiles,
    private readonly paths: Paths,
  ) {
    super();
  }

  /** For each path of which the store would not say whether it exists, a sentence. */
  get faults(): string[] {
    return [...this.files.copies].flatMap(([path, { kind, failure }]) =>
      kind ? [] : `Weft cannot reach ${path}: ${failure}`,
    );
  }

  async fetchMissing(): Promise<boolean> {
    const { missing, written } = this.files;
    const [wanted, writes] = [[...missing], [...written]];
    missing.clear();
    written.clear();
    await inParallel(wanted, ([path, whole]) => this.copy(path, whole));
    // The answer that wrote is given again if anything was missing, and will write again.
    if (wanted.length > 0) return true;
    for (const [path, bytes] of writes) {
      await this.connection.sendRequest(WRITE, { uri: this.uriOf(path), bytes }).catch(({ message }: Error) => {
        throw new Error(`Cannot write ${this.paths.basename(path)}: ${message}`);
      });
    }
    await this.update(writes.map(([path]) => path));
    return false;
  }

  async update(changed?: string[]): Promise<void> {
    if (changed?.length === 0) return;
    const named = new Set(changed);
    const around = new Set(changed?.flatMap((path) => this.upward(path)));
    const isReached = (path: string): boolean => around.has(path) || this.upward(path).some((one) => named.has(one));
    const known = [...this.files.copies].filter(([path]) => !changed || isReached(path));
    await inParallel(known, async ([path, { whole, bytes, size, modified }]) => {
      const now = bytes && !named.has(path) ? await this.look(path, false) : undefined;
      if (!now || now.size !== size || now.modified !== modified) await this.copy(path, whole);
    });
  }

  private async copy(path: string, whole: boolean): Promise<void> {
    const sight = await this.look(path, whole);
    this.files.keep(path, sight, whole);
    const guides = sight.entries?.filter(({ name, kind }) => kind === 'file' && GUIDES.includes(name)) ?? [];
    await Promise.all(guides.map(({ name }) => this.copy(this.paths.join(path, name), true)));
  }

  private look(path: string, whole: boolean): Promise<Sight> {
    return this.connection.sendRequest(LOOK, { uri: this.uriOf(path), whole } satisfies LookParams);
  }

  private upward(path: string): string[] {
    return path === '/' ? [path] : [path, ...this.upward(this.paths.dirname(path))];
  }
}

async function inParallel<Task>(tasks: Task[], work: (task: Task) => Promise<void>): Promise<void> {
  const left = tasks.values();
  const worker = async (): Promise<void> => {
    for (const task of left) await work(task);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
}
