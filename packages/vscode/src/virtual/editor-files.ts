import type { FolderEntry } from '@weft-lang/workspace/portable';
import { Disposable, FileSystemError, FileType, Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { LOOK, type LookParams, type Sight, WRITE } from './messages.js';

/** A worker has less memory than a process. */
const MOST_MEGABYTES = 200;

/** Answers the server's questions about files, with VS Code's file system. */
export function serveFiles(client: BaseLanguageClient): Disposable {
  return Disposable.from(
    client.onRequest(LOOK, look),
    client.onRequest(WRITE, async ({ uri, bytes }: { uri: string; bytes: Uint8Array }) => {
      await workspace.fs.writeFile(Uri.parse(uri), bytes);
    }),
  );
}

async function look({ uri: address, whole }: LookParams): Promise<Sight> {
  const uri = Uri.parse(address);
  const sight: Sight = {};
  try {
    const { type, size, mtime } = await workspace.fs.stat(uri);
    Object.assign(sight, { kind: type & FileType.Directory ? 'folder' : 'file', size, modified: mtime });
    if (!whole) return sight;
    if (sight.kind === 'folder') return { ...sight, entries: (await workspace.fs.readDirectory(uri)).map(entryOf) };
    if (size > MOST_MEGABYTES * 2 ** 20)
      return { ...sight, failure: `it has over ${MOST_MEGABYTES} MB, too much for here` };
    return { ...sight, bytes: await workspace.fs.readFile(uri) };
  } catch (error) {
    const isAbsent = error instanceof FileSystemError && ['FileNotFound', 'FileNotADirectory'].includes(error.code);
    // A store may refuse all that is outside the workspace, where Weft only looks for a weft.json above.
    if (!sight.kind && (isAbsent || !workspace.getWorkspaceFolder(uri))) return { kind: 'absent' };
    return { ...sight, failure: error instanceof Error ? error.message : String(error) };
  }
}

function entryOf([name, type]: [string, FileType]): FolderEntry {
  return { name, kind: !(type & FileType.Directory) ? 'file' : type & FileType.SymbolicLink ? 'link' : 'folder' };
}
