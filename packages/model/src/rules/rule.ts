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
}
