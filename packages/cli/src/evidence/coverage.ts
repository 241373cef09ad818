import { codeNameOf, coverageByLevel, type Item, type Link, type Project } from '@weft-lang/model';
import { grouped, shortened } from '@weft-lang/model/prose';
import { type ProductItem, productsCell } from '../product-items.js';
import { table } from '../table.js';
import { type Colors } from '../terminal.js';
import { paint } from './evidence-tree.js';

export type Tally = Record<'total' | 'passed' | 'failed' | 'open', number> & { allocated?: number; tested?: number };

/** The verdicts by kind, and how far the requirements are covered. */
export function tallies(project: Project, items: readonly Item[]): Record<string, Tally> {
  return Object.fromEntries(
    project.judgedKinds.map(({ kind, plural }) => {
      const own = items.filter((item) => project.isA(item, kind));
      const count = (holds: (item: Item) => boolean): number => own.filter(holds).length;
      const verdicts = { passed: 0, failed: 0, open: 0 };
      for (const item of own) verdicts[project.verdict(item)!]++;
      const coverage = kind === 'requirement' && {
        allocated: count((item) => project.isAllocated(project.family.counterpart(item)!)),
        tested: count((item) => project.isTested(project.family.counterpart(item)!)),
      };
      return [plural, { total: own.length, ...verdicts, ...coverage }];
    }),
  );
}

/** A row for each item, and then the totals. A test shows in the rows of what it verifies, if there are any. */
export function coverageTable(project: Project, found: readonly ProductItem[], colors: Colors): string {
  const { family } = project;
  const items = found.map(({ item }) => item);
  const products = new Map(found.flatMap((one) => (one.products ? [[one.item, [productsCell(one, project)]]] : [])));
  const cited = new Set<Link['source'] | undefined>();
  for (const item of items)
    for (const { link } of project.assessment(item)!.evidence) cited.add(family.counterpart(link.source));
  const byKind = project.judgedKinds.flatMap(({ kind }) =>
    items.filter((item) => project.isA(item, kind) && !(kind === 'test' && cited.has(family.counterpart(item)))),
  );
  const shown = [...new Set(byKind)];
  const rows = shown.map((item) => {
    const allocated = !project.isA(item, 'requirement')
      ? ''
      : project.isAllocated(family.counterpart(item)!)
        ? 'yes'
        : 'no';
    const title = shortened(project.title(item) ?? '', 36);
    return [
      project.verdict(item)!,
      item.id,
      title,
      ...(products.get(item) ?? []),
      allocated,
      evidenceCell(project, item),
    ];
  });
  const [head, ...lines] = table([
    ['Verdict', 'Item', 'Title', ...(products.size > 0 ? ['Products'] : []), 'Allocated', 'Evidence'],
    ...rows,
  ]).split('\n');
  const painted = lines.map((line, index) => line.replace(/^\w+/, paint(colors, project.verdict(shown[index])!)));

  const byPlural = tallies(project, items);
  const totals = project.judgedKinds.flatMap(({ kind, plural }) => {
    const { total, passed, failed, open, allocated, tested } = byPlural[plural];
    const coverage = allocated === undefined ? [] : [`${grouped(allocated)} allocated`, `${grouped(tested!)} tested`];
    const verdicts = [`${grouped(passed)} passed`, `${grouped(failed)} failed`, `${grouped(open)} open`];
    return total > 0 ? [[`${grouped(total)} ${total === 1 ? kind : plural}:`, ...verdicts, ...coverage]] : [];
  });
  return [colors.bold(head), ...painted, '', table(totals), ...levelTable(items, colors)].join('\n');
}

function levelTable(items: readonly Item[], colors: Colors): string[] {
  const rows = coverageByLevel(items).map(({ kind, level, total, uncovered }) => [
    kind,
    level,
    `${grouped(total - uncovered.length)} of ${grouped(total)}`,
    firstOf(uncovered.map(({ id }) => id)),
  ]);
  if (rows.length === 0) return [];
  const [head, ...lines] = table([['Kind', 'Needs', 'Covered', 'Not covered'], ...rows]).split('\n');
  return ['', colors.bold(head), ...lines];
}

function firstOf(names: string[]): string {
  return names.length > 5 ? `${names.slice(0, 4).join(', ')} and ${grouped(names.length - 4)} more` : names.join(', ');
}

/** What has not passed comes first. */
function evidenceCell(project: Project, item: Item): string {
  const { evidence, results, analysed, constraints, lacking, grounds, coverage } = project.assessment(item)!;
  const entries = [
    ...(constraints === 'violated' ? [['require', 'failed']] : analysed ? [['analysis', 'passed']] : []),
    ...(constraints === 'unknown' ? [['require', 'open']] : []),
    ...grounds.map(({ code, verdict }) => [code, verdict]),
    ...results.map(({ run, verdict }) => [run?.id ?? 'JUnit', verdict]),
    ...evidence
      .filter(({ verdict, suspect }) => verdict || suspect || results.length === 0)
      .map(({ link: { source }, verdict, suspect }) => [
        source.name || shortened(codeNameOf(source), 40) || source.file.path,
        suspect && verdict !== 'failed' ? 'suspect' : (verdict ?? 'no result'),
      ]),
  ];
  const wanting = entries.filter(([, state]) => state !== 'passed').map(([name, state]) => `${name} (${state})`);
  if (wanting.length === 0 && entries.length > 0)
    for (const { targetId } of lacking) wanting.push(`none in ${targetId}`);
  const uncovered = coverage.filter(({ met }) => !met).map(({ level }) => `no ${level}`);
  const passed = entries.filter(([, state]) => state === 'passed').map(([name]) => name);
  return firstOf([...new Set([...uncovered, ...wanting, ...passed])]) || 'none';
}
