import { join, resolve } from 'node:path';
import { writeFiles } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { forceOption } from '../options.js';
import { starterProject } from '../starter-project.js';
import { printable } from '../terminal.js';

export function addInit(program: Command, context: Context): void {
  program
    .command('init')
    .description('write a small project to start from')
    .argument('[dir]', 'where to write it (default: the current folder)')
    .addOption(forceOption())
    .action((dir: string | undefined, { force }: { force?: boolean }) => {
      const shown = join(context.directory ?? '.', dir ?? '.');
      const folder = resolve(context.io.cwd, context.directory ?? '.', dir ?? '.');
      const files = Object.entries(starterProject);
      writeFiles(
        files.map(([name, content]) => ({ path: join(folder, name), content })),
        { force },
      );
      const here = folder === context.io.cwd;
      context.print(printable(`Wrote ${files.map(([name]) => name).join(', ')}${here ? '' : ` to ${shown}`}.`));
      context.print(`Start with system.req, and run "weft check"${here ? '' : ' in that folder'} after each change.`);
    });
}
