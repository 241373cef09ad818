import type { Entity, Occurrence } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Server } from '../feature.js';

/** An entity as one project knows it, and where that project names it. */
export interface Usage {
  workspace: Workspace;
  entity: Entity;
  occurrences: Occurrence[];
}

/** Its own project comes first. Another counts if it imports or includes the declaring file, and uses the name. */
export function usagesOf(server: Server, home: Workspace, entity: Entity): Usage[] {
  return server.holdersOf(home, entity.file).flatMap(({ workspace, file }): Usage[] => {
    const { project } = workspace;
    const isHome = workspace === home;
    const same = isHome ? entity : project.nameAt(file, entity.nameSpan.start)?.target;
    if (!same) return [];
    const files = server.filesOf(workspace).filter(({ library }) => isHome || !library);
    const occurrences = project.occurrences(same, files);
    return isHome || occurrences.length > 0 ? [{ workspace, entity: same, occurrences }] : [];
  });
}
