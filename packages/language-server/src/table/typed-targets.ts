import { readWhole, targetsOf, writeExternal, writeItemName } from '@weft-lang/exchange/internal/editing';
import type { Expression, Item, Link, Project } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import { shownTarget, spellingOf } from './cells.js';

const ENTRY = /(?:"(?:\\.|[^"\\\n])*"|`[^`\n]*`|[^,;\n])+/g;

/**
 * How the targets of a link must change to be those that a person gave. A name that means nothing is written all the
 * same, so that the check says what is wrong with it.
 */
export function typedTargets(
  project: Project,
  item: Item,
  type: string,
  value: string | string[],
): { removed: Link[]; added: string[] } {
  const links = project.linksFrom(item).filter((link) => link.type === type);
  const accepts = targetsOf(project, item, type)!;
  const isSpelt = (link: Link, entry: string): boolean => [spellingOf(link), shownTarget(link)].includes(entry);
  const entries = Array.isArray(value) ? value : entriesIn(project, value, links);

  const staying = new Set<Link>();
  const added = new Set<string>();
  for (const entry of entries.flatMap((each) => each.trim() || [])) {
    const found = project.findItems(entry).filter(accepts);
    const target = found.length === 1 ? found[0] : undefined;
    const spelt = links.filter((link) => isSpelt(link, entry));
    const same = spelt.length > 0 ? spelt : links.filter((link) => target && link.target === target);
    if (same.length === 0) added.add((target && writeItemName(project, target, item.file)) ?? asTarget(entry));
    for (const link of same) staying.add(link);
  }
  return { removed: links.filter((link) => !staying.has(link)), added: [...added] };
}

/** An ID or a condition may have a comma in it, so what the cell shows is sought first. */
function entriesIn(project: Project, text: string, links: Link[]): string[] {
  if (project.findItems(text.trim()).length > 0) return [text];
  const whole = links.map(shownTarget).filter((shown) => /[,;]/.test(shown) && text.includes(shown));
  return [...whole, ...(whole.reduce((rest, shown) => rest.replace(shown, ''), text).match(ENTRY) ?? [])];
}

function asTarget(entry: string): string {
  const expression = readWhole(entry);
  if (expression?.form === 'external') return writeExternal(expression.id);
  // A name cannot hold a control character, nor say that it had one.
  return (pathIn(expression) ?? [entry.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/gu, '\ufffd')])
    .map(writeName)
    .join('.');
}

function pathIn(expression: Expression | undefined): string[] | undefined {
  if (expression?.form === 'name') return [expression.text];
  return expression?.form === 'member' ? pathIn(expression.target)?.concat(expression.name.text) : undefined;
}
