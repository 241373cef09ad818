import type { Feature } from './feature.js';
import { PREVIEW } from './protocol.js';

export const preview: Feature = (server) => {
  server.connection.onRequest(
    PREVIEW,
    server.inDocument(async ({ workspace, project, file, language }) => {
      if (!language) return null;
      const { renderPreview } = await import('@weft-lang/report');
      return renderPreview(project, file, {
        readImage: (path) => server.disk.readWithin(workspace.root, path),
        linkTo(target, line) {
          const uri = server.uriOf(workspace, target);
          return uri && `${uri}#L${line}`;
        },
      });
    }),
  );
  return {};
};
