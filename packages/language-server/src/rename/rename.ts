import { type Entity, LineIndex, type Reference } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import type { WorkspaceEdit } from 'vscode-languageserver';
import type { Cursor, Feature, Server } from '../feature.js';
import { type Usage, usagesOf } from '../navigation/usages.js';
import { rangeOf } from '../positions.js';
import { currentText, Plan } from './plan.js';
import { Refusal } from './refusal.js';
import { renameInResults } from './result-names.js';
import { carryReviews, standingOf } from './reviews.js';
import { renameInSettings } from './settings-names.js';
import { prepareTrial } from './trial.js';

export const rename: Feature = (server) => {
  server.connection.onPrepareRename(
    server.atCursor((cursor) => {
      const name = renamableAt(cursor)?.name;
      return name ? { range: rangeOf(cursor.file, name), placeholder: name.text } : null;
    }),
  );
  server.connection.onRenameRequest(server.atCursor((cursor, { newName }) => renameAt(server, cursor, newName)));
  return { renameProvider: server.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};

function renamableAt({ project, file, offset }: Cursor): Reference | undefined {
  const found = project.nameAt(file, offset);
  if (!found) return undefined;
  const { name, file: home } = found.target;
  if (home.builtIn) throw new Refusal(`${name} is built into Weft, and cannot be renamed.`);
  if (home.library) throw new Refusal(`${name} is imported from ${home.path}, which is read-only here.`);
  return found;
}

async function renameAt(server: Server, cursor: Cursor, typed: string): Promise<WorkspaceEdit | null> {
  const target = renamableAt(cursor)?.target;
  if (!target) return null;
  const name = readNewName(typed, target, cursor);
  if (name === target.name) return { changes: {} };

  const usages = usagesOf(server, cursor.workspace, target);
  // A keyword serves as a name wherever the grammar can tell, so only trying shows whether it needs backticks.
  const isKeyword = cursor.workspace.languages.some((language) => language.keywords().all.includes(name));
  const spellings = new Set([writeName(name), ...(isKeyword ? [`\`${name}\``] : [])]);
  // Entities do not outlast a trial, so all plans are made before the first.
  const plans = [...spellings].map((written) => planRename(server, usages, name, written));
  let objection: string | undefined;
  for (const plan of plans) {
    objection = await tryOut(server, usages, plan, [target.name, name]);
    if (objection === undefined) return workspaceEdit(server, cursor, plan);
  }
  throw new Refusal(`${target.name} cannot be renamed to ${name}: ${objection!.replace(/(?<![.?])$/, '.')}`);
}

function readNewName(typed: string, { form }: Entity, { project }: Cursor): string {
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

function planRename(server: Server, usages: Usage[], name: string, written: string): Plan {
  const plan = new Plan();
  for (const { workspace, entity, occurrences } of usages) {
    const { project, root } = workspace;
    for (const { file, start, end, role } of occurrences) {
      const path = file.library ? undefined : workspace.diskPath(file);
      if (path) plan.add(path, file.text, { start, end, text: role === 'ignore' ? name : written });
    }
    if (entity.file.library) continue;
    for (const file of project.files.filter(({ results }) => results)) {
      for (const one of renameInResults(file, project, entity, name))
        plan.add(workspace.diskPath(file)!, file.text, one);
    }
    const path = server.disk.host.paths.join(root, 'weft.json');
    const { rules, results } = workspace.settings;
    const settings = Object.keys(rules).length + results.length > 0 ? currentText(server, path) : undefined;
    if (settings) for (const one of renameInSettings(settings, project, entity, name)) plan.add(path, settings, one);
  }
  return plan;
}

/** Applies the plan to each project and takes it back. Gives what went wrong, or else adds the locks' edits to it. */
async function tryOut(server: Server, usages: Usage[], plan: Plan, names: string[]): Promise<string | undefined> {
  const texts = plan.outcome();
  for (const { workspace } of usages) {
    const { project, root, reviews } = workspace;
    const judge = prepareTrial(server, workspace, plan, names);
    const path = server.disk.host.paths.join(root, 'weft.lock');
    const lock = reviews.length > 0 ? currentText(server, path) : undefined;
    const before = lock ? standingOf(project) : [];
    const objection = await server.supposing(workspace, texts, () => {
      const found = judge();
      if (!found && lock) for (const one of carryReviews(lock, before, standingOf(project))) plan.add(path, lock, one);
      return found;
    });
    if (objection) return objection;
  }
  return undefined;
}

function workspaceEdit(server: Server, { workspace }: Cursor, plan: Plan): WorkspaceEdit {
  const changes = [...plan.files].map(([path, { text }]) => {
    const lines = new LineIndex(text);
    const edits = plan.replacementsIn(path).map((one) => ({ range: rangeOf({ lines }, one), newText: one.text }));
    return [server.uriOfPath(workspace, path), edits];
  });
  return { changes: Object.fromEntries(changes) };
}
