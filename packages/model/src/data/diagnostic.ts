import type { Span } from './facts/source.js';

export type Severity = 'error' | 'warning' | 'info';

/** A place in a file. Lines and columns start at 1, and columns count UTF-16 units. */
export interface Location extends Span {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic extends Location {
  code: string;
  severity: Severity;
  /** Complete in itself. Further lines, indented, give the causes. */
  message: string;
  /** A few words for under the marked text: `36 h, 10% short`. */
  label?: string;
  /** What to do, or where the figures come from. */
  hint?: string;
  related?: (Location & { message: string })[];
  /** Text that probably mends the fault when it takes the place of the span. */
  replacement?: string;
  /** What a quick fix needs: the `name` that is missing, and the `kind` or `attribute` concerned. */
  data?: Record<string, string>;
  /** In a project that has products, those in which it arises. */
  products?: string[];
  /** Where every valid configuration is checked, one in which it arises: the value of each option. */
  configuration?: Record<string, boolean | string>;
}
