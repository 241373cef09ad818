import { listed } from '@weft-lang/model/prose';
import { carriedOver, sameBytes } from '../project/differences.js';
import { FileState } from '../project/file.js';
import type { Project } from '../project/project.js';
import type { Page } from '../shell/view.js';
import { showClashes } from './clashes.js';
import type { Database } from './database.js';
import { byPath, type Edit, type Edits } from './edits.js';

const stampsOf = (edits: Edit[] = []): string => edits.map(({ stamp }) => stamp).join();

/**
 * Brings what other tabs have kept into the files. All of this tab's own changes must be kept already.
 * Gives `false`, and does nothing, if the files change while it reads.
 */
export async function takeOver(page: Page, database: Database, edits: Edits): Promise<boolean> {
  const { files } = page;
  const { project, revision } = files;
  const seen = edits.seenIn(project.id);
  const stampsBefore = stampsOf([...seen.values()].flat());
  const kept = byPath(await edits.read(project.id));
  const news = [...new Set([...kept.keys(), ...seen.keys()])].filter(
    (path) => stampsOf(kept.get(path)) !== stampsOf(seen.get(path)),
  );
  const fits = ({ path, before }: Edit): boolean => sameBytes(before, project.files.get(path));
  const maybeSaved = project.folder ? news.filter((path) => !kept.get(path)?.every(fits)) : [];
  const [copy] = maybeSaved.length > 0 ? await database.under<Project>(['folder', project.id]) : [];
  if (files.revision !== revision || stampsOf([...seen.values()].flat()) !== stampsBefore) return false;

  for (const path of copy ? maybeSaved : []) {
    const saved = copy.files.get(path);
    if (saved) project.files.set(path, saved);
    else project.files.delete(path);
  }
  // A tab cannot tell whether its page is the older one, so such an edit stays unseen until the next load.
  const foreign = news.filter((path) => kept.get(path)?.every(fits) === false);
  const paths = news.filter((path) => !foreign.includes(path));
  const work = paths.flatMap((path) => kept.get(path) ?? []);
  const { changes, clashes } = carriedOver(work, project.files, [...files.paths, ...kept.keys()]);
  const wanted = new Map(changes.map(({ path, file }) => [path, file]));
  for (const path of paths) {
    seen.set(path, kept.get(path) ?? []);
    const original = project.files.get(path);
    if (!wanted.has(path)) wanted.set(path, original && FileState.ofBytes(original));
  }
  const taken = [...wanted].filter(([path, file]) => !sameBytes(file?.bytes, files.get(path)?.bytes));
  files.change(taken.map(([path, file]) => ({ path, file })));

  const names = taken.map(([path]) => path);
  if (foreign.length > 0)
    page.say(`A tab with another version of this project has changed ${listed(foreign, 'and')}. Reload both tabs.`);
  else if (names.length > 0) page.say(`Another tab has changed ${listed(names, 'and')}. You now see that here too.`);
  showClashes(clashes);
  return true;
}
