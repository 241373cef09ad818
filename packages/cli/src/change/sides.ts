import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Project } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { GitHistory, type Workspace } from '@weft-lang/workspace';
import type { Context } from '../context.js';
import type { ProjectOptions } from '../options.js';
import { seenAs } from '../products.js';
import { blindSpots } from './blind-spots.js';

/** One of the two states that `weft diff` compares. */
export interface Side {
  workspace: Workspace;
  /** How a sentence starts that is about it. */
  subject: string;
  /** Why it may not be seen whole. */
  caveats: string[];
}

const HIDING = new Set(['syntax', 'encoding', 'limit-exceeded', 'unreadable-file', 'invalid-settings']);

/** Without a revision, the work tree. A project that has moved since the revision is followed. One that lacks the product is seen whole. */
export async function loadSide(context: Context, options: ProjectOptions, revision?: string): Promise<Side> {
  if (revision === undefined) return sideOf(await context.open(options), 'The work tree', []);
  const side = await loadRevision(context, options, revision);
  const { family } = side.workspace.project;
  const product = options.product === undefined ? undefined : family.product(options.product);
  return product ? { ...side, workspace: seenAs(side.workspace, () => family.view(product)) } : side;
}

async function loadRevision(context: Context, options: ProjectOptions, revision: string): Promise<Side> {
  const subject = `Revision ${revision}`;
  const workspace = await context.load(options, revision);
  const hasSettings = existsSync(join(context.root, 'weft.json'));
  const isEmpty = weftFiles(workspace.project).length === 0;
  if (!isEmpty && (workspace.hasSettings || !hasSettings)) return sideOf(workspace, subject, []);

  const files = weftFiles((await context.load()).project);
  const today = new Set(files);
  const history = new GitHistory(context.root);
  const former = history.formerFolder(revision, files);
  const moved = former === undefined ? undefined : await context.load(options, revision, former);
  const inCommon = ({ project }: Workspace): number => weftFiles(project).filter((path) => today.has(path)).length;
  if (moved && inCommon(moved) > inCommon(workspace)) {
    const folder = relative(history.repository, moved.root).replaceAll(sep, '/');
    const place = folder ? `in the folder ${folder}` : 'at the top of the repository';
    return sideOf(moved, subject, [`${subject} has the project ${place}, so that is what is compared.`]);
  }
  const absent = `${subject} has no Weft files in this folder. If the project was elsewhere then, what shows as new may not be.`;
  return sideOf(workspace, subject, isEmpty && files.length > 0 ? [absent] : []);
}

function sideOf(workspace: Workspace, subject: string, known: string[]): Side {
  const missing = workspace.missingParts.map(
    ({ message }) => `${subject} is incomplete, so changes may be missing or false. ${message}.`,
  );
  return {
    workspace,
    subject,
    caveats: [...known, ...missing, ...syntaxCaveat(workspace.project, subject), ...blindSpots(workspace, subject)],
  };
}

function weftFiles({ files }: Project): string[] {
  return files.flatMap(({ path, language, library }) => (language && !library ? path : []));
}

function syntaxCaveat(project: Project, subject: string): string[] {
  const unreadable = project.files.filter(({ facts }) => facts.problems.some(({ code }) => HIDING.has(code)));
  if (unreadable.length === 0) return [];
  const files = `${counted(unreadable.length, 'file')} that cannot be read in full, such as ${unreadable[0].path}`;
  return [`${subject} has ${files}. What an error hides shows as added or removed.`];
}
