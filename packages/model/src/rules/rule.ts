import type { Finding } from '../diagnostics/finding.js';
import type { Item } from '../entities/entity.js';
import type { Span } from '../facts/source.js';
import type { ProjectFile } from '../project-file.js';
import type { Project } from '../project.js';

export type Severity = 'error' | 'warning' | 'info';

/** One diagnostic code. `weft explain`, the rule reference and SARIF help all come from here. */
export interface Rule {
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

  /** With `checkItem`: the built-in kinds that it is about. Without this, every item. */
  kinds?: string[];
  /** Looks at one named item of the project's own files. It is asked again only when something that it read changes. */
  checkItem?(item: Item, context: RuleContext): void;
  /** The same for a whole file. */
  checkFile?(file: ProjectFile, context: RuleContext): void;
  /** For a fault that belongs to no one file, such as a cycle. It runs after every edit, so it must be quick. */
  checkProject?(
    project: Project,
    report: (file: ProjectFile, ...finding: Parameters<RuleContext['report']>) => void,
  ): void;
}

export interface RuleContext {
  project: Project;
  /** `code` is the rule's own unless given. */
  report(
    at: Span,
    message: string,
    more?: Partial<Pick<Finding, 'code' | 'hint' | 'label' | 'related' | 'replacement' | 'data'>>,
  ): void;
}
