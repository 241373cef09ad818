import type { Item, Project } from '@weft-lang/model';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { itemsJson } from '../exports/json.js';
import { itemsWhere } from '../expression.js';
import { environmentOption, formatOption, type ProjectOptions, resultsOption } from '../options.js';
import { table } from '../table.js';

interface QueryOptions extends ProjectOptions {
  format: 'text' | 'json' | 'csv';
}

export function addQuery(program: Command, context: Context): void {
  program
    .command('query')
    .description('list the items for which a condition holds')
    .argument('<expression...>', 'such as "status == approved and verdict != passed"')
    .addOption(formatOption('text', 'json', 'csv'))
    .addOption(resultsOption())
    .addOption(environmentOption())
    .action(async (words: string[], options: QueryOptions) => {
      const { project } = await context.open(options);
      const items = itemsWhere(context, project, words.join(' '));
      if (!items) return;
      if (options.format === 'json') context.printJson(itemsJson(project, items));
      else if (options.format === 'csv') context.io.stdout.write(await itemsCsv(project, items));
      else if (items.length === 0) context.warn('No item matches.');
      else context.print(table(items.map((item) => rowOf(project, item))));
      context.mentionErrors(project);
    });
}

function rowOf(project: Project, item: Item): string[] {
  const place = `${item.file.path}:${item.file.locate(item.nameSpan).line}`;
  return [item.id, item.fact.kind.text, project.verdict(item) ?? '', place, project.title(item) ?? ''];
}

async function itemsCsv(project: Project, items: Item[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const rows = itemsJson(project, items).items.map((item) => ({ ...item, status: item.attributes.status }));
  const columns = ['id', 'kind', 'title', 'text', 'status', 'verdict', 'file', 'line'];
  return stringify(rows, { header: true, columns, escape_formulas: true, quoted_match: /\r/ });
}
