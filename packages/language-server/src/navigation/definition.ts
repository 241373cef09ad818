import type { Location } from 'vscode-languageserver';
import type { Cursor, Feature, Server } from '../feature.js';
import { fileLinksIn } from './file-links.js';

const TOP = { line: 0, character: 0 };

export const definition: Feature = (server) => {
  server.connection.onDefinition(server.atCursor((cursor) => definitionsAt(server, cursor)));
  return { definitionProvider: true };
};

function definitionsAt(server: Server, cursor: Cursor): Location[] | null {
  const { workspace, project, file, offset } = cursor;
  const target = project.nameAt(file, offset)?.target;
  if (!target) {
    const link = fileLinksIn(server, cursor).find(({ span }) => span.start <= offset && offset <= span.end);
    return link ? [{ uri: link.uri, range: { start: TOP, end: TOP } }] : null;
  }
  // No one file declares a package.
  const places =
    target.form === 'package'
      ? project.occurrences(target).filter(({ role }) => role === 'declaration')
      : [{ ...target.nameSpan, file: target.file }];
  const locations = places.flatMap((place) => server.locationOf(workspace, place.file, place) ?? []);
  return locations.length > 0 ? locations : null;
}
