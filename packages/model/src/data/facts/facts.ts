import type { SourceCode } from './code.js';
import type { Declaration } from './declarations.js';
import type { Name, Problem, QualifiedName, Span } from './source.js';

/**
 * All that the project keeps of one file. Facts depend on that file's text alone and survive a JSON round trip,
 * so they can be cached and can come from a worker thread.
 */
export interface Facts {
  package?: QualifiedName;
  imports: ImportFact[];
  declarations: Declaration[];
  comments: Span[];
  ignores: Ignore[];
  problems: Problem[];
  /** Of a source file with tags. */
  code?: SourceCode;
  /** In a source file: brackets that are prose, unless `name` is an item's. Then they are a tag with this problem. */
  doubts?: { name: QualifiedName; problem: Problem }[];
}

export interface ImportFact extends Span {
  /** The package of `import supplier.cells`, or the quoted path or npm package. */
  source: QualifiedName | (Span & { path: string });
  /** The git revision after `at`. */
  revision?: Span & { text: string };
  /** Without `as`, a package goes by its last segment. A quoted import lacks one only after a syntax error. */
  alias?: Name;
}

/** `// weft-ignore CODE: reason`. The span is what it silences: the whole of the next declaration, or else the next line. */
export interface Ignore extends Span {
  /** The code as it stands in the comment. */
  code: Name;
}

/** The facts of a file that declares nothing. */
export function emptyFacts(problems: Problem[] = []): Facts {
  return { imports: [], declarations: [], comments: [], ignores: [], problems };
}
