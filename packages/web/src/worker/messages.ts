// What the page and its worker say to each other, besides the Language Server Protocol. Paths are from the top folder.
import type { Verdict } from '@weft-lang/model';
import type { Range } from 'vscode-languageserver';
import type { Extent } from '../project/project.js';

/** The folder in the worker's memory that holds the page's files. */
export const TOP = '/page';

/** Without bytes, the file is removed. */
export type FileBytes = [path: string, bytes: Uint8Array | undefined];

/** The first notification, with `Loaded`. */
export const LOAD = 'page/load';

export interface Loaded {
  written: FileBytes[];
  extent: Extent;
}

/** A notification with `{ written }`. The page sends it for whole files, and the worker for those that the server writes. */
export const WRITE = 'page/write';

/** A request, answered once the diagnostics for all earlier changes have been sent. */
export const SETTLED = 'page/settled';

/** A request, answered by `Summary`. */
export const SUMMARY = 'page/summary';

export interface Summary {
  errors: number;
  warnings: number;
  verdicts: Record<Verdict, number>;
  /** Why no item can pass in the page. */
  doubts: string[];
  /** Some results name a git revision. */
  needsGit: boolean;
  extensions: string[];
  products: { name: string; title?: string }[];
  /** The one that the figures are for. */
  product?: string;
  /** The files in Weft's languages. */
  documents: string[];
}

export interface Place {
  path: string;
  range: Range;
}

/** The first rows of a list that may be long. */
export interface Rows<Row> {
  rows: Row[];
  total: number;
}

/** A request with `ListParams`, answered by `Rows<ProblemRow>`. Errors come first. */
export const PROBLEMS = 'page/problems';

/** A request with `ListParams`, answered by `Rows<VerdictRow>`. What has failed comes first, and then what is open. */
export const VERDICTS = 'page/verdicts';

export interface ListParams {
  /** Words that a row must have. */
  filter: string;
  most: number;
}

export interface ProblemRow extends Place {
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
  hint?: string;
  products?: string[];
}

export interface VerdictRow extends Place {
  verdict: Verdict;
  id: string;
  kind: string;
  title?: string;
  reasons: string[];
}

/** A request with a `path`, answered by a whole HTML page. */
export const DOCUMENT = 'page/document';

/** A request with a `target` and perhaps the `path` of one of the project's files, answered by `Made`. */
export const CODE = 'page/code';

/** A request with a `title` and perhaps a `path`, answered by `Made`. */
export const REPORT = 'page/report';

export interface Made {
  /** Names and texts. There are none if it is refused. */
  files: [string, string][];
  remarks: string[];
}
