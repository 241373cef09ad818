import type { HostFiles, Workspace } from '@weft-lang/workspace/portable';

/**
 * Projects may lie in one another, and the editor can show only one's diagnostics for a file. It shows those that
 * `weft check` gives in the folder that was opened, which takes in the files below an inner `weft.json` too.
 */
export function inSpeakingOrder(disk: HostFiles, workspaces: Workspace[], folders: ReadonlySet<string>): Workspace[] {
  if (workspaces.length < 2) return workspaces;
  const roots = new Set([...folders].map((folder) => disk.findRoot(folder)));
  const outermostFirst = workspaces.toSorted((a, b) => a.root.length - b.root.length);
  const innermostFirst = outermostFirst.toReversed();
  const isInFolder = (root: string): boolean => [...folders].some((folder) => disk.isWithin(folder, root));
  return [
    ...new Set([
      ...innermostFirst.filter(({ root }) => roots.has(root)),
      // A folder without a `weft.json` may just be where several projects are kept.
      ...outermostFirst.filter(({ root, hasSettings }) => hasSettings && isInFolder(root)),
      ...innermostFirst,
    ]),
  ];
}
