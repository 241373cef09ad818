import type { Expression } from './facts/expressions.js';
import type { Facts } from './facts/facts.js';
import type { Problem, Span } from './facts/source.js';

/** One file, as a project is given it. */
export interface FileInput {
  /** From the project root, with `/`. For an imported file, whatever tells a reader where it comes from. */
  path: string;
  text: string;
  facts: Facts;
  /** The name of its language. Absent for a tagged source file, a results file, or settings with problems to report. */
  language?: string;
  /** Set on what a quoted import brings. Files with the same value see each other, and nothing else. */
  library?: string;
  /** Where each quoted import leads, by its index in `facts.imports`. */
  imports?: (ImportOutcome | undefined)[];
  results?: Results;
  /** For a source file: the names of the kinds that its tags may have. */
  tagKinds?: string[];
}

export type ImportOutcome = { library: string } | { problem: string; hint?: string };

export type Outcome = 'passed' | 'failed' | 'skipped';

/** The content of a JUnit file. */
export interface Results {
  /** The name of the environment in which they were obtained. */
  environment?: string;
  /** The names of the products that were tested. They count for no other. */
  products?: string[];
  /** The name of the kind that its cases have. By default they are plain tests. */
  kind?: string;
  cases: TestCase[];
  /** The failures of suites that the file does not write as cases. Each has the name of its suite. */
  suiteFailures?: TestCase[];
  /** Patterns for the failures that need count for no item. */
  ignore?: string[];
}

/** The span is that of the case's opening tag. */
export interface TestCase extends Span {
  classname: string;
  name: string;
  /** What else a pattern may match, where `classname.name` is not what the runner shows its user. */
  otherNames?: string[];
  /** Its source, as the runner gives it. */
  file?: string;
  line?: number;
  /** The names of the suites that it is in, outermost first. */
  suites?: string[];
  /** The git revision that was tested. */
  revision?: string;
  /** What its properties, or those of its suite, say of where it ran. Only its file decides on that. */
  claims?: { environment?: string; product?: string };
  outcome: Outcome;
  /** The status that it has, if Weft does not know that word. Its outcome is then `skipped`. */
  unknownStatus?: string;
  /** `2026-11-03T09:30:00`. Absent if its file has no timestamp, and `null` if that cannot be read. */
  time?: string | null;
  /** It is no test, but a failure of a suite outside its cases. */
  ofSuite?: true;
  /** Such failures of the suites that it is in. They count for whatever it counts for. */
  suiteFailures?: TestCase[];
  /** Why it failed or was skipped. */
  message?: string;
  /** What the tags in its name and its `verifies` property list, each as the segments of a qualified name. */
  verifies: string[][];
  /** Its other properties, which may be measurements. */
  properties: { name: string; value: string }[];
}

/** A line of `weft.lock`: someone has looked at this link while its ends had these meanings. */
export interface Review {
  /** An item's full name, or the path of a tagged source file. */
  source: string;
  type: string;
  target: string;
  /** Of the target's title, text, constraints and steps. It decides where there are no `meanings`. */
  fingerprint: string;
  /** Stand for the whole meaning of each end. A line of the lock's first version has none. */
  meanings?: { source: string; target: string };
  /** Why a result was carried over to a procedure that it was not obtained with. */
  reason?: string;
}

/** What a project needs of its surroundings. */
export interface ProjectHost {
  /** For an editor. A language then gives up early on what takes seconds, and says so. */
  isInteractive?: boolean;
  /** Whether a path from the project root exists. Without it, `file` attributes go unchecked. */
  fileExists?(path: string): boolean;
  /** The module that the `go.mod` of a folder declares. The project's own folder is `.`. */
  goModuleIn?(folder: string): string | undefined;
  /** What keeps the host from seeing the whole project, as a sentence. While it gives one, no item passes. */
  doubt?(): string | undefined;
  /**
   * A hash of the content of a file that a text names, if there is such a file. Without this, a review covers only the path.
   * @param namedIn The file with that text, and whether the path starts at its folder or at the root of its project.
   */
  fileDigest?(path: string, namedIn: { path: string; library: string; from: 'folder' | 'root' }): string | undefined;
  /** Parses a measurement such as `43.5 h` from a JUnit property. Without it, results carry no measurements. */
  readExpression?(text: string): { expression: Expression; problems: Problem[] };
}
