import type { Diagnostic, Item, Project } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { type Colors } from '../terminal.js';

export interface Summary {
  files: number;
  items: number;
  links: number;
  errors: number;
  warnings: number;
  infos: number;
}

export function summarise(project: Project, diagnostics: readonly Diagnostic[]): Summary {
  const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  return {
    files: project.files.filter(({ language, library }) => language && !library).length,
    items: project.items.length,
    links: project.links.length,
    errors: count('error'),
    warnings: count('warning'),
    infos: count('info'),
  };
}

/** The closing lines of a check: how far the requirements are covered, and what was found. */
export function summaryLines(project: Project, summary: Summary, colors: Colors, infosListed: boolean): string[] {
  const { files, items, links, errors, warnings, infos } = summary;
  const found = [
    errors > 0 ? colors.red(counted(errors, 'error')) : colors.green('no errors'),
    warnings > 0 ? colors.yellow(counted(warnings, 'warning')) : colors.green('no warnings'),
  ];
  if (infos > 0)
    found.push(counted(infos, 'info') + (infosListed ? '' : ` (--infos ${infos === 1 ? 'shows it' : 'lists them'})`));
  const checked = `Checked ${counted(files, 'file')} with ${counted(items, 'item')} and ${counted(links, 'link')}`;
  return [...coverageLine(project), `${checked}: ${found.join(', ')}`];
}

function coverageLine(project: Project): string[] {
  const requirements = project.items.filter((item) => project.isA(item, 'requirement') && !project.isDropped(item));
  if (requirements.length === 0) return [];
  const count = (holds: (item: Item) => boolean): string => grouped(requirements.filter(holds).length);
  const coverage = `${count((item) => project.isAllocated(item))} allocated, ${count((item) => project.isTested(item))} tested`;
  return [`Coverage of ${counted(requirements.length, 'requirement')}: ${coverage}`];
}
