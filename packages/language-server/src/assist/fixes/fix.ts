import type { Diagnostic, ProjectFile, Span } from '@weft-lang/model';
import type { Document } from '../../feature.js';

/** One change to one file, or the text of a file to create. */
export type Edit = { file: ProjectFile; span: Span; text: string } | { path: string; text: string };

export interface Fix {
  title: string;
  edit: Edit;
  /** It is most likely what was meant, so an editor may apply it unasked. */
  preferred?: boolean;
}

/** Gives the fixes of one sort for a diagnostic, which may be none. */
export type Fixer = (document: Document, diagnostic: Diagnostic) => Fix[];
