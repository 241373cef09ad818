import { compareText } from '@weft-lang/model/prose';
import { isWithin, relativePath } from '../files/paths.js';
import type { FolderEntry } from '../host.js';
import type { FileSource, Gap } from '../sources/file-source.js';
import { isOtherWorktree } from '../sources/git-folders.js';
import { causeOf } from '../weft-error.js';
import { descend, type IgnoreRules, inheritedRules, isIgnored, withOwnRules } from './gitignore.js';
import { matcher, type Search, searchFor } from './globs.js';

export interface FoundFile {
  /** From the root, with `/`, by the way it was found. */
  path: string;
  /** Absolute and without links. */
  real: string;
  /** Why it cannot be read. It may then be a folder. */
  failure?: string;
}

export interface FileQuery {
  source: FileSource;
  /** Absolute and without links. */
  root: string;
  /** One that starts with `!` excludes. */
  globs: string[];
  /** Where the globs start, if not at the root. */
  from?: string;
  exclude?: string[];
  /** `inFolder` tells that no pattern asked for this name: the glob named a whole folder. */
  accept(name: string, inFolder: boolean): boolean;
  /** Also takes what git ignores. */
  ignored?: boolean;
  /** Is told of what the search would have taken or looked into, if it were there. */
  onGap?(gap: Gap): void;
}

interface Place {
  real: string;
  path: string;
  fromStart: string;
  depth: number;
  rules: IgnoreRules;
  linked: boolean;
}

const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn']);

// What Emacs, macOS and Office leave beside a file, under the same extension.
const SIDE_FILE = /^(\.#|\._|~\$)/;

/** Sorted by path. A file that links make reachable in several ways is listed once, by its real path if that is among them. */
export function findFiles(query: FileQuery): FoundFile[] {
  const excluded = exclusionsOf(query);
  const found = new Map<string, FoundFile>();
  const add = (file: FoundFile, linked: boolean): void => {
    if (!linked || !found.has(file.real)) found.set(file.real, file);
  };
  for (const glob of query.globs) {
    if (glob.startsWith('!')) continue;
    const search = searchFor(query.source, query.from ?? query.root, glob);
    walk(query, search, excluded, add);
    if (!query.onGap) continue;
    for (const gap of query.source.gaps(query.root)) {
      const isFolder = gap.cause !== 'sparse' && gap.cause !== 'file-link';
      if (wouldReach(query, search, excluded, gap.real, isFolder)) query.onGap(gap);
    }
  }
  return [...found.values()].sort((a, b) => compareText(a.path, b.path));
}

/** Tells whether a search would take a file or look into a folder, if that were there and git did not ignore it. */
export function reachOf(query: FileQuery): (real: string, isFolder: boolean) => boolean {
  const excluded = exclusionsOf(query);
  const searches = query.globs
    .filter((glob) => !glob.startsWith('!'))
    .map((glob) => searchFor(query.source, query.from ?? query.root, glob));
  return (real, isFolder) => searches.some((search) => wouldReach(query, search, excluded, real, isFolder));
}

function exclusionsOf({ globs, exclude = [] }: FileQuery): (path: string) => boolean {
  return matcher([...exclude, ...globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1))]);
}

function wouldReach(
  { source: { paths }, root, accept }: FileQuery,
  search: Search,
  excluded: (path: string) => boolean,
  real: string,
  isFolder: boolean,
): boolean {
  const isAround = isFolder && isWithin(paths, real, search.start);
  if (!isAround && !isWithin(paths, search.start, real)) return false;
  // A folder is left out also by a glob for all that is in it.
  const segments = relativePath(paths, root, isAround ? search.start : real)
    .split('/')
    .concat(isFolder ? '*' : []);
  if (segments.some((_, index) => excluded(segments.slice(0, index + 1).join('/')))) return false;
  if (isAround) return true;
  const fromStart = relativePath(paths, search.start, real);
  const names = fromStart.split('/');
  if (names.some((name) => SKIPPED_FOLDERS.has(name) || SIDE_FILE.test(name))) return false;
  if (isFolder) return names.length < search.depth;
  return (
    accept(paths.basename(real), !search.matches && real !== search.start) && (search.matches?.(fromStart) ?? true)
  );
}

function walk(
  { source, root, accept, ignored }: FileQuery,
  search: Search,
  excluded: (path: string) => boolean,
  add: (file: FoundFile, linked: boolean) => void,
): void {
  const { paths } = source;
  const start = source.realPath(search.start);
  if (!start) return;
  const startPath = relativePath(paths, root, isWithin(paths, root, search.start) ? search.start : start);
  const segments = startPath === '.' ? [] : startPath.split('/');
  if (segments.some((_, index) => excluded(segments.slice(0, index + 1).join('/')))) return;
  if (source.status(start)?.kind === 'file') {
    if (!search.matches && accept(paths.basename(start), false)) add({ path: startPath, real: start }, false);
    return;
  }

  const rules = ignored ? [] : inheritedRules(source, root, start);
  const direct: Place[] = [{ real: start, path: startPath, fromStart: '', depth: 1, rules, linked: false }];
  const linked: Place[] = [];
  const seen = new Set<string>();
  for (let place; (place = direct.pop() ?? linked.shift());) {
    if (!seen.has(place.real)) visit(place);
  }

  function visit(place: Place): void {
    seen.add(place.real);
    let entries: FolderEntry[];
    try {
      entries = source.list(place.real).toSorted((a, b) => compareText(a.name, b.name));
    } catch (error) {
      return add({ path: place.path, real: place.real, failure: causeOf(error) }, place.linked);
    }
    if (place.depth > 1 && entries.some(({ name }) => name === '.git') && isOtherWorktree(source, place.real)) return;
    const hasRules = !ignored && entries.some(({ name }) => name === '.gitignore');
    const here = hasRules ? { ...place, rules: withOwnRules(place.rules, source, place.real) } : place;
    for (const entry of entries) consider(here, entry);
  }

  function consider(place: Place, { name, kind }: FolderEntry): void {
    if (SKIPPED_FOLDERS.has(name) || SIDE_FILE.test(name)) return;
    const isLink = kind === 'link';
    const real = isLink ? source.realPath(paths.join(place.real, name)) : paths.join(place.real, name);
    const isFolder = isLink ? real !== undefined && source.status(real)?.kind === 'folder' : kind === 'folder';
    const path = place.path === '.' ? name : `${place.path}/${name}`;
    const fromStart = place.fromStart + name;
    const wanted = isFolder
      ? place.depth < search.depth
      : accept(name, !search.matches) && (search.matches?.(fromStart) ?? true);
    if (!wanted || excluded(path) || isIgnored(place.rules, name.normalize(), isFolder)) return;
    if (!real)
      return add({ path, real: paths.join(place.real, name), failure: 'it is a link that leads nowhere' }, true);
    if (!isFolder) return add({ path, real }, isLink || place.linked);
    // A link upward is a loop, and following it would also bring in the project's neighbours.
    if (isLink && (isWithin(paths, real, place.real) || isWithin(paths, real, root))) return;
    (isLink ? linked : direct).push({
      real,
      path,
      fromStart: `${fromStart}/`,
      depth: place.depth + 1,
      rules: descend(place.rules, name.normalize()),
      linked: isLink || place.linked,
    });
  }
}
