import type { Project } from '@weft-lang/model';
import { c } from './c/c.js';
import { banner } from './layout.js';
import { planProject } from './plan/plan-project.js';
import { typescript } from './typescript/typescript.js';

const TARGETS = { c, typescript };

export type TargetName = 'c' | 'typescript';

export interface Generation {
  /** The text of each file, by its name. Empty if anything is refused. */
  files: Map<string, string>;
  /** What the target cannot express. */
  refusals: { file: string; line: number; message: string }[];
}

/** The constants, enums, records and mode machines of a project that has no errors. */
export function generateCode(project: Project, name: TargetName): Generation {
  const target = TARGETS[name];
  const { plan, refusals } = planProject(project, target.limits);
  return {
    files: refusals.length > 0 ? new Map() : target.write(plan),
    refusals: refusals.map(({ place: { file, start }, message }) => ({
      file: file.path,
      line: file.lines.positionAt(start).line,
      message,
    })),
  };
}

/** Whether a file is earlier output for this target, by its first line. */
export function isGeneratedBy(name: TargetName, text: string): boolean {
  return text.replace(/^\uFEFF/, '').startsWith(banner(name).slice(0, banner(name).indexOf('.')));
}
