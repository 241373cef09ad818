import type { Item, Link, Project, ProjectFile } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Feature, Server } from '../feature.js';
import { fileIn, shownProject } from '../products/views.js';
import { TRACE_TREE, type TraceNode, type TraceTreeParams } from '../protocol.js';
import { titleOf } from '../structure/symbol-kinds.js';
import { handleOf, labelOf, type Linked, resolveHandle } from './handles.js';

/** More roots than this are grouped by file. */
const MOST_ROOTS = 500;

/** Links between equals, which put neither item below the other. */
const SIDEWAYS = new Set(['see', 'conflicts with', 'evolves', 'includes']);

export const traceTree: Feature = (server) => {
  server.connection.onRequest(TRACE_TREE, (params: TraceTreeParams | undefined) =>
    server.inTurn((workspaces) =>
      params?.node ? childrenOf(server, workspaces, params.node) : top(server, workspaces),
    ),
  );
  return {};
};

function top(server: Server, workspaces: Workspace[]): TraceNode[] {
  const filled = workspaces.filter((workspace) =>
    ownFiles(server, workspace).some((file) => hasRoots(shownIn(server, workspace), file)),
  );
  if (filled.length === 1) return rootsOf(server, filled[0]);
  return filled.map((workspace) => {
    // Lone files of one folder are projects with one root.
    const [first, second] = ownFiles(server, workspace);
    const node = handleOf(workspace, second ? undefined : first);
    return {
      node,
      id: second ? server.disk.host.paths.basename(workspace.root) : first.path,
      kind: 'project',
      hasChildren: true,
    };
  });
}

function childrenOf(server: Server, workspaces: Workspace[], node: string): TraceNode[] {
  const { workspace, file, entity } = resolveHandle(node, workspaces) ?? {};
  if (!workspace) return [];
  if (!file) return rootsOf(server, workspace);
  const project = shownIn(server, workspace);
  if (!entity) return rootsIn(project, file).map((item) => nodeFor(server, workspace, item));
  const own = project.family.counterpart(entity) ?? project.findItems(entity.id).find(({ id }) => id === entity.id);
  return own ? linksBelow(project, own).map((link) => nodeFor(server, workspace, link.source, link)) : [];
}

function rootsOf(server: Server, workspace: Workspace): TraceNode[] {
  const files = ownFiles(server, workspace);
  const roots = files.flatMap((file) => rootsIn(shownIn(server, workspace), file));
  if (roots.length <= MOST_ROOTS) return roots.map((item) => nodeFor(server, workspace, item));
  return [...new Set(roots.map(({ file }) => file))].map((file) => ({
    node: handleOf(workspace, file),
    id: file.path,
    kind: 'file',
    location: server.locationOf(workspace, file, { start: 0, end: 0 }),
    hasChildren: true,
  }));
}

function ownFiles(server: Server, workspace: Workspace): ProjectFile[] {
  return server.filesOf(workspace).filter(({ library }) => !library);
}

function shownIn({ picked }: Server, { project }: Workspace): Project {
  return shownProject({ project, picked });
}

function hasRoots(project: Project, file: ProjectFile): boolean {
  return (fileIn(project, file)?.items ?? []).some((item) => isRoot(project, item));
}

function rootsIn(project: Project, file: ProjectFile): Item[] {
  return (fileIn(project, file)?.items ?? []).filter((item) => isRoot(project, item));
}

/** What has a verdict and serves nothing in the project that has one. A requirement that mitigates is below its hazard. */
function isRoot(project: Project, item: Item): boolean {
  const serves = ({ type, target }: Link): boolean =>
    !SIDEWAYS.has(type) && target !== undefined && !target.file.library && project.verdict(target) !== undefined;
  return item.name !== '' && !project.linksFrom(item).some(serves) && project.verdict(item) !== undefined;
}

function linksBelow(project: Project, entity: Linked): Link[] {
  const isLive = ({ type, source }: Link): boolean =>
    !SIDEWAYS.has(type) && (source.form === 'tag' || !project.isDropped(source));
  return entity.form === 'item' ? project.linksTo(entity).filter(isLive) : [];
}

function nodeFor(server: Server, workspace: Workspace, entity: Linked, link?: Link): TraceNode {
  const project = shownIn(server, workspace);
  return {
    node: handleOf(workspace, entity.file, entity),
    id: labelOf(entity),
    kind: entity.form === 'item' ? entity.fact.kind.text : 'tag',
    title: titleOf(entity, project),
    verdict: entity.form === 'item' ? project.verdict(entity) : link && project.verdictOfSource(link),
    link: link?.type,
    suspect: (link && project.reviewState(link) === 'suspect') || undefined,
    location: server.locationOf(workspace, entity.file, entity.nameSpan),
    hasChildren: linksBelow(project, entity).length > 0,
  };
}
