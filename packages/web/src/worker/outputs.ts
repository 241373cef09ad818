import { generateCode, type TargetName } from '@weft-lang/generate';
import { counted } from '@weft-lang/model/prose';
import type { HostFiles, Workspace } from '@weft-lang/workspace/portable';
import type { Made } from './messages.js';

/** What `weft generate` writes. */
export function codeOf({ project }: Workspace, target: TargetName): Made {
  const errors = project.diagnostics().filter(({ severity }) => severity === 'error').length;
  if (errors > 0)
    return { files: [], remarks: [`No code is generated from a project with ${counted(errors, 'error')}.`] };
  const { files, refusals, warnings = [] } = generateCode(project, target);
  return {
    files: [...files],
    remarks: [...refusals, ...warnings].map(({ file, line, message }) => `${file}:${line}: ${message}`),
  };
}

/** What `weft report --single-file` writes. */
export async function reportOf({ project, root }: Workspace, title: string, disk: HostFiles): Promise<Made> {
  const { renderReport } = await import('@weft-lang/report');
  const readImage = (path: string): Uint8Array | undefined => disk.readWithin(root, path);
  const { files, missingImages } = renderReport(project, { title, singleFile: true, readImage });
  return {
    files: [[`${title}-report.html`, files[0].content as string]],
    remarks: missingImages.map(({ source, fault }) => `The image ${source.slice(0, 200)} is ${fault}.`),
  };
}
