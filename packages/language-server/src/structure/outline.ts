import { type Entity, nounOf, type Project } from '@weft-lang/model';
import type { DocumentSymbol, Range, SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { Feature } from '../feature.js';
import { knownSymbolKind } from '../known-kinds.js';
import { rangeOf } from '../positions.js';
import { isSymbol, symbolKindOf, titleOf } from './symbol-kinds.js';

export const outline: Feature = (server) => {
  const { hierarchicalDocumentSymbolSupport: nests, symbolKind } = server.client.textDocument?.documentSymbol ?? {};
  server.connection.onDocumentSymbol(
    server.inDocument(({ project, file, uri }) => {
      const symbols = symbolsOf(
        file.entities.filter(({ parent }) => !parent),
        project,
        (kind) => knownSymbolKind(kind, symbolKind),
      );
      return nests ? symbols : flattened(symbols, uri);
    }),
  );
  return { documentSymbolProvider: true };
};

/** Editors reject a symbol whose name lies outside its range, as after a syntax error it may. */
export function extentOf({ file, fact, nameSpan }: Entity): Range {
  return rangeOf(file, { start: Math.min(fact.start, nameSpan.start), end: Math.max(fact.end, nameSpan.end) });
}

function symbolsOf(
  entities: readonly Entity[],
  project: Project,
  known: (kind: SymbolKind) => SymbolKind,
): DocumentSymbol[] {
  return entities.filter(isSymbol).map((entity) => {
    const title = titleOf(entity, project);
    const name = entity.name.trim() || title || nounOf(entity).trim() || 'item';
    return {
      name,
      detail: [title, nounOf(entity)].find((text) => text && text !== name),
      kind: known(symbolKindOf(entity, project)),
      range: extentOf(entity),
      selectionRange: rangeOf(entity.file, entity.nameSpan),
      children: symbolsOf((entity.form === 'part' ? (entity.children[0] ?? entity) : entity).children, project, known),
    };
  });
}

function flattened(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(children, uri, name),
  ]);
}
