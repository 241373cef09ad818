import { type DecodedText, decodeText } from '../files/encoding.js';
import type { FileStatus, FolderEntry, Paths } from '../host.js';

/** The disk, or a git commit laid over its repository's folder. Paths are absolute, and free of links unless said. */
export interface FileSource {
  readonly paths: Paths;
  /** The folder that a commit covers. Absent for the disk. */
  readonly repository?: string;
  /** Where a path that may hold links leads, if it exists. */
  realPath(path: string): string | undefined;
  status(path: string): FileStatus | undefined;
  /** Throws if the folder cannot be read. */
  list(folder: string): FolderEntry[];
  /** Throws if the file cannot be read. With a length, the rest may be left out. An editor's text is a string. */
  read(path: string, length?: number): Uint8Array | string;
  /** Announces the next reads, for a source that is quicker at many files than at one. */
  prefetch?(paths: string[], maxSize: number): void;
  /** What the repository around a folder has and this source lacks. Ask after the search for files. */
  gaps(folder: string): Gap[];
}

/** A file or a folder that should be there, and is not. */
export interface Gap {
  real: string;
  /**
   * `sparse` is a file that a sparse checkout leaves out, and `unlisted` a sparse checkout that git cannot be asked
   * about. `submodule` is not checked out, and `submodule-commit` lacks the commit that a revision names.
   * `link` is a tracked link that brings no folder here, and `file-link` one that brings no file.
   */
  cause: 'sparse' | 'unlisted' | 'submodule' | 'submodule-commit' | 'link' | 'file-link';
}

export function readDecoded(source: FileSource, path: string, length?: number): DecodedText {
  const content = source.read(path, length);
  return typeof content === 'string' ? { text: content, encoding: 'utf-8' } : decodeText(content);
}
