import { counted, listed } from '@weft-lang/model/prose';
import { table } from '../table.js';
import type { FamilyDescription } from './family-description.js';

type Option = FamilyDescription['options'][number];

export function familyText({ options, products, configurations, core, dead }: FamilyDescription): string {
  if (options.length + products.length === 0)
    return 'The project has no options and no products. Declare them in a .variants file.';
  const depths = new Map<string | undefined, number>();
  const optionRows = options.map((option) => {
    const { name, parent, values, title = '' } = option;
    depths.set(name, (depths.get(parent) ?? -1) + 1);
    const kind = values.includes(true) ? '' : values.join(', ');
    return ['· '.repeat(depths.get(name)!) + name, kind, configurations === '0' ? '' : remarkOn(option), title];
  });
  const productRows = products.map(({ name, title = '', valid, configuration }) => {
    const chosen = Object.entries(configuration).flatMap(([option, value]) =>
      value === false ? [] : value === true ? option : `${option}: ${value}`,
    );
    return [name, title, valid ? '' : 'not valid', listed(chosen, 'and', 12)];
  });
  const total = [
    counted(options.length, 'option') + (core && dead ? ` (${core.length} core, ${dead.length} dead)` : ''),
    counted(products.length, 'product'),
    ...(configurations
      ? [`${BigInt(configurations).toLocaleString('en')} valid configuration${configurations === '1' ? '' : 's'}`]
      : []),
  ];
  const section = (heading: string, rows: string[][]): string[] =>
    rows.length > 0 ? [`${heading}\n${table(rows).replace(/^/gm, '  ')}\n`] : [];
  return [...section('Options', optionRows), ...section('Products', productRows), total.join(', ')].join('\n');
}

function remarkOn({ values, possible = values }: Option): string {
  const never = values.filter((value) => !possible.includes(value));
  if (never.length === 0) return '';
  return never.includes(true) ? 'dead' : never.includes(false) ? 'core' : `never ${listed(never.map(String), 'or')}`;
}
