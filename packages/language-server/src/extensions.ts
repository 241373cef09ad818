import type { Feature } from './feature.js';
import { EXTENSIONS } from './protocol.js';

export const extensions: Feature = (server) => {
  server.connection.onRequest(EXTENSIONS, () =>
    server.inTurn((workspaces) => [
      ...new Set(workspaces.flatMap(({ languages }) => languages.map(({ extension }) => extension))),
    ]),
  );
  return {};
};
