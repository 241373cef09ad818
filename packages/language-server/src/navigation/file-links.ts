import type { Span } from '@weft-lang/model';
import type { Document, Feature, Server } from '../feature.js';
import { rangeOf } from '../positions.js';

interface FileLink {
  span: Span;
  uri: string;
}

export const fileLinks: Feature = (server) => {
  server.connection.onDocumentLinks(
    server.inDocument((document) =>
      fileLinksIn(server, document).map(({ span, uri }) => ({ range: rangeOf(document.file, span), target: uri })),
    ),
  );
  return { documentLinkProvider: {} };
};

/** The quoted imports and the `file` attributes that lead somewhere. An imported folder leads to its first file. */
export function fileLinksIn(server: Server, { workspace, project, file }: Document): FileLink[] {
  const imports = file.facts.imports.flatMap(({ source }, index): FileLink[] => {
    const outcome = file.imports[index];
    if (Array.isArray(source) || !outcome || !('library' in outcome)) return [];
    const first = project.files.find(({ library }) => library === outcome.library);
    const uri = first && server.uriOf(workspace, first);
    return uri ? [{ span: withoutQuotes(source), uri }] : [];
  });
  // In an import, the path starts at a root that is not this project's.
  const attributes = (file.library ? [] : file.items).flatMap((item): FileLink[] => {
    const written = item.fact.attributes?.find(({ name }) => name.text === 'file')?.value;
    const path = written && project.attribute(item, 'file');
    if (!written || typeof path !== 'string' || path === '' || !project.fileExists(path)) return [];
    const span = written.form === 'text' ? withoutQuotes(written) : written;
    return [{ span, uri: server.uriOfPath(workspace, path.replaceAll('\\', '/')) }];
  });
  return imports.concat(attributes);
}

function withoutQuotes({ start, end }: Span): Span {
  return { start: start + 1, end: end - 1 };
}
