import type { ImportReport } from '@weft-lang/exchange';
import type { FileBytes, Loaded } from '../worker/messages.js';

/** The one message that the worker for an import takes. */
export interface ImportOrder extends Loaded {
  delivery: { name: string; bytes: Uint8Array };
  /** From the project's folder. */
  out: string;
  options: { sheets?: string[]; idColumn?: string; textColumn?: string; encoding?: string };
}

export type ImportOutcome = { report: ImportReport; written: FileBytes[] } | { refusal: string };
