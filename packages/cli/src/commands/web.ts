import { basename, join } from 'node:path';
import { counted } from '@weft-lang/model/prose';
import { readBytes, writeFile } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { forceOption } from '../options.js';
import { printable } from '../terminal.js';

export function addWeb(program: Command, context: Context): void {
  program
    .command('web')
    .description('write one page with an editor and the project in it, for people who install nothing')
    .requiredOption('--out <file>', 'the .html file to write')
    .addOption(forceOption())
    .action(async ({ out, force }: { out: string; force?: boolean }) => {
      const { isPage, pageWith } = await import('../web/page.js');
      const { project, root } = await context.load();
      const own = project.files.filter(({ library, builtIn }) => !library && !builtIn);
      const files = new Map(own.map(({ path }) => [path, readBytes(join(root, path))]));
      writeFile(context.outputPath(out), pageWith([{ name: basename(root), files, root: '' }]), {
        force,
        isOwn: isPage,
      });
      context.print(printable(`Wrote a page with ${counted(files.size, 'file')}. Open ${out}`));
    });
}
