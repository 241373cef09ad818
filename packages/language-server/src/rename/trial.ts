import { type Diagnostic, type Entity, nounOf, type ProjectFile } from '@weft-lang/model';
import { withArticle } from '@weft-lang/model/prose';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Projects } from '../session/projects.js';
import { shifter } from '../text-edits.js';
import { pathsOf } from './blind-spots.js';
import { quotedInDefinitions } from './compared-names.js';
import type { Plan } from './plan.js';

/** Faults that show a name to have lost its meaning. A project's own rule on IDs, say, is no reason to refuse. */
const BREAKAGE = [
  'syntax',
  'malformed-tag',
  'duplicate-name',
  'shadowed-unit',
  'ambiguous-reference',
  'unresolved-reference',
  'wrong-target',
  'unknown-attribute',
  'missing-attribute',
  'type-mismatch',
  'port-mismatch',
  'unknown-code',
  'invalid-settings',
  'invalid-results',
  'unmatched-results',
  'unmatched-pattern',
  // A figure that is read by its name would be missed.
  'budget-gap',
  'undecided',
];

/**
 * Notes what a project's names mean now. The function that it gives is for when the plan has been applied, and tells
 * what has come to mean something else.
 *
 * @param names The names that must keep their meaning. None but the old and the new one can change it.
 */
export function prepareTrial(
  projects: Projects,
  home: Workspace,
  workspace: Workspace,
  plan: Plan,
  names: string[],
): () => string | undefined {
  const shown = pathsOf(projects.disk, home, workspace);
  const shifters = new Map<string, (offset: number) => number>();
  const shifted = (path: string, offset: number): number => {
    if (!shifters.has(path)) shifters.set(path, shifter(plan.replacementsIn(workspace.diskPath({ path }))));
    return shifters.get(path)!(offset);
  };
  const unmoved = (_path: string, offset: number): number => offset;
  const { project } = workspace;
  // A folder without settings is no project to the files in it that have their own.
  const ownFiles = (): ProjectFile[] =>
    (workspace.hasSettings ? project.files : projects.filesOf(workspace)).filter(({ library }) => !library);
  const breakage = (): Diagnostic[] => {
    const paths = new Set(ownFiles().map(({ path }) => path));
    return project.diagnostics().filter(({ code, file }) => BREAKAGE.includes(code) && paths.has(file));
  };

  const keyOf = ({ code, file, start }: Diagnostic, move: typeof shifted): string =>
    `${code} ${move(file, start)} ${file}`;
  const known = new Map(breakage().map((fault) => [keyOf(fault, shifted), fault]));
  const isEvidence = (file: ProjectFile): boolean => !!file.results || file.entities.some(({ form }) => form === 'tag');
  const orphans = [...known].filter(([, { file }]) => isEvidence(project.file(file)!));
  const ownRules = new Set(project.projectRules.map(({ name }) => name));
  const breaches = (): number => project.diagnostics().filter(({ code }) => ownRules.has(code)).length;
  const breachesBefore = breaches();
  // Two tests may read one measurement of a case. A renumbering is meant to part the results of two items.
  const editsResults =
    names.length > 1 && project.files.some((file) => file.results && plan.files.has(workspace.diskPath(file) ?? ''));
  const failures = (): number =>
    editsResults ? project.items.filter((item) => project.verdict(item) === 'failed').length : 0;
  const failuresBefore = failures();
  const before = ownFiles().map((file) => ({
    file,
    references: project.references(file).filter(({ name }) => names.includes(name.text)),
  }));
  const identity = ({ file, form, id, nameSpan }: Entity, move: typeof shifted): string => {
    // An import that the plan edits, as the file of another project, has both its IDs and its offsets changed.
    const start = file.library
      ? plan.files.has(workspace.diskPath(file) ?? '')
        ? ''
        : id
      : move(file.path, nameSpan.start);
    return `${form} ${start} ${file.library} ${file.path}`;
  };
  const expected = before.flatMap(({ file, references }) =>
    references.map(({ name, target }) => ({
      file,
      name,
      start: shifted(file.path, name.start),
      target: identity(target, shifted),
    })),
  );

  return () => {
    const now = new Map(breakage().map((fault) => [keyOf(fault, unmoved), fault]));
    const fresh = [...now].flatMap(([key, fault]) => (known.has(key) ? [] : fault));
    const [fault] = fresh.sort((a, b) => BREAKAGE.indexOf(a.code) - BREAKAGE.indexOf(b.code));
    if (fault)
      return `${shown(fault.file)}:${fault.line} would get ${fault.severity === 'error' ? 'an error' : `\`${fault.code}\``}. ${fault.message.split('\n')[0]}`;
    // A tag or a result that names nothing may be left from a deleted item. One of two with one ID is merely ambiguous.
    const adopted = orphans.find(([key, { code }]) => code !== 'ambiguous-reference' && !now.has(key))?.[1];
    if (adopted)
      return `${shown(adopted.file)}:${adopted.line} already names that ID, and would then count for this item`;
    if (failures() < failuresBefore)
      return 'another test reads the same name in a JUnit file, and would lose a failure';
    const quoting = breaches() === breachesBefore ? undefined : quotedInDefinitions(project, names[0], shown);
    if (quoting)
      return `a rule would judge differently, since ${quoting} has "${names[0]}" as a text. Add the new name there first`;

    const targets = new Map<string, Map<number, Entity>>();
    for (const { file, name, start, target } of expected) {
      if (!targets.has(file.path)) {
        const edited = project.file(file.path);
        targets.set(
          file.path,
          new Map(edited && project.references(edited).map((one) => [one.name.start, one.target])),
        );
      }
      const found = targets.get(file.path)!.get(start);
      if (found && identity(found, unmoved) === target) continue;
      const place = `${shown(file.path)}:${file.lines.positionAt(name.start).line}`;
      return `${name.text} in ${place} would ${found ? `mean ${describe(found, shown)} instead` : 'mean nothing'}`;
    }
    // Using a mode declares it, so two modes of one name merge without a fault.
    const merged = before.find(({ file }) => project.file(file.path)?.entities.length !== file.entities.length);
    return merged && `it would merge with another declaration in ${shown(merged.file.path)}`;
  };
}

function describe(entity: Entity, shown: (path: string) => string): string {
  const { file, nameSpan } = entity;
  if (file.builtIn) return withArticle(`built-in ${nounOf(entity).replace('built-in ', '')}`);
  return `the ${nounOf(entity)} in ${shown(file.path)}:${file.lines.positionAt(nameSpan.start).line}`;
}
