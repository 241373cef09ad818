import type { Location } from '../data/diagnostic.js';
import { withoutElisions } from '../data/facts/elision.js';
import type { Facts } from '../data/facts/facts.js';
import type { Span } from '../data/facts/source.js';
import type { FileInput, ImportOutcome, Results } from '../data/inputs.js';
import { LineIndex } from '../data/line-index.js';
import { type ConditionalFact, conditionalFactsIn } from './entities/conditional-facts.js';
import { declareEntities } from './entities/declare.js';
import { type Entity, type EntityOf, isPartBody, isProduct, type Item } from './entities/entity.js';
import type { Link } from './entities/link.js';
import { Cell } from './incremental/cell.js';
import type { InstalledLanguage } from './language.js';
import { Spares } from './recycling.js';
import type { Store } from './store.js';

/** The library of the file that holds what is built in. */
export const BUILT_IN = '\0built-in';

/**
 * Layers keep an edit from spreading. A file's diagnostics read much, but nothing reads them;
 * its declarations are read by many, but read little.
 */
export type Layer = 'declarations' | 'links' | 'incoming' | 'values' | 'verdicts' | 'diagnostics';

/** One version of one file. A change makes a new one. */
export class ProjectFile {
  readonly path: string;
  readonly text: string;
  readonly facts: Facts;
  readonly language: InstalledLanguage | undefined;
  /** Empty for the project's own files. Anything else is read-only. */
  readonly library: string;
  /** Empty without a `package` line. */
  readonly package: string;
  readonly imports: readonly (ImportOutcome | undefined)[];
  readonly results: Results | undefined;
  /** @internal */
  readonly tagKinds: readonly string[];
  /** All that it declares, nested things too, in source order. */
  readonly entities: readonly Entity[];
  /** @internal Those that it has not taken over from its last version. */
  readonly freshEntities: readonly Entity[];
  /** Its items, with documents and sections that have no ID, in source order. Products and the bodies of parts are not among them. */
  readonly items: readonly Item[];
  /** @internal None in the view of a configuration. */
  readonly conditionalFacts: readonly ConditionalFact[];
  /** @internal What a bare name can reach from other files. */
  readonly topLevel: Entity[] = [];
  /** @internal */
  readonly aliases = new Map<string, EntityOf<'alias'>[]>();
  /** @internal The links that the trace graph holds for this file. */
  registered: readonly Link[] | undefined;
  /** @internal */
  readonly layers: Record<Layer, Cell> = {
    declarations: new Cell(),
    links: new Cell(),
    incoming: new Cell(),
    values: new Cell(),
    verdicts: new Cell(),
    diagnostics: new Cell(),
  };
  /** @internal */
  readonly store: Store;
  private lineIndex: LineIndex | undefined;

  /**
   * @param before Its last version, if its entities may be taken over.
   * @internal
   */
  constructor(store: Store, input: FileInput, descriptions?: Map<Span, string>, before?: ProjectFile) {
    this.store = store;
    this.path = input.path;
    this.text = input.text;
    this.facts = input.facts;
    this.language = store.languages.find(({ name }) => name === input.language);
    this.library = input.library ?? '';
    this.package = input.facts.package?.map(({ text }) => text).join('.') ?? '';
    this.imports = input.imports ?? [];
    this.results = input.results;
    this.tagKinds = input.tagKinds ?? [];
    const spares = before && new Spares(before.entities);
    this.entities = declareEntities(this, descriptions, spares);
    this.freshEntities = spares?.fresh ?? this.entities;
    if (before?.text === this.text) this.lineIndex = before.lineIndex;
    this.items = this.entities.filter(
      (entity): entity is Item => entity.form === 'item' && !isPartBody(entity) && !isProduct(entity),
    );
    this.conditionalFacts = conditionalFactsIn(this);
  }

  /** Built-in entities belong to a file with no text, to which nobody can navigate. */
  get builtIn(): boolean {
    return this.library === BUILT_IN;
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  locate({ start, end }: Span): Location {
    const { line, column } = this.lines.positionAt(start);
    const last = this.lines.positionAt(end);
    return { file: this.path, start, end, line, column, endLine: last.line, endColumn: last.column };
  }

  /** The text of a span, on one line. */
  excerpt(span: Span): string {
    return this.source(span).replace(/\s+/g, ' ');
  }

  /** The text of a span with its layout, less the branches that a view to share leaves out. */
  source({ start, end }: Span): string {
    return withoutElisions(this.text.slice(start, end));
  }
}
