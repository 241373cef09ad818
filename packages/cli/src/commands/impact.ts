import { codeNameOf, type Entity, type Impact, impactOf, nounOf, type Project } from '@weft-lang/model';
import { counted, listed } from '@weft-lang/model/prose';
import type { Command } from 'commander';
import { describeWay, impactJson } from '../change/ways.js';
import type { Context } from '../context.js';
import { declarationsNamed, entityJson, labelOf, placeOf, tagsNamed } from '../named.js';
import { formatOption, productOption, type ProjectOptions } from '../options.js';
import { viewsOf } from '../products.js';
import { table } from '../table.js';
import { oneLine } from '../terminal.js';

export function addImpact(program: Command, context: Context): void {
  program
    .command('impact')
    .description('list what depends on items or figures, across languages and source files')
    .argument('<id...>', 'items, constants, properties or tagged code, such as SYS-1, Battery.mass or src/pump.c:12')
    .addOption(formatOption('text', 'json'))
    .addOption(productOption())
    .action(async (ids: string[], { format, product }: ProjectOptions & { format: 'text' | 'json' }) => {
      const { project } = await context.open({ product });
      const origins = [...new Set(ids.flatMap((id) => tagsNamed(project, id) ?? declarationsNamed(project, id)))];
      const impacts = impactInProducts(project, origins);
      const names = oneLine(
        listed(
          [...new Set(ids.flatMap((id) => (tagsNamed(project, id) ? id : declarationsNamed(project, id)[0].id)))],
          'or',
        ),
      );

      if (format === 'json') {
        context.printJson({
          version: 1,
          origins: origins.map((origin) => entityJson(project, origin)),
          affected: impacts.map((impact) => impactJson(project, impact)),
        });
      } else if (impacts.length === 0) context.print(`Nothing depends on ${names}.`);
      else {
        const rows = impacts.map((impact) => {
          const { entity } = impact;
          const label = entity.form === 'tag' ? codeNameOf(entity) || entity.file.path : labelOf(project, entity);
          return [label, nounOf(entity), describeWay(project, impact), placeOf(entity)];
        });
        context.print(table([['Affected', 'Kind', 'Way', 'Place'], ...rows]));
        context.print(`\nA change to ${names} reaches ${tally(impacts.map(({ entity }) => entity))}.`);
      }
      context.mentionErrors(project);
    });
}

/** The whole knows what each `when` reads. Only a product knows which items its formulas reach. */
function impactInProducts(whole: Project, origins: Entity[]): Impact[] {
  const impacts = impactOf(whole, origins);
  const known = new Set<Entity | undefined>([...origins, ...impacts.map(({ entity }) => entity)]);
  for (const { project } of whole.family.varies ? viewsOf(whole) : []) {
    const own = origins.flatMap((origin) => project.family.counterpart(origin) ?? []);
    for (const impact of impactOf(project, own)) {
      const entity = whole.family.counterpart(impact.entity);
      if (!known.has(entity)) impacts.push(impact);
      known.add(entity);
    }
  }
  return impacts;
}

function tally(entities: Entity[]): string {
  const items = entities.filter(({ form }) => form === 'item').length;
  const tags = entities.filter(({ form }) => form === 'tag');
  const counts = [
    [items, 'item'],
    [entities.length - items - tags.length, 'definition'],
    [new Set(tags.map(({ file }) => file)).size, 'source file'],
  ] as const;
  return listed(
    counts.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : [])),
    'and',
  );
}
