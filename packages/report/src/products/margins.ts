import { appearancesIn, type Constraint, type Item, type ProductView } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { toneOf } from '../document/evidence.js';
import { named } from '../document/references.js';
import { lines } from '../html/facts.js';
import { badge } from '../html/marks.js';
import { type Content, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import type { Site } from '../site/site.js';
import { productColumns } from './side-by-side.js';

interface Limit {
  item: Item;
  outcomes: { project: ProductView['project']; constraint: Constraint }[];
}

export const RESULTS = { passed: 'Holds', failed: 'Violated', open: 'Unknown' };

/** Each `require` over the design, with a column for each product. */
export function marginsSideBySide(site: Site): Content {
  const limits = site.items.flatMap((item) => (item.fact.members ? limitsOf(site, item) : []));
  const subject = ({ item, outcomes: [{ constraint }] }: Limit): Content =>
    markup`${named(site, item)}<div class="detail"><code>${item.file.excerpt(constraint.fact.condition)}</code></div>`;
  return (
    limits.length > 0 &&
    table('Margins', limits, [
      { heading: 'Requirement', cell: subject, style: 'wide' },
      ...productColumns<Limit>(site.views, ({ outcomes }, view) => {
        const own = outcomes.find(({ project }) => project === view.project);
        return own && outcome(own.constraint);
      }),
    ])
  );
}

function limitsOf({ views }: Site, item: Item): Limit[] {
  const all = appearancesIn(views, item)
    .filter(({ project, entity }) => !project.isDropped(entity))
    .flatMap(({ project, entity }) => project.constraints(entity).map((constraint) => ({ project, constraint })))
    .filter(({ constraint }) => !constraint.measured);
  return [...groupBy(all, ({ constraint }) => constraint.fact.start).values()].map((outcomes) => ({ item, outcomes }));
}

function outcome(constraint: Constraint): Content {
  const { comparisons, holds, worstCase } = constraint;
  const tone = toneOf(constraint);
  const only = comparisons.length === 1 && tone !== 'open' ? comparisons[0].marginText : undefined;
  const figures = comparisons.map(
    ({ actualText, demand, marginText }) =>
      markup`${actualText}<div class="detail">needs ${demand}${!only && marginText && `, ${marginText}`}</div>`,
  );
  const detail = lines(figures) ?? (!holds && worstCase);
  return markup`${badge(tone, only ? only : RESULTS[tone])}${detail && markup`<div class="amounts">${detail}</div>`}`;
}
