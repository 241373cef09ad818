import type { Link, Span } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { CallHierarchyItem, Range } from 'vscode-languageserver';
import type { Cursor, Feature, Server } from '../feature.js';
import { rangeOf } from '../positions.js';
import { extentOf } from '../structure/outline.js';
import { symbolKindOf, titleOf } from '../structure/symbol-kinds.js';
import { handleOf, labelOf, type Linked, resolveHandle } from './handles.js';

/** A link counts as a call from its source to its target, so "incoming" leads down the trace and "outgoing" up. */
export const callHierarchy: Feature = (server) => {
  const { callHierarchy: requests } = server.connection.languages;
  requests.onPrepare(
    server.atCursor((cursor) => {
      const entity = linkedAt(cursor);
      return entity ? [itemFor(server, cursor.workspace, entity, [])] : null;
    }),
  );
  requests.onIncomingCalls(async ({ item }) =>
    (await neighbours(server, item, 'source')).map(([from, fromRanges]) => ({ from, fromRanges })),
  );
  requests.onOutgoingCalls(async ({ item }) =>
    (await neighbours(server, item, 'target')).map(([to, fromRanges]) => ({ to, fromRanges })),
  );
  return { callHierarchyProvider: true };
};

/** The item that is named at the cursor, or else the innermost one around it, or the tag whose code it is in. */
function linkedAt({ project, file, offset }: Cursor): Linked | undefined {
  const named = project.nameAt(file, offset)?.target;
  if (named?.form === 'item') return named;
  const isAround = (span: Span | undefined): boolean =>
    span !== undefined && span.start <= offset && offset <= span.end;
  const linked = file.entities.filter(
    (entity) => entity.form === 'tag' || (entity.form === 'item' && entity.name !== ''),
  ) as Linked[];
  return (
    linked.findLast(({ fact }) => isAround(fact)) ??
    linked.findLast(({ fact }) => fact.form === 'tag' && isAround(fact.scope))
  );
}

function neighbours(
  server: Server,
  { data }: CallHierarchyItem,
  end: 'source' | 'target',
): Promise<[CallHierarchyItem, Range[]][]> {
  return server.inTurn((workspaces) => {
    const { workspace, entity } = resolveHandle(data, workspaces) ?? {};
    if (!workspace || !entity) return [];
    const { project } = workspace;
    const links = end === 'target' ? project.linksFrom(entity) : entity.form === 'item' ? project.linksTo(entity) : [];
    const byNeighbour = new Map<Linked, Link[]>();
    for (const link of links) {
      const neighbour = link[end];
      if (neighbour) byNeighbour.set(neighbour, [...(byNeighbour.get(neighbour) ?? []), link]);
    }
    return [...byNeighbour].map(([neighbour, own]): [CallHierarchyItem, Range[]] => [
      itemFor(server, workspace, neighbour, own),
      own.map((link) => rangeOf(link.source.file, link)),
    ]);
  });
}

function itemFor(server: Server, workspace: Workspace, entity: Linked, links: Link[]): CallHierarchyItem {
  const { project } = workspace;
  const types = [...new Set(links.map(({ type }) => type))].join(', ');
  const verdict = entity.form === 'item' ? project.verdict(entity) : links[0] && project.verdictOfSource(links[0]);
  return {
    name: labelOf(entity),
    detail: [titleOf(entity, project), types, verdict].filter(Boolean).join(' · '),
    kind: symbolKindOf(entity, project),
    uri: server.uriOf(workspace, entity.file)!,
    range: extentOf(entity),
    selectionRange: rangeOf(entity.file, entity.nameSpan),
    data: handleOf(workspace, entity.file, entity),
  };
}
