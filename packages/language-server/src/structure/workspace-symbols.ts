import type { Entity, ProjectFile } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { SymbolInformation } from 'vscode-languageserver';
import type { Feature, Server } from '../feature.js';
import { knownSymbolKind } from '../known-kinds.js';
import { isSymbol, symbolKindOf, titleOf } from './symbol-kinds.js';

const MOST_SYMBOLS = 200;

/** How a symbol matches, best first. */
const [IS_NAME, STARTS_NAME, IN_NAME, IN_TITLE] = [0, 1, 2, 3];

/** The symbols of a file as one text, a line each, so that a file without a match costs one search. */
interface Catalogue {
  entities: Entity[];
  lines: string[];
  text: string;
}

const catalogues = new WeakMap<ProjectFile, Catalogue>();

export const workspaceSymbols: Feature = (server) => {
  server.connection.onWorkspaceSymbol(({ query }) => server.inTurn((workspaces) => search(server, workspaces, query)));
  return { workspaceSymbolProvider: true };
};

function search(server: Server, workspaces: Workspace[], query: string): SymbolInformation[] {
  const wanted = folded(query).trim();
  const words = wanted.split(/\s+/);
  const ranks = Array.from(
    { length: IN_TITLE + 1 },
    (): { workspace: Workspace; entity: Entity; rank: number }[] => [],
  );
  for (const workspace of workspaces) {
    for (const file of server.filesOf(workspace)) {
      // An import from git is another state of the same items.
      if (file.library && !workspace.diskPath(file)) continue;
      const { entities, lines, text } = catalogueOf(file);
      if (!words.every((word) => text.includes(word))) continue;
      lines.forEach((line, index) => {
        if (!words.every((word) => line.includes(word))) return;
        const rank = rankOf(line, entities[index], wanted);
        if (ranks[rank].length < MOST_SYMBOLS) ranks[rank].push({ workspace, entity: entities[index], rank });
      });
    }
  }
  const symbols = new Map<string, SymbolInformation>();
  for (const { workspace, entity, rank } of ranks.flat().slice(0, MOST_SYMBOLS)) {
    const location = server.locationOf(workspace, entity.file, entity.nameSpan);
    if (!location) continue;
    const title = titleOf(entity, workspace.project);
    // Editors match the name against the query once more, so it has to hold what matched.
    const name = rank === IN_TITLE ? `${entity.id} ${title ?? ''}`.trim() : entity.id;
    const containerName = rank === IN_TITLE ? undefined : title;
    const kind = knownSymbolKind(symbolKindOf(entity, workspace.project), server.client.workspace?.symbol?.symbolKind);
    symbols.set(`${entity.nameSpan.start} ${location.uri}`, { name, kind, location, containerName });
  }
  return [...symbols.values()];
}

function rankOf(line: string, { id, name }: Entity, wanted: string): number {
  const idEnd = line.indexOf('\t');
  const at = line.lastIndexOf(wanted, idEnd - wanted.length);
  if (!name || at < 0 || at + wanted.length > idEnd) return IN_TITLE;
  const nameStart = id === name ? 0 : idEnd - folded(name).length;
  if (!line.startsWith(wanted) && !line.startsWith(wanted, nameStart)) return IN_NAME;
  return wanted.length === idEnd || wanted.length === idEnd - nameStart ? IS_NAME : STARTS_NAME;
}

function catalogueOf(file: ProjectFile): Catalogue {
  let catalogue = catalogues.get(file);
  if (!catalogue) {
    const entities = file.entities.filter(
      (entity) => isSymbol(entity) && (entity.name.trim() || writtenTitle(entity).trim()),
    );
    const lines = entities.map((entity) => folded(`${entity.id}\t${writtenTitle(entity)}`));
    catalogues.set(file, (catalogue = { entities, lines, text: lines.join('\n') }));
  }
  return catalogue;
}

/** Without its values, which other files could change. */
function writtenTitle(entity: Entity): string {
  const parts = entity.form === 'item' ? entity.fact.title?.parts : undefined;
  return parts?.filter((part) => typeof part === 'string').join(' ') ?? '';
}

function folded(text: string): string {
  return text.toLowerCase().normalize();
}
