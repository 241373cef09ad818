import type { TextEdit } from 'vscode-languageserver-textdocument';
import { Signal } from '../signal.js';
import type { Loaded } from '../worker/messages.js';
import { FileState } from './file.js';
import type { Project } from './project.js';
import { editsOf, type Splice, splice, splicesOf } from './splices.js';

/** Without a `file`, it is removed. */
export interface WholeFile {
  path: string;
  file: FileState | undefined;
}

export type Change = { path: string; edits: readonly TextEdit[] } | WholeFile;

export interface Changed {
  changes: Change[];
  /** Whatever the caller of `change` gave, so that a view can tell its own changes. */
  by?: unknown;
}

export interface ChangeOptions {
  by?: unknown;
  /** It is undone together with the change before it, as a letter is with the rest of its word. */
  continues?: boolean;
}

type Action = { path: string; splices: Splice[] } | WholeFile;

/** The page's files. All views edit them here, so they share one history of what can be undone. */
export class Files {
  /** Another project has taken the place of all files. */
  readonly loaded = new Signal();
  readonly changed = new Signal<Changed>();
  project: Project = { id: '', name: '', files: new Map(), root: '' };
  private states = new Map<string, FileState>();
  private readonly versions = new Map<string, number>();
  private changes = 0;
  /** Each step is taken back from its last action to its first. */
  private done: Action[][] = [];
  private undone: Action[][] = [];

  /** @param unsaved Whole files that differ from the project's from the start. */
  load(project: Project, unsaved: WholeFile[] = []): void {
    this.project = project;
    this.states = new Map([...project.files].map(([path, bytes]) => [path, FileState.ofBytes(bytes)]));
    for (const { path, file } of unsaved) {
      if (file) this.states.set(path, file);
      else this.states.delete(path);
    }
    this.versions.clear();
    [this.done, this.undone] = [[], []];
    this.changes++;
    this.loaded.emit();
  }

  get paths(): string[] {
    return [...this.states.keys()];
  }

  /** Differs after any change. An answer of the server that was asked for at another `revision` is stale. */
  get revision(): number {
    return this.changes;
  }

  get(path: string): FileState | undefined {
    return this.states.get(path);
  }

  /** All files as they are now, for a worker. */
  contents(): Loaded {
    const { root, unread, emptyFolders, unseenFolders, lacks } = this.project;
    return {
      written: [...this.states].map(([path, { bytes }]) => [path, bytes]),
      extent: { root, unread, emptyFolders, unseenFolders, lacks },
    };
  }

  /** Grows with each change of the file. */
  versionOf(path: string): number {
    return this.versions.get(path) ?? 0;
  }

  /** Makes all the changes, each to another file, as one step to undo. Throws, and changes nothing, if one cannot be made. */
  change(changes: Change[], { by, continues }: ChangeOptions = {}): void {
    const actions = changes.flatMap((change): Action | Action[] => {
      if (!('edits' in change)) return change;
      return change.edits.length > 0 ? { path: change.path, splices: this.splicesFor(change.path, change.edits) } : [];
    });
    if (actions.length === 0) return;
    const joins = continues && this.done.length > 0 && this.undone.length === 0;
    this.perform(actions, by, (inverse) => {
      this.done.push(joins ? this.done.pop()!.concat(inverse) : inverse);
      this.undone = [];
    });
  }

  /** Gives the last change that it made, for a view to show. Nothing if there was no step to undo. */
  undo(): Change | undefined {
    return this.takeBack(this.done, this.undone);
  }

  redo(): Change | undefined {
    return this.takeBack(this.undone, this.done);
  }

  private takeBack(from: Action[][], to: Action[][]): Change | undefined {
    const step = from.pop();
    if (!step) return undefined;
    const inverses: Action[] = [];
    to.push(inverses);
    return step
      .toReversed()
      .flatMap((action) => this.perform([action], undefined, (inverse) => inverses.push(...inverse)))
      .at(-1);
  }

  private splicesFor(path: string, edits: readonly TextEdit[]): Splice[] {
    const file = this.states.get(path);
    if (!file || file.fault) throw new Error(`${path} cannot be edited. ${file?.fault ?? 'There is no such file'}.`);
    return splicesOf(file.text, edits);
  }

  private perform(actions: Action[], by: unknown, record: (inverse: Action[]) => void): Change[] {
    const outcomes = actions.map((action) => this.outcomeOf(action));
    this.changes++;
    for (const { change, file } of outcomes) {
      if (file) this.states.set(change.path, file);
      else this.states.delete(change.path);
      this.versions.set(change.path, this.changes);
    }
    record(outcomes.map(({ inverse }) => inverse));
    const changes = outcomes.map(({ change }) => change);
    this.changed.emit({ changes, by });
    return changes;
  }

  private outcomeOf(action: Action): { change: Change; file: FileState | undefined; inverse: Action } {
    const { path } = action;
    const before = this.states.get(path);
    if ('file' in action) return { change: action, file: action.file, inverse: { path, file: before } };
    const { text, inverse } = splice(before!.text, action.splices);
    return {
      change: { path, edits: editsOf(before!.text, action.splices) },
      file: before!.withText(text),
      inverse: { path, splices: inverse },
    };
  }
}
