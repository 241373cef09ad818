import type { ProjectFile } from '../../core/project-file.js';

/** The way on, if a name in a source file or a results file starts with the alias of an import. */
export function hintOnAlias(path: readonly string[], file: ProjectFile): string | undefined {
  if (path.length < 2 || !(file.results ?? file.facts.code)) return undefined;
  const importer = file.store.allFiles.get().find(({ library, aliases }) => !library && aliases.has(path[0]));
  if (!importer) return undefined;
  const name = path.join('.');
  return `"${path[0]}" is an import of ${importer.path}, and only that file can use it. There, write a requirement with \`refines ${name}\`, and name that requirement here.`;
}
