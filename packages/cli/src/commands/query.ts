import type { Project } from '@weft-lang/model';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { type ItemJson, itemsJson } from '../exports/json.js';
import { ask } from '../expression.js';
import { environmentOption, formatOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { itemsAcross, type ProductItem, productsCell } from '../product-items.js';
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
    .addOption(productOption())
    .action(async (words: string[], options: QueryOptions) => {
      const { project } = await context.open(options);
      const text = words.join(' ');
      const answers = ask(context, project, text, (view, expression) => view.query(text, expression));
      if (!answers) return;
      const items = itemsAcross(
        project,
        answers.map((view) => [view, view.answer?.items ?? []]),
      );
      if (options.format === 'json') context.printJson({ version: 1, items: items.map(jsonOf) });
      else if (options.format === 'csv') context.io.stdout.write(await itemsCsv(project, items));
      else if (items.length === 0) context.warn('No item matches.');
      else context.print(table(items.map((item) => rowOf(project, item))));
      context.mentionErrors(project);
    });
}

function jsonOf({ project, item, products, verdicts }: ProductItem): ItemJson & Partial<ProductItem> {
  return { ...itemsJson(project, [item]).items[0], products, verdicts };
}

function rowOf(whole: Project, found: ProductItem): string[] {
  const { project, item } = found;
  const products = found.products ? [productsCell(found, whole)] : [];
  const place = `${item.file.path}:${item.file.locate(item.nameSpan).line}`;
  return [item.id, item.fact.kind.text, project.verdict(item) ?? '', ...products, place, project.title(item) ?? ''];
}

async function itemsCsv({ family }: Project, items: ProductItem[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const rows = items
    .map(jsonOf)
    .map((item) => ({ ...item, status: item.attributes.status, products: item.products?.join(', ') }));
  const columns = ['id', 'kind', 'title', 'text', 'status', 'verdict', 'file', 'line'];
  if (family.products.length > 0) columns.push('products');
  return stringify(rows, { header: true, columns, escape_formulas: true, quoted_match: /\r/ });
}
