import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { closestName, type Project } from '@weft-lang/model';
import { counted, grouped, listed } from '@weft-lang/model/prose';
import { findRoot, loadWorkspace, WeftError, type Workspace } from '@weft-lang/workspace';
import { acceleration } from './acceleration.js';
import type { Io } from './io.js';
import { builtInLanguages } from './languages.js';
import type { ProjectOptions } from './options.js';
import { productNamed, seenAs } from './products.js';
import { type Colors, colorsFor, printable } from './terminal.js';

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

  /** Loads the project, and refuses to go on if its settings, results or lock cannot be read. */
  async open(options: ProjectOptions = {}): Promise<Workspace> {
    const workspace = await this.load(options);
    const [fault] = workspace.faults;
    if (fault) throw fault;
    for (const { message } of workspace.missingParts) this.warn(printable(`warning[incomplete-project]: ${message}`));
    for (const { path, facts } of workspace.project.files) {
      for (const { code, message } of facts.problems) {
        if (code === 'unmatched-results')
          this.warn(printable(`warning: ${path === 'weft.json' ? `${path}: ` : ''}${message}`));
      }
    }
    const { family } = workspace.project;
    if (family.varies && family.products.length === 0 && !options.coversFamily)
      this.warn('note: The project has options and no product, so this is for the defaults of the options.');
    return workspace;
  }

  /** Loads the project in whatever state it is, now or at a git revision, when it may have had another `root`. A revision is loaded with all its products. */
  async load(
    { results, onlyResults, environment, product, cache }: ProjectOptions = {},
    revision?: string,
    root = this.root,
  ): Promise<Workspace> {
    const workspace = await loadWorkspace({
      root,
      pluginsFrom: root === this.root ? undefined : this.root,
      languages: builtInLanguages,
      results,
      onlyResults,
      resultsFrom: this.inputFolders,
      environment,
      product,
      ...acceleration(cache),
      revision,
      onProgress: (done, total) =>
        this.progress(done < total ? `Reading file ${grouped(done)} of ${grouped(total)}` : ''),
    });
    if (environment !== undefined) requireEnvironment(workspace.project, environment);
    if (product === undefined || revision !== undefined) return workspace;
    return seenAs(workspace, () => workspace.project.family.view(productNamed(workspace.project, product)));
  }

  /** Says on standard error that a result comes from a project with errors, and gives their number. */
  mentionErrors(project: Project): number {
    const errors = project.diagnostics().filter(({ severity }) => severity === 'error').length;
    if (errors > 0)
      this.warn(`warning: The project has ${counted(errors, 'error')}. Run "weft check" for the details.`);
    return errors;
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

function requireEnvironment(project: Project, name: string): void {
  const found = project.findItems(name).filter((item) => project.isA(item, 'environment'));
  if (found.length === 1) return;
  if (found.length > 1) {
    throw new WeftError(
      `Several environments are called ${name}`,
      `Name one in full: ${found.map(({ id }) => id).join(', ')}.`,
    );
  }
  const names = project.items.filter((item) => project.isA(item, 'environment')).map((item) => item.name);
  const near = closestName(name, names);
  const hint =
    names.length > 0 ? `The project has ${listed(names, 'and')}.` : `Declare it in a .defs file: environment ${name}`;
  throw new WeftError(
    `There is no environment ${name}${near ? `. Did you mean ${near}?` : ''}`,
    near ? undefined : hint,
  );
}
