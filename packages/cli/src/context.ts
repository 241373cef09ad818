import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { findRoot, WeftError } from '@weft-lang/workspace';
import type { Io } from './io.js';
import { type Colors, colorsFor } from './terminal.js';

/** What every command works with. One that cannot do its work throws a `WeftError`. */
export class Context {
  /** A command sets 1 when it finds the project at fault. */
  status: 0 | 1 = 0;
  /** The value of `-C`. */
  directory?: string;
  /** For standard output. They do nothing where colour is not wanted. */
  readonly colors: Colors;

  constructor(readonly io: Io) {
    this.colors = colorsFor(io.stdout, io.env);
  }

  /** The absolute path of the project's folder. */
  get root(): string {
    if (this.directory === undefined) return findRoot(this.io.cwd) ?? this.io.cwd;
    const root = resolve(this.io.cwd, this.directory);
    if (!existsSync(root)) throw new WeftError(`There is no folder ${this.directory}`);
    if (!statSync(root).isDirectory()) throw new WeftError(`${this.directory} is a file, not a project's folder`);
    return root;
  }

  /** The folders from which a relative path to read is sought, in order. */
  get inputFolders(): string[] {
    return this.directory === undefined ? [this.io.cwd, this.root] : [this.root, this.io.cwd];
  }

  /** The absolute path of a file to read, which may be named from the current folder or from the project's. */
  inputPath(path: string): string {
    const candidates = this.inputFolders.map((folder) => resolve(folder, path));
    return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0];
  }

  /** The absolute path of a file to write, which is named from the current folder. */
  outputPath(path: string): string {
    return resolve(this.io.cwd, path);
  }

  /** Writes a result and a line end. Pass users' text through `printable` first. */
  print(text = ''): void {
    this.io.stdout.write(`${text}\n`);
  }

  printJson(value: unknown): void {
    this.print(JSON.stringify(value, undefined, 2));
  }

  /** Writes a remark that is no part of the result to standard error. */
  warn(text: string): void {
    this.io.stderr.write(`${text}\n`);
  }

  /** Shows one passing line, on a terminal only. Without text, clears it. */
  progress(text = ''): void {
    if (this.io.stderr.isTTY) this.io.stderr.write(`\r\x1B[K${text}`);
  }
}
