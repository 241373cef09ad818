import type { Workspace } from './workspace.js';

/** After these, a failure may be hidden in what was not read. */
const UNREAD = ['incomplete-project', 'unreadable-file', 'limit-exceeded'];

/**
 * What a host without git and plugins lacks of a project, in sentences for the option `doubt`.
 * @param who What cannot run a plugin, as the start of a sentence.
 * @param known What only the host can tell.
 */
export function lacksOf(workspace: Workspace, who: string, known: string[] = []): string[] {
  const { project, settings } = workspace;
  const lacks = [
    ...settings.plugins.map((name) => `${who} cannot run the plugin "${name}"`),
    ...known,
    ...project.files.flatMap(({ path, imports }) =>
      imports.flatMap((one) => (one && 'problem' in one ? `An import in ${path} fails: ${one.problem}` : [])),
    ),
  ];
  if (lacks.length > 0) return lacks;
  const unread = project.files.flatMap(({ path, facts }) =>
    facts.problems.flatMap(({ code, message }) => (UNREAD.includes(code) ? `${path}: ${message}` : [])),
  );
  return unread.length > 0 ? unread : workspace.faults.map(({ message }) => message);
}
