import { posix } from 'node:path';
import { WeftError } from '@weft-lang/workspace';
import type { Source } from '../delivery/source.js';
import type { Remarks } from '../wording.js';
import { Folder } from './folder.js';
import { treeSource } from './tree-source.js';
import type { Tree } from './tree.js';

/** Reads the documents of a tool that keeps them as files. `bytes` differ whenever these do. */
export async function readFolder(root: string, remarks: Remarks): Promise<{ source: Source; bytes: Uint8Array }> {
  const folder = new Folder(root, remarks);
  return { source: treeSource(await readTree(folder, remarks), folder), bytes: folder.digest() };
}

async function readTree(folder: Folder, remarks: Remarks): Promise<Tree> {
  const sdoc = folder.paths.find((path) => /\.sdoc$/i.test(path));
  const doorstop = folder.paths.find((path) => posix.basename(path) === '.doorstop.yml');
  if (sdoc && doorstop)
    throw new WeftError(
      `it has documents of StrictDoc (${sdoc}) and of Doorstop (${doorstop})`,
      'Import the folder of each on its own.',
    );
  if (sdoc) return (await import('../strictdoc/strictdoc-tree.js')).strictdocTree(folder, remarks);
  if (doorstop) return (await import('../doorstop/doorstop-tree.js')).doorstopTree(folder, remarks);
  const { LOST, openfasttraceTree } = await import('../openfasttrace/openfasttrace-tree.js');
  const tree = openfasttraceTree(folder, remarks);
  if (tree.documents.length > 0) return tree;
  throw new WeftError(
    'this folder has no .sdoc file, no .doorstop.yml, and no Markdown with an ID such as `req~name~1`',
    remarks.lines().find((line) => line.startsWith(LOST)) ??
      'Weft imports a folder of StrictDoc, Doorstop or OpenFastTrace. For any other format, name the file.',
  );
}
