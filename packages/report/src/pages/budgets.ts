import { toneOf } from '../document/evidence.js';
import { named } from '../document/references.js';
import { badge } from '../html/marks.js';
import { type Content, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { marginsSideBySide, RESULTS } from '../products/margins.js';
import { sectionsByProduct } from '../products/merge.js';
import type { Page, Site } from '../site/site.js';
import { breakdownsIn } from './breakdowns.js';
import { type Limit, limitsIn } from './limits.js';

export function budgetsPage(site: Site): Page | undefined {
  const margins = site.views.length > 0 ? marginsSideBySide(site) : marginTable(site, limitsIn(site));
  const breakdowns = sectionsByProduct(site, breakdownsIn);
  if (!margins && breakdowns.length === 0) return undefined;
  const body = markup`<h1>Budgets</h1>
    <p class="lead">What the design gives against what the requirements demand, and where each total comes from.</p>
    ${margins && markup`<h2>Margins</h2>${margins}`}
    ${breakdowns.length > 0 && markup`<h2>Breakdowns</h2>${breakdowns}`}`;
  return { name: 'budgets', title: 'Budgets', body };
}

function marginTable(site: Site, limits: Limit[]): Content {
  if (limits.length === 0) return undefined;
  return table('Margins', limits, [
    {
      heading: 'Requirement',
      cell: ({ item, constraint, comparison }) =>
        markup`${named(site, item)}<div class="detail"><code>${item.file.excerpt(comparison?.span ?? constraint.fact.condition)}</code></div>`,
      style: 'wide',
    },
    { heading: 'Design', cell: ({ comparison }) => comparison?.actualText, style: 'figure' },
    { heading: 'Limit', cell: ({ comparison }) => comparison?.demand, style: 'figure' },
    {
      heading: 'Margin',
      cell: ({ comparison }) => comparison?.marginText?.replace(/^no margin$/, 'none').replace(/ margin$/, ''),
      style: 'figure',
    },
    {
      heading: 'Result',
      cell: ({ constraint }) => badge(toneOf(constraint), RESULTS[toneOf(constraint)]),
      style: 'tight',
    },
  ]);
}
