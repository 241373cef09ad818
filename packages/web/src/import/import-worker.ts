import { importFile } from '@weft-lang/exchange';
import type { Language } from '@weft-lang/services';
import { loadWorkspace, WeftError } from '@weft-lang/workspace/portable';
import { TOP } from '../worker/messages.js';
import type { ImportOrder, ImportOutcome } from './messages.js';
import { disk, files, written } from './node/disk.js';

/** Runs `weft import` once, on a copy of the page's files, and answers with what it has written. */
export function serveImport(languages: readonly Language[]): void {
  onmessage = async ({ data }: MessageEvent<ImportOrder>) => postMessage(await run(data, languages).catch(refusalOf));
}

async function run(order: ImportOrder, languages: readonly Language[]): Promise<ImportOutcome> {
  const { delivery, extent, options } = order;
  const { host } = disk;
  const beside = `../delivery/${delivery.name}`;
  disk.load([...order.written, [beside, delivery.bytes]], extent);
  const out = host.paths.join(disk.absolute(extent.root), order.out);
  const root = files.findRoot(out) ?? disk.absolute(extent.root);
  const { project } = await loadWorkspace({ host, root, languages });
  const report = await importFile({
    ...options,
    file: disk.absolute(beside),
    out,
    root,
    files: project.files,
    languages,
    openProject: async () => ({ project, root, isGuess: false }),
  });
  return { report, written: [...written] };
}

function refusalOf(error: unknown): ImportOutcome {
  if (!(error instanceof WeftError)) return { refusal: `This is a fault in Weft. Please report it: ${String(error)}` };
  return { refusal: [error.message, error.hint ?? []].flat().join('\n').replaceAll(`${TOP}/`, '') };
}
