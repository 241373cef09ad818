import type { Entity, Project, ProjectFile, Span } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import type { Workspace } from '@weft-lang/workspace/portable';
import { type Usage, usagesOf } from '../navigation/usages.js';
import { itemsWithId } from '../renumber/sides.js';
import type { Projects } from '../session/projects.js';
import type { Replacement } from '../text-edits.js';
import { blindSpotOf, pathFrom } from './blind-spots.js';
import { renameInComparisons } from './compared-names.js';
import { Plan } from './plan.js';
import { Refusal } from './refusal.js';
import { renameInResults } from './result-names.js';
import { carryReviews, standingOf } from './reviews.js';
import { renameInSettings } from './settings-names.js';
import { stepsToCome } from './stopped-git.js';
import { prepareTrial } from './trial.js';

/** For one of two items with one ID: which of the places that name the ID go with it. */
export interface Split {
  /** The item that keeps the ID. */
  twin: Entity;
  /** @param path Absolute. */
  takes(path: string, file: ProjectFile, place: Span): boolean;
  /** The edit to a project's lock, given the project as it is after the rename. */
  carryReviews(lock: string, workspace: Workspace, name: string): Replacement[];
}

export function requireOwn({ name, file }: Entity): void {
  if (file.builtIn) throw new Refusal(`${name} is built into Weft, and cannot be renamed.`);
  if (file.library) throw new Refusal(`${name} is imported from ${file.path}, which is read-only here.`);
}

/** The one rename, for the editor and the command line. It writes nothing, and throws a `Refusal` rather than do harm. */
export async function planRename(
  projects: Projects,
  home: Workspace,
  target: Entity,
  typed: string,
  split?: Split,
): Promise<Plan> {
  requireOwn(target);
  const name = readNewName(typed, target, home.project);
  if (name === target.name) return new Plan();
  const refusal = (objection: string): Refusal =>
    new Refusal(`${target.name} cannot be renamed to ${name}: ${objection.replace(/(?<![.?])$/, '.')}`);

  const stopped = stepsToCome(projects.disk, home, target.name);
  if (stopped) throw refusal(stopped);

  return projects.withRelated(projects.isLone(home) ? [] : [home.root], async (related) => {
    const blind = projects
      .holdersOf(home, target.file)
      .flatMap(({ workspace }) => blindSpotOf(projects, workspace, home, [target.name, name]) ?? []);
    if (blind.length > 0) throw refusal(blind[0]);
    if (!split && sharesUses(projects, home, target, name)) {
      const at = `${target.file.path}:${target.file.locate(target.nameSpan).line}`;
      throw refusal(
        `it is declared more than once, and the editor cannot tell which item each use means. Save your files, and run "weft rename ${target.id} ${name} --at ${at}", which tells that from git`,
      );
    }

    const usages = usagesOf(projects, home, target);
    // Either of two items with one ID may be what a use of it resolves to.
    const twins = split ? usagesOf(projects, home, split.twin) : [];
    // A keyword serves as a name wherever the grammar can tell, so only trying shows whether it needs backticks.
    const isKeyword = home.languages.some((language) => language.keywords().all.includes(name));
    const spellings = new Set([writeName(name), ...(isKeyword ? [`\`${name}\``] : [])]);
    // Entities do not outlast a trial, so all plans are made before the first.
    const plans = [...spellings].map((written) => draft(projects, [...usages, ...twins], name, written, split));
    const bystanders = related.filter((one) => one.hasSettings && !usages.some(({ workspace }) => workspace === one));
    let objection: string | undefined;
    for (const plan of plans) {
      objection =
        (await tryOut(projects, home, usages, plan, [target.name, name], split)) ??
        (await tryOnBystanders(projects, home, bystanders, plan, [target.name, name]));
      if (objection === undefined) return plan;
    }
    throw refusal(objection!);
  });
}

function readNewName(typed: string, { form }: Entity, project: Project): string {
  const trimmed = typed.trim().normalize();
  const quoted = /^`(.*)`$/s.exec(trimmed)?.[1];
  const name = quoted?.replaceAll('``', '`') ?? trimmed;
  if (name.trim() === '' || /[\p{Cc}\u2028\u2029]/u.test(name)) throw new Refusal('A name must be one line of text.');
  if (form === 'package' && name.includes('.')) {
    throw new Refusal('A package is renamed one segment at a time, so the new name cannot have a dot.');
  }
  if (form === 'rule' && project.rules.some(({ code }) => code === name)) {
    throw new Refusal(`${name} is the code of a built-in rule.`);
  }
  return name;
}

/** Which of two items with one ID a use resolves to is an accident of the order of the files. */
function sharesUses(projects: Projects, home: Workspace, target: Entity, name: string): boolean {
  const twins = target.form === 'item' ? itemsWithId(home.project, target.id) : [];
  if (twins.length < 2 || home.project.family.areAlternatives(twins)) return false;
  const usages = twins.flatMap((twin) => usagesOf(projects, home, twin));
  const plan = draft(projects, usages, name, name);
  return [...plan.files.keys()].flatMap((path) => plan.replacementsIn(path)).length > twins.length;
}

function draft(projects: Projects, usages: Usage[], name: string, written: string, split?: Split): Plan {
  const plan = new Plan();
  for (const { workspace, entity, occurrences } of usages) {
    const { project, root } = workspace;
    const add = (file: ProjectFile, replacement: Replacement): void => {
      const path = file.library ? undefined : workspace.diskPath(file);
      if (path && (split?.takes(path, file, replacement) ?? true)) plan.add(path, file.text, replacement);
    };
    for (const { file, start, end, role, byUid } of occurrences)
      if (!byUid) add(file, { start, end, text: role === 'ignore' ? name : written });
    if (entity.file.library) continue;
    for (const file of project.files) {
      const unlinked = file.results
        ? renameInResults(file, project, entity, name)
        : renameInComparisons(file, project, entity, name);
      for (const one of unlinked) add(file, one);
    }
    const path = projects.disk.host.paths.join(root, 'weft.json');
    const settings = workspace.hasSettings ? projects.currentText(path) : undefined;
    if (settings) for (const one of renameInSettings(settings, project, entity, name)) plan.add(path, settings, one);
  }
  return plan;
}

/** Applies the plan to each project and takes it back. Gives what went wrong, or else adds the locks' edits to it. */
async function tryOut(
  projects: Projects,
  home: Workspace,
  usages: Usage[],
  plan: Plan,
  [old, name]: string[],
  split?: Split,
): Promise<string | undefined> {
  const texts = plan.outcome();
  for (const { workspace } of usages) {
    const { project, root, reviews } = workspace;
    const judge = prepareTrial(projects, home, workspace, plan, split ? [name] : [old, name]);
    const path = projects.disk.host.paths.join(root, 'weft.lock');
    const lock = reviews.length > 0 ? projects.currentText(path) : undefined;
    const before = lock ? standingOf(project) : [];
    const objection = await projects.supposing(workspace, texts, () => {
      const found = judge();
      if (found || !lock) return found;
      const carried = split?.carryReviews(lock, workspace, name) ?? carryReviews(lock, before, standingOf(project));
      for (const one of carried) plan.add(path, lock, one);
      return undefined;
    });
    if (objection) return objection;
  }
  return undefined;
}

/** A project that shares sources or results with this one may have items of its own under the old and the new name. */
async function tryOnBystanders(
  projects: Projects,
  home: Workspace,
  workspaces: Workspace[],
  plan: Plan,
  names: string[],
): Promise<string | undefined> {
  const texts = plan.outcome();
  for (const workspace of workspaces) {
    const held = [...texts.keys()].flatMap((path) => projects.holders(path, [workspace]));
    if (!held.some(({ file }) => !file.library && !file.language)) continue;
    const objection = await projects.supposing(workspace, texts, prepareTrial(projects, home, workspace, plan, names));
    if (objection)
      return `in the project in ${pathFrom(projects.disk, home, workspace.root)}, which reads some of the same files, ${objection}`;
  }
  return undefined;
}
