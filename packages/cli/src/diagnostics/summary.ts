import type { Diagnostic, Project } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import type { Colors } from '../terminal.js';
import { type LooseEnds, looseEndsOf } from './fresh-import.js';

export interface Summary {
  files: number;
  items: number;
  links: number;
  errors: number;
  warnings: number;
  infos: number;
}

/** All that a check says of a project, as plain data that can be cached. */
export interface Checked {
  diagnostics: Diagnostic[];
  size: Pick<Summary, 'files' | 'items' | 'links'>;
  coverage: { requirements: number; allocated: number; tested: number };
  looseEnds?: LooseEnds;
  /** Those that were checked together. */
  products?: string[];
  /** Every valid configuration was. */
  isForFamily?: boolean;
}

export function checkProject(project: Project, isForFamily = false): Checked {
  const { family } = project;
  const diagnostics = isForFamily ? family.diagnosticsOfAll() : project.diagnostics();
  const { files, items, links } = project;
  const coverage = { requirements: 0, allocated: 0, tested: 0 };
  for (const item of items) {
    if (!project.isA(item, 'requirement') || project.isDropped(item)) continue;
    coverage.requirements++;
    if (project.isAllocated(item)) coverage.allocated++;
    if (project.isTested(item)) coverage.tested++;
  }
  const own = files.filter(({ language, library }) => language && !library);
  return {
    diagnostics,
    size: { files: own.length, items: items.length, links: links.length },
    coverage,
    looseEnds: looseEndsOf(project),
    products: family.products.map(({ name }) => name),
    isForFamily: family.varies && (isForFamily || family.products.length === 0),
  };
}

export function summarise({ diagnostics, size }: Checked): Summary {
  const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  return { ...size, errors: count('error'), warnings: count('warning'), infos: count('info') };
}

/** The closing lines of a check: how far the requirements are covered, and what was found. */
export function summaryLines(result: Checked, colors: Colors, infosListed: boolean): string[] {
  const { files, items, links, errors, warnings, infos } = summarise(result);
  const found = [
    errors > 0 ? colors.red(counted(errors, 'error')) : colors.green('no errors'),
    warnings > 0 ? colors.yellow(counted(warnings, 'warning')) : colors.green('no warnings'),
  ];
  if (infos > 0)
    found.push(counted(infos, 'info') + (infosListed ? '' : ` (--infos ${infos === 1 ? 'shows it' : 'lists them'})`));
  const { products = [], isForFamily } = result;
  const inProducts = products.length > 0 ? ` in ${counted(products.length, 'product')}` : '';
  const checked = `Checked ${counted(files, 'file')} with ${counted(items, 'item')} and ${counted(links, 'link')}`;
  return [
    ...coverageLine(result.coverage),
    `${checked}${isForFamily ? ' across the family' : inProducts}: ${found.join(', ')}`,
  ];
}

function coverageLine({ requirements, allocated, tested }: Checked['coverage']): string[] {
  if (requirements === 0) return [];
  return [
    `Coverage of ${counted(requirements, 'requirement')}: ${grouped(allocated)} allocated, ${grouped(tested)} tested`,
  ];
}
