import type { FileInput, ProjectHost } from '../data/inputs.js';
import { BuiltIns } from './entities/built-ins.js';
import { compareFiles } from './entities/entity.js';
import { Cell } from './incremental/cell.js';
import { Engine } from './incremental/engine.js';
import { Signal } from './incremental/signal.js';
import type { DeclaringForm, DeclaringSemantics, InstalledLanguage } from './language.js';
import { keys, NameIndex } from './name-index.js';
import { ProjectFile } from './project-file.js';
import type { Recycling } from './recycling.js';

export const sameElements = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((element, i) => element === b[i]);

export interface StoreSetup {
  languages: readonly InstalledLanguage[];
  semantics: readonly DeclaringSemantics[];
  host: ProjectHost;
  builtInTypes: Iterable<string>;
  /** Brings up to date what the higher layers work out for the whole project after an edit. */
  afterEdit(removed: readonly ProjectFile[]): void;
}

/** A project's files, and the bookkeeping that makes each answer equal to that of a fresh load. */
export class Store {
  readonly engine = new Engine(() => this.settle());
  readonly languages: readonly InstalledLanguage[];
  readonly semantics: readonly DeclaringSemantics[];
  /** A fact means the same in whichever language's file it stands. The first language to define a form owns it. */
  readonly forms = new Map<string, DeclaringForm>();
  readonly host: ProjectHost;
  readonly index = new NameIndex(this.engine);
  readonly builtIns: BuiltIns;
  /** What `toolsOf` gives. A plugin's copy of this package reads it, so the names `store` and `tools` must stay. */
  tools: unknown;
  readonly resultFiles = new Signal<readonly ProjectFile[]>(this.engine, []);
  /** The source files that have tags, or that bear on tagged code. */
  readonly sourceFiles = new Signal<readonly ProjectFile[]>(this.engine, []);
  /** The same as `files`, for a computation that must go stale with any edit. */
  readonly allFiles = new Signal<readonly ProjectFile[]>(this.engine, []);
  /** Stands for what the host says of the disk. */
  readonly hostAnswers = new Signal<undefined>(this.engine, undefined);
  /** Rises with each edit of a file or a setting, and with each change of what the host says. */
  edition = 0;
  hostEdition = 0;
  recycling: Recycling | undefined;
  private readonly libraryNames = new Signal<readonly string[]>(this.engine, []);
  private readonly byPath = new Map<string, ProjectFile>();
  private readonly projectCells = new Map<object, Cell>();
  private sorted: ProjectFile[] | undefined;
  private removed: ProjectFile[] = [];
  /** Absent until something has been computed, since until then nothing can go stale. */
  private changedTopics: Set<string> | undefined;
  private unsettled = true;

  constructor(private readonly setup: StoreSetup) {
    this.languages = setup.languages;
    this.semantics = setup.semantics;
    this.host = setup.host;
    for (const definition of setup.semantics.flatMap(({ forms = [] }) => forms))
      if (!this.forms.has(definition.form)) this.forms.set(definition.form, definition);
    this.builtIns = new BuiltIns(this, setup.builtInTypes);
    this.index.replace(undefined, this.builtIns.file, () => {});
  }

  /** The project's own files first, each library in path order. */
  get files(): readonly ProjectFile[] {
    return (this.sorted ??= [...this.byPath.values()].sort(compareFiles));
  }

  libraries(): readonly string[] {
    return this.libraryNames.get();
  }

  file(path: string, library: string): ProjectFile | undefined {
    return this.byPath.get(`${library}\0${path}`);
  }

  replace(path: string, library: string, input: FileInput | undefined): void {
    const before = this.file(path, library);
    const after = input && new ProjectFile(this, input, undefined, this.recycling && before);
    if (!before && !after) return;
    if (before) this.removed.push(before);
    if (after) this.byPath.set(`${library}\0${path}`, after);
    else this.byPath.delete(`${library}\0${path}`);
    this.index.replace(before, after, (topic) => this.changedTopics?.add(topic));
    if (this.recycling && this.changedTopics) this.disturbLinks(this.recycling, before, after);
    if (library) this.changedTopics?.add(keys.library(library));
    this.sorted = undefined;
    this.edition++;
    this.unsettled = true;
  }

  cellFor(query: object): Cell {
    let cell = this.projectCells.get(query);
    if (!cell) this.projectCells.set(query, (cell = new Cell()));
    return cell;
  }

  private settle(): void {
    if (!this.unsettled) return;
    this.unsettled = false;
    const { files, removed } = this;
    this.removed = [];
    Cell.forget([...removed.flatMap(({ layers }) => Object.values(layers)), ...this.cellsWatching(this.changedTopics)]);
    this.changedTopics = new Set();

    this.libraryNames.set([...new Set([this.builtIns.file, ...files].map(({ library }) => library))], sameElements);
    this.allFiles.set(files);
    this.resultFiles.set(
      files.filter(({ results }) => results),
      sameElements,
    );
    this.sourceFiles.set(
      files.filter(({ facts }) => facts.code),
      sameElements,
    );
    this.setup.afterEdit(removed);
  }

  private disturbLinks(recycling: Recycling, before: ProjectFile | undefined, after: ProjectFile | undefined): void {
    for (const entity of before?.entities ?? []) if (entity.file === before) recycling.disturb(entity);
    for (const { name, file } of after?.freshEntities ?? [])
      for (const namesake of this.index.peek(file.library, name)) recycling.disturb(namesake);
    if (before && after) [after.registered, before.registered] = [before.registered, undefined];
  }

  private cellsWatching(topics: Set<string> | undefined): Cell[] {
    if (!topics) return [];
    const cells = [this.builtIns.file, ...this.files].flatMap(({ layers }) => Object.values(layers));
    return [...cells, ...this.projectCells.values()].filter((cell) => this.recycling || intersect(cell.topics, topics));
  }
}

function intersect(a: Set<string>, b: Set<string>): boolean {
  if (a.size > b.size) return intersect(b, a);
  for (const element of a) if (b.has(element)) return true;
  return false;
}
