import type { Feature } from './feature.js';
import { fileIn, shownProject } from './products/views.js';
import { PREVIEW } from './protocol.js';

export const preview: Feature = (server) => {
  server.connection.onRequest(
    PREVIEW,
    server.inDocument(async (document) => {
      const { workspace, language } = document;
      if (!language) return null;
      // A file that the picked product lacks is shown for all products, with the marks of those that have its items.
      const view = shownProject(document);
      const own = fileIn(view, document.file);
      const [project, file] = own ? [view, own] : [document.project, document.file];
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
