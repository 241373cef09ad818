import type { Project } from '../project/project.js';

/** These hold nothing of a project. */
const SKIPPED = new Set(['node_modules', '.git', '.hg', '.svn', '.weft-cache']);

const MEGABYTE = 1_000_000;
const [MOST_PER_FILE, MOST_IN_ALL, MOST_FILES] = [50 * MEGABYTE, 300 * MEGABYTE, 50_000];

type Contents = Pick<Project, 'files' | 'unread' | 'emptyFolders' | 'root' | 'read'>;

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
  return { ...(await contentsOf(await Promise.all(found))), emptyFolders };
}

/** For the files of a folder as a form field gives them, where the browser has no other way. */
export function readUploaded(files: File[]): Promise<Contents> {
  const found = files
    .map((file): Found => [file.webkitRelativePath.replace(/^[^/]*\//, ''), file])
    .filter(([path]) => !path.split('/').some((name) => SKIPPED.has(name)));
  demandFew(found.length);
  return contentsOf(found);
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
