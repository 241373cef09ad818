import { describeViews, type Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted, grouped } from '@weft-lang/model/prose';
import { tally } from '../document/document.js';
import { idLinks, named } from '../document/references.js';
import { bar } from '../html/bar.js';
import { lines } from '../html/facts.js';
import { breakable, sign, type Tone } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { type Column, table } from '../html/table.js';
import { asLabel, percent } from '../html/wording.js';
import { verdictBadge } from '../products/marks.js';
import { sectionsByProduct } from '../products/merge.js';
import { inEveryProduct } from '../products/scenes.js';
import { revisionOf } from '../site/frame.js';
import { type Gap, liveRequirements } from '../site/gaps.js';
import type { Document, Page, Site } from '../site/site.js';
import { levelTable } from './levels.js';

const TONES: Tone[] = ['passed', 'open', 'failed'];
const MOST_TITLED = 3;
const MOST_NAMED = 6;
const MOST_GOALS = 15;

export function overviewPage(site: Site): Page {
  const { items, documents, baseline } = site;
  const about = [
    revisionOf(site),
    `${counted(items.length, 'item')} in ${counted(documents.length, 'document')}`,
    site.views.length > 0 && markup`<a href="${site.pageHref('products')}">${coverageOfProducts(site)}</a>`,
    baseline &&
      markup`<a href="${site.pageHref('changes')}">${counted(baseline.diff.changes.length, 'change')} since ${baseline.name}</a>`,
  ];
  const body = markup`<h1>${site.title}</h1>
    <p class="lead">${joined(about, ' · ')}</p>
    ${errorNotice(site)}${verdictCards(site)}${gapTable(site)}${goalTable(site)}${sectionsByProduct(site, (one) => [levelTable(one)])}${coverageTable(site)}${kindList(site)}`;
  return { name: 'index', title: 'Overview', body };
}

function coverageOfProducts({ views }: Site): string {
  if (!views[0].product) return 'The worst of all valid configurations';
  return views.length > 1 ? `The worst of ${counted(views.length, 'product')}` : `For ${describeViews(views)}`;
}

function errorNotice(site: Site): Content {
  const errors = site.diagnostics.filter(({ severity }) => severity === 'error').length;
  return (
    errors > 0 &&
    markup`<p class="problems error">
      <b class="error">The project has ${counted(errors, 'error')}.</b> <a href="${site.pageHref('problems')}">See the problems</a>
    </p>`
  );
}

function verdictCards(site: Site): Content {
  const cards = site.project.judgedKinds.flatMap(({ kind, plural }) => {
    const counts = tally(
      site,
      site.items.filter((item) => site.project.isA(item, kind)),
    );
    const total = counts.passed + counts.open + counts.failed;
    if (total === 0) return [];
    const links = TONES.map((verdict) => {
      const words = `${grouped(counts[verdict])} ${verdict}`;
      return (
        counts[verdict] > 0 &&
        markup`<li>${sign(verdict)}<a href="${site.itemsHref({ kind, verdict })}">${words}</a></li>`
      );
    });
    return markup`<div class="card">
      <h3>${asLabel(plural)}</h3>
      <p><b>${grouped(counts.passed)}</b> of ${grouped(total)} passed</p>
      ${bar(counts)}<ul>${links}</ul>
    </div>`;
  });
  return cards.length > 0 && markup`<h2 class="unseen">Verdicts</h2><div class="cards">${cards}</div>`;
}

function gapTable(site: Site): Content {
  const href = ({ key }: Gap): string => site.itemsHref({ gap: key });
  const first = (gap: Gap): Content =>
    gap.items.length <= MOST_TITLED
      ? lines(gap.items.map((item) => named(site, item)))
      : [
          idLinks(site, gap.items.slice(0, MOST_NAMED)),
          gap.items.length > MOST_NAMED &&
            markup` and <a href="${href(gap)}">${grouped(gap.items.length - MOST_NAMED)} more</a>`,
        ];
  const gaps = table('Needs work', site.gaps, [
    {
      heading: 'Gap',
      cell: (gap) =>
        markup`${sign(gap.tone)}<a href="${href(gap)}">${gap.label}</a>${gap.remark && markup`<div class="detail hung">${gap.remark}</div>`}`,
      style: 'gap',
    },
    { heading: 'Count', cell: ({ items }) => grouped(items.length), style: 'figure tight' },
    { heading: 'Items', cell: first, style: 'wide' },
  ]);
  return markup`<h2>Needs work</h2>${site.gaps.length > 0 ? gaps : markup`<p>No gaps were found.</p>`}`;
}

function goalTable(site: Site): Content {
  const { project } = site;
  const goals = site.items.filter((item) => project.isA(item, 'goal') && project.verdict(item));
  if (goals.length === 0 || goals.length > MOST_GOALS) return undefined;
  const evidence = (goal: Item): string => {
    const all = project.assessment(goal)!.evidence.filter(({ verdict }) => verdict);
    return all.length > 0 ? `${all.filter(({ verdict }) => verdict === 'passed').length} of ${all.length}` : 'none';
  };
  return markup`<h2>Goals</h2>${table('Goals', goals, [
    { heading: 'Goal', cell: (goal) => named(site, goal) },
    { heading: 'Evidence passed', cell: evidence, style: 'figure' },
    { heading: 'Verdict', cell: (goal) => verdictBadge(site, goal), style: 'tight' },
  ])}`;
}

function coverageTable(site: Site): Content {
  const { project } = site;
  const rows = site.documents.map((document) => ({
    ...document,
    requirements: liveRequirements(project, document.items),
    counts: tally(site, document.items),
  }));
  type Row = (typeof rows)[number];
  const link = ({ file }: Document, filters: Record<string, string>, words: string): Content =>
    markup`<a href="${site.itemsHref({ document: file.path, ...filters })}">${words}</a>`;
  const figure = (heading: string, cell: (row: Row) => Content): Column<Row> => ({
    heading,
    cell,
    style: 'figure',
    optional: true,
  });
  const coverage = (heading: string, gap: string, isCovered: (item: Item) => boolean): Column<Row> =>
    figure(heading, (row) => {
      const plain = row.requirements.filter((item) => project.coverage(item).length === 0);
      const [covered, all] = [plain.filter(isCovered).length, plain.length];
      return all > 0 && (covered < all ? link(row, { gap }, percent(covered, all)) : percent(covered, all));
    });
  const columns: Column<Row>[] = [
    {
      heading: 'Document',
      cell: ({ page, title, file }) =>
        markup`<a href="${site.pageHref(page)}">${title}</a> <span class="place">${breakable(file.path)}</span>`,
      style: 'wide titled',
    },
    figure('Items', (row) => row.items.length > 0 && link(row, {}, grouped(row.items.length))),
    figure('Requirements', ({ requirements }) => requirements.length > 0 && grouped(requirements.length)),
    coverage('Tested', 'untested', (item) => inEveryProduct(site, item, (one, own) => one.isTested(own))),
    coverage('Allocated', 'unallocated', (item) => inEveryProduct(site, item, (one, own) => one.isAllocated(own))),
    ...TONES.map((verdict) =>
      figure(
        asLabel(verdict),
        (row) => row.counts[verdict] > 0 && link(row, { verdict }, grouped(row.counts[verdict])),
      ),
    ),
    {
      heading: markup`<span class="unseen">Verdicts</span>`,
      cell: ({ counts }) => bar(counts),
      style: 'chart',
    },
  ];
  const judged = rows.filter(({ counts }) => counts.passed + counts.open + counts.failed > 0);
  const covered = new Set(judged);
  const others = rows
    .filter((row) => !covered.has(row))
    .map(
      ({ page, title, file }) =>
        markup`<li><a href="${site.pageHref(page)}">${title}</a> <span class="place">${breakable(file.path)}</span></li>`,
    );
  return markup`<div id=":index:documents">
    ${judged.length > 0 && markup`<h2>Coverage by document</h2>${table('Coverage by document', judged, columns)}`}
    ${others.length > 0 && markup`<h2>Documents without verdicts</h2><ul class="lines shelf">${others}</ul>`}
  </div>`;
}

function kindList(site: Site): Content {
  const kinds = [...groupBy(site.items, ({ fact }) => fact.kind.text)].map(
    ([kind, items]) =>
      markup`<li><a href="${site.itemsHref({ kind })}">${kind}</a> <span class="quiet">${grouped(items.length)}</span></li>`,
  );
  return kinds.length > 0 && markup`<h2>Items by kind</h2><ul class="kinds">${kinds}</ul>`;
}
