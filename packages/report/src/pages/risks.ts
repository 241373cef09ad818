import { formatFigure, formatValue, type Item, type Value } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { idLink, named, sourceOf } from '../document/references.js';
import { lines } from '../html/facts.js';
import { badge, tag } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { sectionsByProduct } from '../products/merge.js';
import type { Page, Site } from '../site/site.js';
import { riskMatrices } from './risk-matrix.js';

export function risksPage(site: Site): Page | undefined {
  const sections = sectionsByProduct(site, riskSections);
  if (sections.length === 0) return undefined;
  const body = markup`<h1>Risks</h1>
    <p class="lead">A hazard moves to its residual likelihood once a requirement mitigates it. Its verdict says whether those requirements have passed.</p>
    ${sections}`;
  return { name: 'risks', title: 'Risks', body };
}

function riskSections(site: Site): Content[] {
  const { project } = site;
  const [hazards, failures] = ['hazard', 'failure'].map((kind) =>
    site.items.filter((item) => project.isA(item, kind) && !project.isDropped(item)),
  );
  if (hazards.length + failures.length === 0) return [];
  return [
    riskMatrices(site, hazards),
    hazards.length > 0 && markup`<h2>Hazards</h2>${hazardTable(site, hazards)}`,
    failures.length > 0 && markup`<h2>Failures</h2>${failureTable(site, failures, hazards)}`,
  ];
}

function rating({ project }: Site, item: Item, name: string): string | undefined {
  return project.attributes(item).find((attribute) => attribute.name === name)?.text;
}

function mitigations(site: Site, item: Item): Content {
  return lines(site.project.linksTo(item).flatMap((link) => (link.type === 'mitigates' ? [sourceOf(site, link)] : [])));
}

function hazardTable(site: Site, hazards: Item[]): Content {
  const { project } = site;
  const likelihood = (hazard: Item): Content => {
    const { mitigated, refusal } = project.acceptance(hazard);
    const residual = mitigated && `→ ${rating(site, hazard, 'residual')}`;
    return joined(
      [rating(site, hazard, 'likelihood'), residual, refusal && badge('failed', 'Unacceptable')],
      markup`<br>`,
    );
  };
  const probability = (hazard: Item): Content => {
    const figure = (): Value | undefined => project.faultTree(hazard)?.probability;
    const worst = project.greatestCase(figure);
    const value = worst.assuming(figure);
    return value && `${formatValue(value)} ${worst.words}`.trim();
  };
  return table('Hazards', hazards, [
    { heading: 'Hazard', cell: (hazard) => named(site, hazard), style: 'wide' },
    { heading: 'Severity', cell: (hazard) => rating(site, hazard, 'severity'), optional: true },
    { heading: 'Likelihood', cell: likelihood, style: 'tight', optional: true },
    { heading: 'Probability', cell: probability, style: 'figure', optional: true },
    { heading: 'Mitigated by', cell: (hazard) => mitigations(site, hazard), style: 'wide', optional: true },
    { heading: 'Verdict', cell: (hazard) => badge(project.verdict(hazard)!), style: 'tight' },
  ]);
}

function failureTable(site: Site, failures: Item[], hazards: Item[]): Content {
  const effects = hazards.flatMap((hazard) => {
    const analysis = site.project.faultTree(hazard);
    if (!analysis) return [];
    const trees = new Set([analysis.tree]);
    for (const tree of trees) if ('gate' in tree) for (const input of tree.inputs) trees.add(input);
    const alone = new Set(analysis.singlePoints);
    const events = new Set([...trees].flatMap((tree) => ('gate' in tree ? (tree.named ?? []) : tree.event)));
    return [...events].map((failure) => ({
      failure,
      shown: joined([idLink(site, hazard), alone.has(failure) && tag('single point', 'open')], ' '),
    }));
  });
  const byFailure = groupBy(effects, ({ failure }) => failure);
  const probability = (failure: Item): Content => {
    const computed = site.project.computedValues(failure).find(({ name }) => name === 'probability');
    return (computed?.value !== null && computed && formatFigure(computed)) || rating(site, failure, 'probability');
  };
  return table('Failures', failures, [
    { heading: 'Failure', cell: (failure) => named(site, failure), style: 'wide' },
    { heading: 'Rate', cell: (failure) => rating(site, failure, 'rate'), style: 'figure', optional: true },
    { heading: 'Probability', cell: probability, style: 'figure', optional: true },
    {
      heading: 'In the tree of',
      cell: (failure) => lines(byFailure.get(failure)?.map(({ shown }) => shown) ?? []),
      optional: true,
    },
    { heading: 'Mitigated by', cell: (failure) => mitigations(site, failure), style: 'wide', optional: true },
  ]);
}
