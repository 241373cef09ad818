import { type Entity, type Item, LineIndex } from '@weft-lang/model';
import { compareText, listed } from '@weft-lang/model/prose';
import {
  encodeText,
  type FileWrite,
  HostFiles,
  loadWorkspace,
  nodeHost,
  WeftError,
  type Workspace,
} from '@weft-lang/workspace';
import { isCited } from '../assist/next-id.js';
import { caveatsOf } from '../rename/caveats.js';
import type { Plan } from '../rename/plan.js';
import { Refusal } from '../rename/refusal.js';
import { planRename, type Split } from '../rename/rename.js';
import { counterpartOf, itemsWithId, type Sides } from '../renumber/sides.js';
import { splitBySide } from '../renumber/split.js';
import type { Loading } from '../session/load-project.js';
import { type Load, Projects } from '../session/projects.js';
import { laterUses } from './later-uses.js';
import { findSides, revisionsOf } from './merge-sides.js';
import { folderOfSharedPlugins } from './shared-plugins.js';

export interface RenameOptions extends Loading {
  /** The project, as it is on the disk. Its entities are stale afterwards. */
  workspace: Workspace;
  entity: Entity;
  newName: string;
  /**
   * Where two items have the entity's ID, which to rename: `ours`, `theirs`, or a revision that has it. Without a side,
   * the entity itself.
   */
  side?: string;
}

export interface RenamedLine {
  /** Absolute. */
  path: string;
  /** From 1. */
  line: number;
  text: string;
}

export interface RenameOutcome {
  /** Nothing is written yet. */
  files: FileWrite[];
  /** The lines that are new, in files other than the lock. */
  lines: RenamedLine[];
  /** The declaration that is renamed, as it was. */
  declaration: RenamedLine;
  /** After a merge, the uses of the ID whose side cannot be told. They keep the old ID. */
  undecided: RenamedLine[];
  /** What is left to do, such as in places that the rename cannot reach. */
  caveats: string[];
}

const disk = new HostFiles(nodeHost);

/** What the editor's rename would make of the files on the disk. Throws a `WeftError` where that refuses. */
export async function prepareRename(options: RenameOptions): Promise<RenameOutcome> {
  const { workspace, entity, newName, languages, worker } = options;
  const load: Load = async (wanted) => {
    if (wanted.root === workspace.root) return workspace;
    // `weft check` runs no plugin of a folder below, so neither does this, unless the rename is in that folder.
    const plugins = wanted.plugins && disk.isWithin(wanted.root, workspace.diskPath(entity.file) ?? '');
    const other = await loadWorkspace({ ...wanted, plugins, languages, worker });
    const pluginsFrom = plugins ? undefined : folderOfSharedPlugins(workspace, other);
    return pluginsFrom ? loadWorkspace({ ...wanted, plugins: true, pluginsFrom, languages, worker }) : other;
  };
  const projects = new Projects(disk, languages, load, () => {});
  projects.folders.add(workspace.root);
  projects.search();
  await projects.arrange();

  const undecided = new Map<string, RenamedLine>();
  const twins = entity.form === 'item' ? itemsWithId(workspace.project, entity.id) : [];
  const {
    target,
    split,
    caveats = [],
  } = twins.length > 1 && !workspace.project.family.areAlternatives(twins)
    ? await renumbering(options, twins, undecided)
    : { target: entity };
  const { line } = target.file.locate(target.nameSpan);
  const declaration = { path: workspace.diskPath(target.file)!, line, text: target.file.lines.lineText(line) };
  try {
    const plan = await planRename(projects, workspace, target, newName, split);
    return {
      files: encoded(plan),
      lines: inOrder(changedLines(plan)),
      declaration,
      caveats: [...caveats, ...caveatsOf(disk, workspace, plan)],
      undecided: inOrder([...undecided.values()]),
    };
  } catch (error) {
    throw error instanceof Refusal ? new WeftError(error.message, 'No file was changed.') : error;
  }
}

async function renumbering(
  { workspace, entity, newName, side, languages, worker }: RenameOptions,
  twins: Item[],
  undecided: Map<string, RenamedLine>,
): Promise<{ target: Entity; split?: Split; caveats?: string[] }> {
  const { root, project } = workspace;
  const places = listed(
    twins.map(({ file, nameSpan }) => `${file.path}:${file.locate(nameSpan).line}`),
    'and',
  );
  const declared = `${entity.id} is declared at ${places}`;
  if (twins.length > 2)
    throw new WeftError(declared, 'Weft can part two items. Give the others new IDs by hand first.');
  if (!project.findItems(newName).length && isCited(workspace, newName)) {
    const message = `${newName} is not free: a link, a tag, a result or a review still names it`;
    throw new WeftError(message, 'The item would inherit what was meant for another. Choose another ID.');
  }
  const load = revisionsOf(workspace, { languages, worker });
  let sides = await findSides(root, entity.id, entity.name, load);
  const ours = sides && counterpartOf(twins, sides[0].workspace.project);
  if (!ours) sides = undefined;

  let target = twins.find((twin) => twin === entity);
  if (side === 'ours' || side === 'theirs')
    target = ours && twins.find((twin) => (twin === ours) === (side === 'ours'));
  else if (side !== undefined) {
    const named = await load(side);
    if (itemsWithId(named.project, entity.id).length !== 1) {
      throw new WeftError(
        `Revision ${side} does not have just one ${entity.id}`,
        'Name a side as it was before the merge.',
      );
    }
    target = counterpartOf(twins, named.project);
    sides = sides?.with(target === ours ? 0 : 1, { workspace: named }) as Sides | undefined;
  }
  if (!target) {
    throw new WeftError(
      `${declared}, and git does not show which side each is from`,
      'Choose one with --at FILE:LINE.',
    );
  }
  const twin = twins.find((other) => other !== target)!;
  const split = splitBySide(workspace, [target, twin], sides, target === ours ? 0 : 1, (path, { line }, text) =>
    undecided.set(`${line} ${path}`, { path, line, text }),
  );
  return { target, split, caveats: await laterUses(workspace, target, twins, load) };
}

function inOrder(lines: RenamedLine[]): RenamedLine[] {
  return lines.sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
}

function encoded(plan: Plan): FileWrite[] {
  return [...plan.outcome()].map(([path, outcome]) => {
    const { text, encoding } = disk.readText(path);
    if (text === plan.files.get(path)!.text) return { path, content: encodeText(outcome, encoding) };
    throw new WeftError(`${path} has changed while Weft was reading the project`, 'No file was changed. Try again.');
  });
}

function changedLines(plan: Plan): RenamedLine[] {
  return [...plan.outcome()].flatMap(([path, outcome]) => {
    if (disk.host.paths.basename(path) === 'weft.lock') return [];
    const [before, after] = [plan.files.get(path)!.text, outcome].map((text) => new LineIndex(text));
    const lines = new Set(plan.replacementsIn(path).map(({ start }) => before.positionAt(start).line));
    return [...lines].map((line) => ({ path, line, text: after.lineText(line) }));
  });
}
