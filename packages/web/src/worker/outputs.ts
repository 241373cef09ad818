import { generateCode, type TargetName } from '@weft-lang/generate';
import { counted } from '@weft-lang/model/prose';
import type { HostFiles } from '@weft-lang/workspace/portable';
import { URI } from 'vscode-uri';
import type { Made } from './messages.js';
import type { Scope } from './scope.js';

const refused = (remark: string): Made => ({ files: [], remarks: [remark] });

/** What `weft generate` writes. */
export function codeOf({ project }: Scope, target: TargetName): Made {
  const errors = project.diagnostics().filter(({ severity }) => severity === 'error').length;
  if (errors > 0) return refused(`No code is generated from a project with ${counted(errors, 'error')}.`);
  const [first, ...others] = [...project.family.views()].map((view): Made => {
    const { files, refusals, warnings = [] } = generateCode(view.project.family.shared, target);
    const remarks = [...refusals, ...warnings].map(({ file, line, message }) => `${file}:${line}: ${message}`);
    return { files: [...files], remarks };
  });
  const differs = others.some(({ files }) => JSON.stringify(files) !== JSON.stringify(first.files));
  return differs ? refused('The code differs between the products. Pick one at the top of the page.') : first;
}

/** What `weft report --single-file` writes. */
export async function reportOf({ workspace, project }: Scope, title: string, disk: HostFiles): Promise<Made> {
  const { faults, viewpoint } = project.family;
  if (faults.length > 0)
    return refused('A product or a `when` has an error, so it is not clear what belongs in the report.');
  const { renderReport } = await import('@weft-lang/report');
  const readImage = (path: string): Uint8Array | undefined => disk.readWithin(workspace.root, path);
  const { files, missingImages } = renderReport(project.family.shared, { title, singleFile: true, readImage });
  return {
    files: [[`${[title, viewpoint?.product?.name ?? [], 'report'].flat().join('-')}.html`, files[0].content as string]],
    remarks: missingImages.map(({ source, fault }) => `The image ${source.slice(0, 200)} is ${fault}.`),
  };
}

/** One file as the report shows it. Nothing if the product lacks it. */
export async function documentOf({ workspace, project }: Scope, path: string, disk: HostFiles): Promise<string | null> {
  const name = workspace.fileAt(path);
  const file = name && project.file(name.path, name.library);
  if (!file?.language) return null;
  const { renderPreview } = await import('@weft-lang/report');
  return renderPreview(project, file, {
    readImage: (image) => disk.readWithin(workspace.root, image),
    linkTo(target, line) {
      const place = workspace.diskPath(target);
      return place && `${URI.file(place).toString()}#L${line}`;
    },
  });
}
