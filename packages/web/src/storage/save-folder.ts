import { type Difference, sameBytes } from '../project/differences.js';

/** The parts of the File System Access API that only some browsers have. */
export interface Permitted {
  queryPermission(options: { mode: string }): Promise<PermissionState>;
  requestPermission(options: { mode: string }): Promise<PermissionState>;
}

export async function demandAccess(folder: FileSystemDirectoryHandle): Promise<void> {
  const state = await (folder as unknown as Permitted).requestPermission({ mode: 'readwrite' });
  if (state !== 'granted') throw new Error(`The browser does not let this page into the folder ${folder.name}.`);
}

/**
 * Writes the differences to a folder. If any of those files has changed on the disk, it writes none and gives their paths.
 * @param saved Is told of each file once it is on the disk, since a later one may fail.
 */
export async function saveTo(
  folder: FileSystemDirectoryHandle,
  differences: Difference[],
  saved: (difference: Difference) => void,
): Promise<string[]> {
  const hasMovedOn = async ({ path, before, after }: Difference): Promise<boolean> => {
    const present = await readIfThere(folder, path);
    return !sameBytes(present, before) && !sameBytes(present, after);
  };
  const clashes: string[] = [];
  for (const difference of differences) if (await hasMovedOn(difference)) clashes.push(difference.path);
  if (clashes.length > 0) return clashes;

  // A file that was renamed is written before its old name goes.
  for (const difference of differences.toSorted((a, b) => Number(!a.after) - Number(!b.after))) {
    const { path, after } = difference;
    try {
      await (after ? write(folder, path, after) : remove(folder, path));
    } catch (error) {
      throw new Error(`${path} could not be saved: ${(error as Error).message} Its changes are still in the page.`, {
        cause: error,
      });
    }
    saved(difference);
  }
  return [];
}

async function placeOf(
  top: FileSystemDirectoryHandle,
  path: string,
  create = false,
): Promise<[FileSystemDirectoryHandle, string]> {
  const names = path.split('/');
  let folder = top;
  for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
  return [folder, names.at(-1)!];
}

export async function readIfThere(top: FileSystemDirectoryHandle, path: string): Promise<Uint8Array | undefined> {
  try {
    const [folder, name] = await placeOf(top, path);
    return new Uint8Array(await (await (await folder.getFileHandle(name)).getFile()).arrayBuffer());
  } catch (error) {
    if ((error as Error).name === 'NotFoundError') return undefined;
    throw new Error(`${path} cannot be read on the disk, so nothing was saved: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

/** The browser writes a copy, which takes the file's place when it is closed. */
async function write(top: FileSystemDirectoryHandle, path: string, bytes: Uint8Array): Promise<void> {
  const [folder, name] = await placeOf(top, path, true);
  const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
  await stream.write(bytes as BufferSource);
  await stream.close();
}

async function remove(top: FileSystemDirectoryHandle, path: string): Promise<void> {
  if (!(await readIfThere(top, path))) return;
  const [folder, name] = await placeOf(top, path);
  await folder.removeEntry(name);
}
