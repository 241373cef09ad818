import { describeGaps, type Project, toolsOf } from '@weft-lang/model';
import { c } from './c/c.js';
import { banner } from './layout.js';
import { planProject } from './plan/plan-project.js';
import type { Plan } from './plan/plan.js';
import { typescript } from './typescript/typescript.js';

const TARGETS = { c, typescript };

export type TargetName = 'c' | 'typescript';

export interface Generation {
  /** The text of each file, by its name. Empty if anything is refused. */
  files: Map<string, string>;
  /** What the target cannot express. */
  refusals: { file: string; line: number; message: string }[];
  /** Constants that pass over a figure which is not set. Absent if there are none. */
  warnings?: { file: string; line: number; message: string }[];
}

/** The constants, enums, records and mode machines of a project that has no errors. */
export function generateCode(project: Project, name: TargetName): Generation {
  const target = TARGETS[name];
  const { plan, refusals } = planProject(project, target.limits);
  const warnings = warningsAbout(plan);
  return {
    ...(warnings.length > 0 && { warnings }),
    files: refusals.length > 0 ? new Map() : target.write(plan),
    refusals: refusals.map(({ place: { file, start }, message }) => ({
      file: file.path,
      line: file.lines.positionAt(start).line,
      message,
    })),
  };
}

function warningsAbout({ constants }: Plan): Generation['refusals'] {
  const origins = new Set(constants.flatMap(({ origin, datum }) => (datum ? origin : [])));
  return [...origins].flatMap((origin) => {
    if (origin.form !== 'constant' && origin.form !== 'property') return [];
    const { id, file, nameSpan } = origin;
    const { gaps, check } = toolsOf(origin);
    const unset = gaps(check(origin), file, {});
    if (unset.length === 0) return [];
    const message = `${id} may be wrong, because ${describeGaps(unset)}`;
    return { file: file.path, line: file.lines.positionAt(nameSpan.start).line, message };
  });
}

/** Whether a file is earlier output for this target, by its first line. */
export function isGeneratedBy(name: TargetName, text: string): boolean {
  return text.replace(/^\uFEFF/, '').startsWith(banner(name).slice(0, banner(name).indexOf('.')));
}
