import type { Cache } from './facts/cache.js';
import type { FactThreads, NamedText } from './facts/fact-threads.js';
import type { FileSource } from './sources/file-source.js';

/**
 * All that Weft needs of the place where it runs. Only paths and files are required. A project that needs git or a
 * plugin has an error where the host lacks them; without a cache or threads it only loads more slowly.
 */
export interface Host {
  readonly paths: Paths;
  readonly files: Files;
  /** Reports changes to files, in the folders that the watcher is then given. */
  watch?(report: (paths: string[]) => void): Watcher;
  /** Runs a plugin that the `weft.json` in `root` names, and gives its default export. */
  importPlugin?(root: string, name: string): Promise<unknown>;
  /** A new place for files that belong to no project. Its folder's name starts with `name`. */
  scratch?(name: string): Scratch;
  /** Where `files` is only a copy. The language server keeps that complete and up to date. */
  readonly store?: RemoteStore;
  /** @internal */
  readonly git?: Git;
  /**
   * @param reader Stands for the code that reads, and for the languages that it knows of.
   * @internal
   */
  cache?(root: string, reader: string): Cache;
  /**
   * Gives nothing where threads would not pay.
   * @internal
   */
  threads?(texts: NamedText[], script: URL): FactThreads | undefined;
  /**
   * Lets waiting events through, sooner than a timer would.
   * @internal
   */
  nextTurn?(): Promise<void>;
}

/** Files that answer only later, and that have URIs other than `file:`, as in a virtual workspace of VS Code. */
export interface RemoteStore {
  /** Nothing for a URI that is not of the store. */
  pathOf(uri: string): string | undefined;
  uriOf(path: string): string;
  /** Sends what was written, and copies what was asked for in vain. Tells whether answers since the last call may be wrong. */
  fetchMissing(): Promise<boolean>;
  /** Copies these paths again. Without any, it looks for changes in all that it has copied. */
  update(paths?: string[]): Promise<void>;
}

/** How the host spells paths. Each member means what it means in `node:path`. */
export interface Paths {
  readonly sep: string;
  basename(path: string): string;
  dirname(path: string): string;
  extname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  relative(from: string, to: string): string;
  resolve(...parts: string[]): string;
}

export interface Files {
  /** The one spelling of a path that exists: absolute, without links and in its true case. */
  realPath(path: string): string | undefined;
  /** Follows links. Gives nothing for what is neither a file nor a folder. */
  status(path: string): FileStatus | undefined;
  /** Throws if the folder cannot be read. */
  list(folder: string): FolderEntry[];
  /** Throws if the file cannot be read. With a length, the rest may be left out. */
  read(path: string, length?: number): Uint8Array;
  /** Creates or replaces all the files, or throws a `WeftError` and changes none. */
  write(files: Iterable<FileWrite>): void;
}

export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder' | 'link';
}

export interface FileStatus {
  kind: 'file' | 'folder';
  /** In bytes. */
  size: number;
  /** Differs when the content does. */
  stamp: string;
}

export interface FileWrite {
  /** Absolute, or from the current folder. Missing folders are created. */
  path: string;
  /** A string is written as UTF-8. */
  content: string | Uint8Array;
}

export interface Watcher {
  /** Watches just these folders, each without those below it. Gives the ones that were not watched before. */
  watch(folders: Iterable<string>): string[];
  dispose(): void;
}

export interface Scratch {
  /** It does not exist until a file is added. */
  readonly folder: string;
  /** Adds a read-only file, at an absolute path within the folder. */
  add(path: string, text: string): void;
  /** Removes the folder. */
  dispose(): void;
}

/** Each method throws a `WeftError` that says what is missing. */
export interface Git {
  /** The top folder of the repository around a path, which itself need not exist any more. */
  repositoryOf(path: string): string;
  /** The hash of the commit that a tag, a branch or another revision names. */
  resolveCommit(repository: string, revision: string): string;
  filesAt(repository: string, commit: string): FileSource;
  /** Whether one commit is in the history of another. */
  isAncestor(repository: string, earlier: string, later: string): boolean;
  /** Where a project stood at a commit, by the paths of its files from its folder, if it has moved since. */
  formerFolder(root: string, commit: string, files: string[]): string | undefined;
  indexOf(repository: string): IndexEntries;
  /** The tracked files below a folder that a `.gitignore` matches, by their paths from there. */
  ignoredIn(folder: string): string[];
  /** Whether a commit in the history of the checkout has a file of this name in a folder. */
  hasKnown(folder: string, name: string): boolean;
  /** A repository's own submodules that are at another commit than the recorded one, by their paths from its top. */
  movedSubmodules(repository: string): string[];
  /** The command that has stopped, such as `rebase`, if a step that it has left adds a line with the word. */
  stoppedBefore?(repository: string, word: RegExp): string | undefined;
}

/** What a checkout tracks and may still lack, as absolute paths. */
export interface IndexEntries {
  submodules: string[];
  /** Symbolic links, whatever they are on the disk. */
  links: string[];
  /** The files that git does not write to the disk. */
  skipped: string[];
}
