import { relative, sep } from 'node:path';
import { closestName, type Entity, type Project } from '@weft-lang/model';
import type { RenamedLine, RenameOutcome } from '@weft-lang/language-server';
import { counted, listed, shortened } from '@weft-lang/model/prose';
import { WeftError, type Workspace, writeFiles } from '@weft-lang/workspace';
import { type Command, Option } from 'commander';
import { acceleration } from '../acceleration.js';
import type { Context } from '../context.js';
import { builtInLanguages } from '../languages.js';
import { placeOf } from '../named.js';
import { oneLine } from '../terminal.js';
import { withAlternativesAsOne } from '../products.js';

interface RenameOptions {
  dryRun?: boolean;
  side?: string;
  at?: string;
}

const SIDE_HINT =
  'If they came with a squash, a rebase or a patch, Weft can tell them from the branch: start again from before the rename, with --side BRANCH.';

export function addRename(program: Command, context: Context): void {
  program
    .command('rename')
    .description('rename an item or a definition everywhere, or renumber one of two items after a merge')
    .argument('<old>', 'its name, with its package or component where that is needed')
    .argument('<new>', 'the new name, without those')
    .option('--dry-run', 'show the changes, and write nothing')
    .option('--side <side>', 'of two items with one ID: theirs (the default), ours, or a revision that has it')
    .addOption(
      new Option('--at <file:line>', 'of several with that name, the one that is declared there').conflicts('side'),
    )
    .action(async (old: string, typed: string, { dryRun, side, at }: RenameOptions) => {
      const workspace = await context.load();
      const [fault] = workspace.faults;
      if (fault) throw fault;
      requireFinishedMerge(workspace.project);
      const found = withAlternativesAsOne(workspace.project, declarationsCalled(workspace.project, old));
      const entity = at === undefined ? single(found, old) : declaredAt(context, workspace, found, at);
      const isTwice =
        entity.form === 'item' && found.filter(({ id, form }) => id === entity.id && form === 'item').length > 1;
      if (side !== undefined && !isTwice)
        throw new WeftError(`${old} is declared once, so it has no sides`, 'Leave out --side.');

      const newName = withoutQualifier(typed, entity);
      const { prepareRename } = await import('@weft-lang/language-server');
      const loading = { languages: builtInLanguages, worker: acceleration().worker };
      const outcome = await prepareRename({
        ...loading,
        workspace,
        entity,
        newName,
        side: at ? undefined : (side ?? 'theirs'),
      });
      if (!dryRun) writeFiles(outcome.files, { force: true });
      report(context, outcome, [entity.name, newName], { dryRun, isTwice });
      if (outcome.undecided.length > 0 && at === undefined && [undefined, 'ours', 'theirs'].includes(side))
        context.warn(SIDE_HINT);
    });
}

/** Between the markers, an item may be cut in two. */
function requireFinishedMerge({ files }: Project): void {
  const isMarker = (text: string, start: number): boolean => text.startsWith('<<<<<<<', start);
  const file = files.find(
    ({ library, text, facts }) => !library && facts.problems.some(({ start }) => isMarker(text, start)),
  );
  if (file)
    throw new WeftError(
      `${file.path} has a merge conflict`,
      'Keep the items of both sides, delete the markers, and try again.',
    );
}

function declarationsCalled(project: Project, name: string): Entity[] {
  const typed = name.normalize().replaceAll('`', '');
  const all = project.files.flatMap(({ library, entities }) =>
    library ? [] : entities.filter((entity) => entity.name),
  );
  const found = all.filter(({ id }) => `.${id}`.endsWith(`.${typed}`));
  const exact = found.filter(({ id }) => id === typed);
  if (found.length > 0) return exact.length > 0 ? exact : found;
  const near = closestName(
    typed,
    all.map((entity) => (typed.includes('.') ? entity.id : entity.name)),
  );
  throw new WeftError(`The project declares no ${name}${near ? `. Did you mean ${near}?` : ''}`);
}

function single(found: Entity[], name: string): Entity {
  const distinct = [...new Map(found.map((entity) => [`${entity.form} ${entity.id}`, entity])).values()];
  // Each file may have an alias of its own, and each function a parameter.
  const areLocal = found.length > 1 && found.some(({ form }) => form === 'parameter' || form === 'alias');
  if (distinct.length === 1 && !areLocal) return found[0];
  const choices = (areLocal ? found : distinct).map((entity) => `${entity.id} (${placeOf(entity)})`);
  throw new WeftError(`${name} could mean ${listed(choices, 'or')}`, 'Write the name in full, or add --at FILE:LINE.');
}

function declaredAt(context: Context, workspace: Workspace, found: Entity[], place: string): Entity {
  const [, path, line] = /^(.*?)(?::(\d+))?$/s.exec(place)!;
  const file = workspace.fileAt(context.inputPath(path))?.path;
  const there = found.filter((entity) => (line ? placeOf(entity) === `${file}:${line}` : entity.file.path === file));
  if (there.length === 1) return there[0];
  throw new WeftError(`--at ${place} does not name one declaration`, `Name ${listed(found.map(placeOf), 'or')}.`);
}

/** `weft rename power.R-1 power.R-2` means R-2, and a rename moves nothing to another package. */
function withoutQualifier(typed: string, { id, name }: Entity): string {
  const qualifier = id.slice(0, id.length - name.length);
  return typed.startsWith(qualifier) ? typed.slice(qualifier.length) : typed;
}

function report(
  context: Context,
  { files, lines, declaration, undecided, caveats }: RenameOutcome,
  [old, name]: string[],
  { dryRun, isTwice }: { dryRun?: boolean; isTwice: boolean },
): void {
  const shown = (path: string): string => relative(context.root, path).replaceAll(sep, '/');
  const place = ({ path, line }: RenamedLine): string => `${shown(path)}:${line}`;
  const quote = (one: RenamedLine): string => oneLine(`${place(one)}: ${shortened(one.text.trim(), 100)}`);
  for (const line of lines) context.print(quote(line));
  for (const { path } of files) {
    if (!lines.some((line) => line.path === path)) context.print(oneLine(`${shown(path)}: the reviews follow`));
  }
  const subject = isTwice ? `the ${old} at ${place(declaration)}` : old;
  context.print(
    oneLine(`${dryRun ? 'Would rename' : 'Renamed'} ${subject} to ${name} in ${counted(files.length, 'file')}.`),
  );
  for (const caveat of caveats) context.warn(oneLine(`warning: ${caveat}`));
  if (undecided.length === 0) return;
  context.status = 1;
  context.warn(
    oneLine(`warning: Weft cannot tell which item is meant here, and leaves ${old}. Change it where ${name} is meant:`),
  );
  for (const line of undecided) context.warn(`  ${quote(line)}`);
}
