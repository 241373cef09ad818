import type { Link, ProjectFile } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';

/** What can have links. */
export type Linked = Link['source'];

/** Names a project, one of its files or something in that file, in a way that outlasts edits. */
export function handleOf({ root }: Workspace, file?: ProjectFile, entity?: Linked): string {
  const name = entity?.form === 'tag' ? file?.entities.indexOf(entity) : entity?.id;
  return JSON.stringify([root, file?.library, file?.path, name]);
}

export interface Handled {
  workspace: Workspace;
  file?: ProjectFile;
  entity?: Linked;
}

/** Nothing, if what the handle named has gone. */
export function resolveHandle(handle: unknown, workspaces: Workspace[]): Handled | undefined {
  const [root, library, path, name] = partsOf(handle);
  for (const workspace of workspaces.filter((candidate) => candidate.root === root)) {
    if (typeof path !== 'string') return { workspace };
    const file = workspace.project.file(path, String(library));
    if (file && name === null) return { workspace, file };
    const entity =
      typeof name === 'number'
        ? file?.entities[name]
        : (file?.items.find(({ id }) => id === name) ?? movedItem(workspace, name));
    if (entity?.form === 'item' || entity?.form === 'tag') return { workspace, file: entity.file, entity };
  }
  return undefined;
}

function movedItem({ project }: Workspace, name: unknown): Linked | undefined {
  return typeof name === 'string' ? project.findItems(name).find(({ id }) => id === name) : undefined;
}

function partsOf(handle: unknown): unknown[] {
  try {
    const parts: unknown = JSON.parse(String(handle));
    return Array.isArray(parts) ? parts : [];
  } catch {
    return [];
  }
}

/** An item's full name, or where a tag stands. */
export function labelOf({ id, file, nameSpan }: Linked): string {
  return id.trim() || `${file.path}:${file.lines.positionAt(nameSpan.start).line}`;
}
