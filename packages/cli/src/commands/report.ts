import { basename, join } from 'node:path';
import { counted } from '@weft-lang/model/prose';
import { currentRevision, readWithin, WeftError } from '@weft-lang/workspace';
import type { Command } from 'commander';
import { loadSide } from '../change/sides.js';
import type { Context } from '../context.js';
import { environmentOption, forceOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { toShare } from '../products.js';
import { writeSingleFile, writeSite } from '../report/report-folder.js';
import { oneLine, printable } from '../terminal.js';

interface ReportOptions extends ProjectOptions {
  out: string;
  singleFile?: boolean;
  baseline?: string;
  title?: string;
  force?: boolean;
}

const MOST_WARNINGS = 10;

export function addReport(program: Command, context: Context): void {
  program
    .command('report')
    .description('write a site that shows the project, to read in a browser or to print')
    .requiredOption('--out <dir>', 'the folder to write; with --single-file, it may be an .html file')
    .option('--single-file', 'put everything in one page, to mail or to print whole')
    .option('--baseline <rev>', 'mark what has changed since this git revision')
    .option('--title <text>', "the report's title (default: the name of the project's folder)")
    .addOption(forceOption())
    .addOption(resultsOption())
    .addOption(environmentOption())
    .addOption(productOption())
    .action(async ({ out, singleFile, baseline, title, force, ...options }: ReportOptions) => {
      const isFile = /\.html?$/i.test(out);
      if (isFile && !singleFile) {
        throw new WeftError(`${out} names a page, but a report is a folder`, 'Add --single-file, or name a folder.');
      }
      const target = context.outputPath(out);
      const { project: opened, root } = await context.open(options);
      const project = toShare(opened);
      const earlier =
        baseline === undefined ? undefined : await loadSide(context, { product: options.product }, baseline);
      if (earlier && options.product !== undefined && !earlier.workspace.project.family.viewpoint) {
        const hint = 'Its items may belong to other products. Name a later revision, or leave out --baseline.';
        throw new WeftError(`${earlier.subject} has no product ${options.product}`, hint);
      }
      for (const caveat of earlier?.caveats ?? []) context.warn(oneLine(`warning: ${caveat}`));
      const { renderReport } = await import('@weft-lang/report');
      const { files, missingImages } = renderReport(project, {
        title: title || basename(root) || 'Report',
        revision: currentRevision(root, target),
        baseline: earlier && { name: baseline!, project: toShare(earlier.workspace.project) },
        singleFile,
        readImage: (path) => readWithin(root, path),
      });
      if (isFile) writeSingleFile(target, files[0].content, force);
      else writeSite(target, files, force);

      for (const { file, source, fault } of missingImages.slice(0, MOST_WARNINGS)) {
        context.warn(
          printable(`warning: ${file}: The image ${source.slice(0, 200)} is ${fault}, so the report only names it.`),
        );
      }
      if (missingImages.length > MOST_WARNINGS) {
        context.warn(`warning: The same goes for ${counted(missingImages.length - MOST_WARNINGS, 'more image')}.`);
      }
      context.print(
        printable(
          `Wrote a report of ${counted(project.items.length, 'item')}. Open ${isFile ? out : join(out, 'index.html')}`,
        ),
      );
      if (context.mentionErrors(project) > 0) context.status = 1;
    });
}
