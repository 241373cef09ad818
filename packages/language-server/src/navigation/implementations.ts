import type { Feature } from '../feature.js';

/** From a requirement to the functions, classes and components that satisfy it. */
export const implementations: Feature = (server) => {
  server.connection.onImplementation(
    server.atCursor(({ workspace, project, file, offset }) => {
      const item = project.nameAt(file, offset)?.target;
      if (item?.form !== 'item') return null;
      return project.linksTo(item).flatMap(({ type, source }) => {
        if (type !== 'satisfies' || (source.form === 'item' && project.isDropped(source))) return [];
        const scope = source.form === 'tag' ? source.fact.scope : undefined;
        return server.locationOf(workspace, source.file, scope?.name ? scope.head : source.nameSpan) ?? [];
      });
    }),
  );
  return { implementationProvider: true };
};
