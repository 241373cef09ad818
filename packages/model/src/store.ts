import { kindOf } from './declarations/item-shape.js';
import { BuiltIns } from './entities/built-ins.js';
import { compareFiles, type Item } from './entities/entity.js';
import { Cell } from './incremental/cell.js';
import { Engine } from './incremental/engine.js';
import { fileQuery } from './incremental/query.js';
import { Signal } from './incremental/signal.js';
import type { FileInput, ProjectHost } from './inputs.js';
import type { LanguageDefinition } from './language-definition.js';
import { keys, NameIndex } from './names/name-index.js';
import { ProjectFile } from './project-file.js';
import type { Project } from './project.js';
import { RuleBook, type Severities } from './rules/rule-book.js';
import type { Cycle } from './trace/cycles.js';
import { updateGraph } from './trace/graph.js';
import { findRefinementCycles } from './trace/refinement-cycles.js';

/** The built-in kinds that a file has items of, and `[verifies]` for a link type that it has tags of. */
const contentsOf = fileQuery('declarations', (file): string[] => {
  const contents = new Set<readonly string[] | undefined>();
  for (const entity of file.entities) {
    if (entity.form === 'item') contents.add(kindOf(entity)?.builtIns);
    if (entity.form === 'tag') contents.add([`[${entity.fact.link.type}]`]);
  }
  return [...new Set([...contents].flatMap((names) => names ?? []))];
});

const sameElements = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((element, i) => element === b[i]);

/** A project's files, and the bookkeeping that makes each answer equal to that of a fresh load. */
export class Store {
  readonly engine = new Engine(() => this.settle());
  readonly index = new NameIndex(this.engine);
  readonly builtIns: BuiltIns;
  readonly rules: RuleBook;
  readonly contents = new Signal<readonly string[]>(this.engine, []);
  readonly resultFiles = new Signal<readonly ProjectFile[]>(this.engine, []);
  readonly refinementCycles = new Signal<readonly Cycle<Item>[]>(this.engine, []);
  /** Fingerprints by link. */
  readonly reviews = new Signal<ReadonlyMap<string, string[]>>(this.engine, new Map());
  /** Stands for what the host says of the disk. */
  readonly hostAnswers = new Signal<undefined>(this.engine, undefined);
  private readonly libraryNames = new Signal<readonly string[]>(this.engine, []);
  private readonly byPath = new Map<string, ProjectFile>();
  private readonly projectCells = new Map<object, Cell>();
  private sorted: ProjectFile[] | undefined;
  private removed: ProjectFile[] = [];
  /** Absent until something has been computed, since until then nothing can go stale. */
  private changedTopics: Set<string> | undefined;
  private unsettled = true;

  constructor(
    readonly project: Project,
    readonly languages: readonly LanguageDefinition[],
    readonly host: ProjectHost,
  ) {
    this.rules = new RuleBook(languages, new Signal<Severities>(this.engine, new Map()));
    this.builtIns = new BuiltIns(this);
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
    const after = input && new ProjectFile(this, input);
    if (!before && !after) return;
    if (before) this.removed.push(before);
    if (after) this.byPath.set(`${library}\0${path}`, after);
    else this.byPath.delete(`${library}\0${path}`);
    this.index.replace(before, after, (topic) => this.changedTopics?.add(topic));
    if (library) this.changedTopics?.add(keys.library(library));
    this.sorted = undefined;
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
    this.resultFiles.set(
      files.filter(({ results }) => results),
      sameElements,
    );
    updateGraph(files, removed);
    const own = files.filter(({ library }) => library === '');
    this.contents.set([...new Set(own.flatMap(contentsOf))].sort(), sameElements);
    this.refinementCycles.set(findRefinementCycles(files), (a, b) => a.length + b.length === 0);
  }

  private cellsWatching(topics: Set<string> | undefined): Cell[] {
    if (!topics) return [];
    const cells = [this.builtIns.file, ...this.files].flatMap(({ layers }) => Object.values(layers));
    return [...cells, ...this.projectCells.values()].filter((cell) => intersect(cell.topics, topics));
  }
}

function intersect(a: Set<string>, b: Set<string>): boolean {
  if (a.size > b.size) return intersect(b, a);
  for (const element of a) if (b.has(element)) return true;
  return false;
}
