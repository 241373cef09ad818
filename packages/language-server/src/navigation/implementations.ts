import { codeOfTag } from '@weft-lang/model';
import type { Feature } from '../feature.js';

/** From a requirement to the functions, classes and components that satisfy it. */
export const implementations: Feature = (server) => {
  server.connection.onImplementation(
    server.atCursor(({ workspace, project, file, offset }) => {
      const item = project.nameAt(file, offset)?.target;
      if (item?.form !== 'item') return null;
      return project.linksTo(item).flatMap(({ type, source }) => {
        if (type !== 'satisfies' || (source.form === 'item' && project.isDropped(source))) return [];
        const code = codeOfTag(source).filter(({ scope }) => scope.name);
        const places = code.length > 0 ? code : [{ file: source.file, scope: { head: source.nameSpan } }];
        return places.flatMap(({ file: home, scope }) => server.locationOf(workspace, home, scope.head) ?? []);
      });
    }),
  );
  return { implementationProvider: true };
};
