import type { Project } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { readExpression } from '@weft-lang/services';
import { WeftError, type Workspace, writeFile } from '@weft-lang/workspace';
import { Argument, type Command } from 'commander';
import type { Context } from '../context.js';
import { exportFormats } from '../exports/formats.js';
import { itemsWhere } from '../expression.js';
import { environmentOption, forceOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { seenAs, toShare, viewToWrite } from '../products.js';
import { printable } from '../terminal.js';

interface ExportOptions extends ProjectOptions {
  out?: string;
  where?: string;
  delivery?: string;
  share?: string[];
  force?: boolean;
}

export function addExport(program: Command, context: Context): void {
  program
    .command('export')
    .description("write the items in another tool's format")
    .addArgument(new Argument('<format>', 'the format to write').choices([...exportFormats.keys()]))
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--where <expression>', 'only the items for which this holds')
    .option('--delivery <dir>', 'answer the delivery that was imported into this folder, and show nothing else')
    .option(
      '--share <names>',
      'with --delivery: your attributes, links, items or kinds that the partner may see, or "none"; it is remembered',
      (names: string, earlier: string[] = []) => [...earlier, ...names.split(',').map((name) => name.trim())],
    )
    .addOption(forceOption())
    .addOption(resultsOption())
    .addOption(environmentOption())
    .addOption(productOption())
    .action(async (name: string, { out, where, delivery, share, force, ...options }: ExportOptions) => {
      const format = exportFormats.get(name)!;
      if (format.binary && out === undefined && context.io.stdout.isTTY) {
        throw new WeftError(`${name} is not text, so it cannot be shown here`, `Name a file: --out export.${name}`);
      }
      if (share && delivery === undefined)
        throw new WeftError('--share needs --delivery', 'Without --delivery, an export holds everything.');
      const opened = await context.open(options);
      const project = toShare(
        await viewToWrite(opened.project, 'The export', (view) => contentOf(opened, view, name, where)),
      );
      const [workspace, { root }] = [seenAs(opened, () => project), opened];
      const chosen = where === undefined ? project.items : itemsWhere(context, project, where);
      if (!chosen) return;
      const answer =
        delivery === undefined
          ? undefined
          : (await import('@weft-lang/exchange')).answerTo({
              project,
              root,
              delivery: context.inputPath(delivery),
              share: share?.filter((each) => each !== '' && each !== 'none'),
            });
      const items = answer ? chosen.filter((item) => answer.holds(item)) : chosen;
      const { content, isOwn, remarks = [], warnings = [] } = await format.write(workspace, items, answer);
      if (out === undefined) context.io.stdout.write(content);
      else {
        writeFile(context.outputPath(out), content, { force, isOwn });
        context.print(printable(`Wrote ${counted(items.length, 'item')} to ${out}`));
      }
      answer?.remember();
      for (const remark of [...(answer?.remarks() ?? []), ...remarks]) context.warn(printable(`note: ${remark}`));
      for (const warning of [...(answer?.warnings() ?? []), ...warnings])
        context.warn(printable(`warning: ${warning}`));
      if (context.mentionErrors(opened.project) > 0) context.status = 1;
    });
}

/** The other formats hold the time of the export, so these stand in for them when products are compared. */
const TIMELESS = ['json', 'markdown', 'csv', 'rst'];

async function contentOf(workspace: Workspace, view: Project, format: string, where?: string): Promise<string[]> {
  const items = where === undefined ? view.items : view.query(where, readExpression(where).expression).items;
  const contents: string[] = [];
  for (const name of TIMELESS.includes(format) ? [format] : TIMELESS) {
    const { content } = await exportFormats.get(name)!.write(
      seenAs(workspace, () => view),
      items,
    );
    contents.push(Buffer.from(content).toString());
  }
  return contents;
}
