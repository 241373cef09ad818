import { counted } from '@weft-lang/model/prose';
import { WeftError, writeFile } from '@weft-lang/workspace';
import { Argument, type Command } from 'commander';
import type { Context } from '../context.js';
import { exportFormats } from '../exports/formats.js';
import { itemsWhere } from '../expression.js';
import { environmentOption, forceOption, type ProjectOptions, resultsOption } from '../options.js';
import { printable } from '../terminal.js';

interface ExportOptions extends ProjectOptions {
  out?: string;
  where?: string;
  force?: boolean;
}

export function addExport(program: Command, context: Context): void {
  program
    .command('export')
    .description("write the items in another tool's format")
    .addArgument(new Argument('<format>', 'the format to write').choices([...exportFormats.keys()]))
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--where <expression>', 'only the items for which this holds')
    .addOption(forceOption())
    .addOption(resultsOption())
    .addOption(environmentOption())
    .action(async (name: string, { out, where, force, ...options }: ExportOptions) => {
      const format = exportFormats.get(name)!;
      if (format.binary && out === undefined && context.io.stdout.isTTY) {
        throw new WeftError(`${name} is not text, so it cannot be shown here`, `Name a file: --out export.${name}`);
      }
      const workspace = await context.open(options);
      const { project } = workspace;
      const items = where === undefined ? project.items : itemsWhere(context, project, where);
      if (!items) return;
      const { content, isOwn, remarks = [] } = await format.write(workspace, items);
      if (out === undefined) context.io.stdout.write(content);
      else {
        writeFile(context.outputPath(out), content, { force, isOwn });
        context.print(printable(`Wrote ${counted(items.length, 'item')} to ${out}`));
      }
      for (const remark of remarks) context.warn(printable(`note: ${remark}`));
      if (context.mentionErrors(project) > 0) context.status = 1;
    });
}
