import type { Project } from '../project/project.js';
import { hiddenInCheckout } from './git-index.js';
import { readIfThere } from './save-folder.js';

/** These hold nothing of a project. */
const SKIPPED = new Set(['node_modules', '.git', '.hg', '.svn', '.weft-cache']);

const MEGABYTE = 1_000_000;
const [MOST_PER_FILE, MOST_IN_ALL, MOST_FILES] = [50 * MEGABYTE, 300 * MEGABYTE, 50_000];

type Contents = Pick<Project, 'files' | 'unread' | 'emptyFolders' | 'unseenFolders' | 'root' | 'read'>;

/** Without a file, the browser could not open it. */
type Found = [path: string, file: File | undefined];

export async function readFolder(top: FileSystemDirectoryHandle): Promise<Contents> {
  const found: Promise<Found>[] = [];
  const emptyFolders: string[] = [];
  async function visit(folder: FileSystemDirectoryHandle, prefix: string): Promise<void> {
    let isEmpty = true;
    for await (const [name, entry] of folder.entries()) {
      isEmpty = false;
      const path = prefix + name;
      if (SKIPPED.has(name)) continue;
      if (entry.kind === 'directory') await visit(entry as FileSystemDirectoryHandle, `${path}/`);
      else
        found.push(
          (entry as FileSystemFileHandle).getFile().then(
            (file) => [path, file],
            () => [path, undefined],
          ),
        );
      demandFew(found.length);
    }
    if (isEmpty && prefix) emptyFolders.push(prefix.slice(0, -1));
  }
  await visit(top, '');
  const contents = await contentsOf(await Promise.all(found));
  return withHidden({ ...contents, emptyFolders }, (path) => readIfThere(top, path).catch(() => undefined));
}

/** For the files of a folder as a form field gives them, where the browser has no other way. */
export async function readUploaded(files: File[]): Promise<Contents> {
  const all = new Map(files.map((file) => [file.webkitRelativePath.replace(/^[^/]*\//, ''), file]));
  const found = [...all].filter(([path]) => !path.split('/').some((name) => SKIPPED.has(name)));
  demandFew(found.length);
  const read = async (path: string): Promise<Uint8Array | undefined> =>
    all.has(path) ? new Uint8Array(await all.get(path)!.arrayBuffer()) : undefined;
  return withHidden(await contentsOf(found), read);
}

/** A browser passes over a symbolic link without a word. At the top of a checkout, git's index tells of it. */
async function withHidden(
  contents: Contents,
  read: (path: string) => Promise<Uint8Array | undefined>,
): Promise<Contents> {
  const index = await read('.git/index');
  if (!index) return { ...contents, unseenFolders: [] };
  const isLong = /objectformat\s*=\s*sha256/i.test(new TextDecoder().decode(await read('.git/config')));
  const { links, skipped } = hiddenInCheckout(index, isLong ? 32 : 20);
  const paths = [...contents.files.keys(), ...contents.unread!];
  const isAbsent = (path: string): boolean => !contents.files.has(path);
  // Only its name tells whether a link leads to a folder.
  const isFile = (link: string): boolean => /[^/]\.[^/]+$/.test(link);
  const files = [...links.filter(isFile), ...skipped.filter((path) => !path.endsWith('/'))].filter(isAbsent);
  const folders = [...links.filter((link) => !isFile(link)), ...skipped.filter((path) => path.endsWith('/'))];
  return {
    ...contents,
    unread: [...contents.unread!, ...files],
    unseenFolders: folders
      .map((path) => path.replace(/\/$/, ''))
      .filter((folder) => !paths.some((path) => path.startsWith(`${folder}/`))),
  };
}

function demandFew(count: number): void {
  if (count > MOST_FILES)
    throw new Error(`The folder has more than ${MOST_FILES.toLocaleString('en')} files. Open the one with weft.json.`);
}

/** The small files come first, so that a heap of videos or binaries does not crowd out the project. */
async function contentsOf(found: Found[]): Promise<Contents> {
  const [files, unread] = [new Map<string, Uint8Array>(), [] as string[]];
  let total = 0;
  found.sort(([, a], [, b]) => (a?.size ?? 0) - (b?.size ?? 0));
  for (let start = 0; start < found.length; start += 50) {
    const reads = found.slice(start, start + 50).map(async ([path, file]) => {
      const fits = file && file.size <= MOST_PER_FILE && (total += file.size) <= MOST_IN_ALL;
      const content = fits && (await file.arrayBuffer().catch(() => undefined));
      if (content) files.set(path, new Uint8Array(content));
      else unread.push(path);
    });
    await Promise.all(reads);
  }
  return { files, unread, root: '', read: Date.now() };
}
