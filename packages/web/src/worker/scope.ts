import type { Project } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';

/** A project as the results beside the text show it: for all its products, or for the one that is picked. */
export interface Scope {
  workspace: Workspace;
  project: Project;
}

/** A product that has gone, as while its name is being typed, leaves all products. */
export function scopeOf(workspace: Workspace, picked: string | undefined): Scope {
  const { project } = workspace;
  const product = picked === undefined ? undefined : project.family.product(picked);
  return { workspace, project: product ? project.family.view(product) : project };
}
