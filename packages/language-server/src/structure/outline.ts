import { type Entity, nounOf, type Project } from '@weft-lang/model';
import type { DocumentSymbol, Range, SymbolInformation } from 'vscode-languageserver';
import type { Feature } from '../feature.js';
import { rangeOf } from '../positions.js';
import { isSymbol, symbolKindOf, titleOf } from './symbol-kinds.js';

export const outline: Feature = (server) => {
  const nests = server.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  server.connection.onDocumentSymbol(
    server.inDocument(({ project, file, uri }) => {
      const symbols = symbolsOf(
        file.entities.filter(({ parent }) => !parent),
        project,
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

function symbolsOf(entities: readonly Entity[], project: Project): DocumentSymbol[] {
  return entities.filter(isSymbol).map((entity) => {
    const title = titleOf(entity, project);
    const name = entity.name.trim() || title || nounOf(entity).trim() || 'item';
    return {
      name,
      detail: [title, nounOf(entity)].find((text) => text && text !== name),
      kind: symbolKindOf(entity, project),
      range: extentOf(entity),
      selectionRange: rangeOf(entity.file, entity.nameSpan),
      children: symbolsOf(entity.children, project),
    };
  });
}

function flattened(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(children, uri, name),
  ]);
}
