import type { Severity } from '../data/diagnostic.js';
import type { Name, Problem, Span } from '../data/facts/source.js';
import type { Entity } from './entities/entity.js';
import type { Setting } from './incremental/setting.js';
import type { ProjectFile } from './project-file.js';

/** A fault as a rule states it, before it has a severity and a line. */
export interface Finding extends Problem {
  label?: string;
  related?: { file: ProjectFile; span: Span; message: string }[];
  data?: Record<string, string>;
  /** Finds the name that was probably meant. It reads all names, so it is put off until the diagnostic is written. */
  suggest?: () => string | undefined;
  /** Findings that share a cause are one fault, reported at the first of them. */
  causes?: string[];
  /** The severity of the rule that made it, where several rules may have its code. */
  byDefault?: Severity | 'off';
  /** @internal The cases in which it was found. */
  setting?: Setting;
}

/** One name in a file, and what it stands for. */
export interface Reference {
  name: Name;
  target: Entity;
}

export function finding(code: string, at: Span, message: string, more?: Partial<Finding>): Finding {
  return { code, start: at.start, end: at.end, message, ...more };
}

export function spanOf(names: readonly Span[]): Span {
  return { start: names[0].start, end: names[names.length - 1].end };
}
