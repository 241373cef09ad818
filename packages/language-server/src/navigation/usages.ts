import type { Entity, Occurrence } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Projects } from '../session/projects.js';

/** An entity as one project knows it, and where that project names it. */
export interface Usage {
  workspace: Workspace;
  entity: Entity;
  occurrences: Occurrence[];
}

/** Its own project comes first, then each other one that imports or includes the declaring file. */
export function usagesOf(projects: Projects, home: Workspace, entity: Entity): Usage[] {
  return projects.holdersOf(home, entity.file).flatMap(({ workspace, file }): Usage[] => {
    const { project } = workspace;
    const isHome = workspace === home;
    const same = isHome ? entity : project.nameAt(file, entity.nameSpan.start)?.target;
    if (!same) return [];
    // A file that two imports bring, as that of a folder and that of the file itself, is there twice.
    const onDisk = isHome ? undefined : workspace.diskPath(file);
    const copies = (onDisk === undefined ? [] : project.files)
      .filter((other) => other.library && other !== file && workspace.diskPath(other) === onDisk)
      .flatMap((other) => project.nameAt(other, entity.nameSpan.start)?.target ?? []);
    const files = project.files.filter(({ library }) => isHome || !library);
    // Where another project speaks for a file and knows the name, the name means what it means there.
    const occurrences = [same, ...copies]
      .flatMap((one) => project.occurrences(one, files))
      .filter((occurrence) => {
        const path = occurrence.file.library ? undefined : workspace.diskPath(occurrence.file);
        const speaker = path === undefined ? undefined : projects.speakerFor(workspace, path);
        return !speaker?.workspace.project.nameAt(speaker.file, occurrence.start);
      });
    return isHome || !file.library || occurrences.length > 0 ? [{ workspace, entity: same, occurrences }] : [];
  });
}
