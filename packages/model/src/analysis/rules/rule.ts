import type { Item } from '../../core/entities/entity.js';
import type { Finding } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import type { Severity } from '../../data/diagnostic.js';
import type { Span } from '../../data/facts/source.js';

/**
 * One diagnostic code. `weft explain`, the rule reference and SARIF help all come from here.
 * @typeParam Subject - What its checks know of the project.
 */
export interface RuleOver<Subject> {
  code: string;
  severity: Severity | 'off';
  /** What the diagnostic means, in one sentence. */
  summary: string;
  /** Why it matters. */
  why: string;
  /** How to mend it. */
  fix: string;
  /** Two small projects, as file name and content. Tests check that only the first gets the diagnostic. */
  example?: { wrong: Record<string, string>; right: Record<string, string> };

  /** A check that reads a figure by case is run again in each case, unless this says that it would find the same. */
  sameInEveryCase?: true;
  /** With `checkItem`: the built-in kinds that it is about. Without this, every item. */
  kinds?: string[];
  /** Looks at one named item of the project's own files. It is asked again only when something that it read changes. */
  checkItem?(item: Item, context: RuleContextOver<Subject>): void;
  /** The same for a whole file. */
  checkFile?(file: ProjectFile, context: RuleContextOver<Subject>): void;
  /** For a fault that belongs to no one file, such as a cycle. It runs after every edit, so it must be quick. */
  checkProject?(
    project: Subject,
    report: (file: ProjectFile, ...finding: Parameters<RuleContextOver<Subject>['report']>) => void,
  ): void;
}

export interface RuleContextOver<Subject> {
  project: Subject;
  /** `code` is the rule's own unless given. */
  report(
    at: Span,
    message: string,
    more?: Partial<Pick<Finding, 'code' | 'hint' | 'label' | 'related' | 'replacement' | 'data'>>,
  ): void;
}

/** The model's own rules lie below `Project`, and know only its store. */
export type CoreRule = RuleOver<{ store: Store }>;
