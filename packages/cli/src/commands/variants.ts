import type { Command } from 'commander';
import type { Context } from '../context.js';
import { codeFrame } from '../diagnostics/code-frame.js';
import { formatOption } from '../options.js';
import { describeFamily } from '../variants/family-description.js';
import { familyText } from '../variants/family-text.js';

export function addVariants(program: Command, context: Context): void {
  program
    .command('variants')
    .description('list the options and products, and count the valid configurations')
    .addOption(formatOption('text', 'json'))
    .action(async ({ format }: { format: 'text' | 'json' }) => {
      const { project } = await context.open({ coversFamily: true });
      const { description, faults, caveat } = describeFamily(project);
      if (format === 'json') context.printJson({ version: 1, ...description });
      else context.print(familyText(description));
      for (const fault of faults) context.warn(codeFrame(fault, project.file(fault.file)?.lines, context.colors));
      if (caveat) context.warn(caveat);
      if (faults.length > 0) context.status = 1;
    });
}
