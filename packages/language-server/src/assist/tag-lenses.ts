import { shortened } from '@weft-lang/model/prose';
import type { CodeLens } from 'vscode-languageserver';
import type { Document, Server } from '../feature.js';
import { positionOf, rangeOf } from '../positions.js';
import { fileIn, shownProject } from '../products/views.js';
import { SHOW_REFERENCES } from '../protocol.js';
import { verdictText } from './wording.js';

/** Above tagged code: `satisfies SW-1 "Stop" ✓ passed`, which leads to the item. */
export function tagLenses(server: Server, document: Document): CodeLens[] {
  const { workspace, file, uri } = document;
  const project = shownProject(document);
  return (fileIn(project, file)?.entities ?? []).flatMap((tag) => {
    if (tag.form !== 'tag') return [];
    const at = tag.fact.scope?.name ? tag.fact.scope.head : tag.fact;
    return project.linksFrom(tag).flatMap(({ type, target }): CodeLens[] => {
      const location = target && server.locationOf(workspace, target.file, target.nameSpan);
      if (!location) return [];
      const [name, verdict] = [project.title(target), project.verdict(target)];
      const words = [type, target.id, name && `"${shortened(name, 60)}"`, verdict && verdictText(verdict)];
      // VS Code would draw `$(name)` as an icon.
      const title = words.filter(Boolean).join(' ').replaceAll('$(', '\\$(');
      const command = { title, command: SHOW_REFERENCES, arguments: [uri, positionOf(file, at.start), [location]] };
      return [{ range: rangeOf(file, { start: at.start, end: at.start }), command }];
    });
  });
}
