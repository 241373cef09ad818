import { DocumentHighlightKind, type Location } from 'vscode-languageserver';
import type { Feature } from '../feature.js';
import { rangeOf } from '../positions.js';
import { usagesOf } from './usages.js';

export const references: Feature = (server) => {
  server.connection.onReferences(
    server.atCursor(({ workspace: home, project, file, offset }, { context }) => {
      const target = project.nameAt(file, offset)?.target;
      if (!target) return null;
      const locations = new Map<string, Location>();
      for (const { workspace, occurrences } of usagesOf(server.projects, home, target)) {
        const uris = new Map(
          [...new Set(occurrences.map(({ file }) => file))].map((f) => [f, server.uriOf(workspace, f)]),
        );
        for (const occurrence of occurrences) {
          const uri = uris.get(occurrence.file);
          if (uri === undefined || (occurrence.role === 'declaration' && !context?.includeDeclaration)) continue;
          locations.set(`${occurrence.start} ${uri}`, { uri, range: rangeOf(occurrence.file, occurrence) });
        }
      }
      return [...locations.values()];
    }),
  );
  server.connection.onDocumentHighlight(
    server.atCursor(({ project, file, offset }) => {
      const target = project.nameAt(file, offset)?.target;
      if (!target) return null;
      return project.occurrences(target, [file]).map((occurrence) => ({
        range: rangeOf(file, occurrence),
        kind: occurrence.role === 'declaration' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );
  return { referencesProvider: true, documentHighlightProvider: true };
};
