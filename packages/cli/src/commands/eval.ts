import { type Answer, caseLabels, formatValue, type Value, valueToJson } from '@weft-lang/model';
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
      const lines = answers.map(({ product, answer }) => ({ label: product?.name ?? '', lines: linesOf(answer) }));
      context.print(
        printable(
          onceIfAlike(lines)
            .map(({ shown }) => shown)
            .join('\n'),
        ),
      );
    });
}

interface Line {
  shown: string;
  /** Figures that are printed alike may still differ. */
  exact: string;
}

function linesOf(answer: Answer | undefined): Line[] {
  const lineOf = (value: Value): Line => ({ shown: formatValue(value), exact: JSON.stringify(valueToJson(value)) });
  if (!answer?.byCase) return [answer?.value === undefined ? { shown: '(absent)', exact: '' } : lineOf(answer.value)];
  const labels = caseLabels(answer.byCase);
  return onceIfAlike(answer.byCase.cases.map(({ result }, i) => ({ label: labels[i], lines: [lineOf(result)] })));
}

/** The lines of each product or mode after its name, or just once if all have the same. */
function onceIfAlike(groups: { label: string; lines: Line[] }[]): Line[] {
  if (new Set(groups.map(({ lines }) => JSON.stringify(lines))).size === 1) return groups[0].lines;
  return groups.flatMap(({ label, lines }) => lines.map((line) => ({ ...line, shown: `${label}: ${line.shown}` })));
}
