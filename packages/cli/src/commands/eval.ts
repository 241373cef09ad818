import { formatValue } from '@weft-lang/model';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { ask } from '../expression.js';
import { environmentOption, type ProjectOptions, resultsOption } from '../options.js';
import { printable } from '../terminal.js';

export function addEval(program: Command, context: Context): void {
  program
    .command('eval')
    .description('print the value of an expression')
    .argument('<expression...>', 'such as "Computer.mass + 5 g"')
    .addOption(resultsOption())
    .addOption(environmentOption())
    .action(async (words: string[], options: ProjectOptions) => {
      const { project } = await context.open(options);
      const text = words.join(' ');
      const value = ask(context, text, (expression) => project.evaluate(text, expression))?.value;
      if (value !== undefined) context.print(printable(formatValue(value)));
    });
}
