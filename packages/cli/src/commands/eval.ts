import { formatValue, valueToJson } from '@weft-lang/model';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { ask } from '../expression.js';
import { environmentOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { printable } from '../terminal.js';

export function addEval(program: Command, context: Context): void {
  program
    .command('eval')
    .description('print the value of an expression')
    .argument('<expression...>', 'such as "Computer.mass + 5 g"')
    .addOption(resultsOption())
    .addOption(environmentOption())
    .addOption(productOption())
    .action(async (words: string[], options: ProjectOptions) => {
      const { project } = await context.open(options);
      const text = words.join(' ');
      const answers = ask(context, project, text, (view, expression) => view.evaluate(text, expression));
      if (!answers) return;
      const shown = answers.map(({ answer }) => (answer?.value === undefined ? '(absent)' : formatValue(answer.value)));
      // Figures that are printed alike may still differ.
      const exact = answers.map(({ answer }) =>
        JSON.stringify(answer?.value === undefined ? [] : [valueToJson(answer.value)]),
      );
      const isOne = new Set(shown).size === 1 && new Set(exact).size === 1;
      const lines = isOne ? [shown[0]] : answers.map(({ product }, i) => `${product!.name}: ${shown[i]}`);
      context.print(printable(lines.join('\n')));
    });
}
