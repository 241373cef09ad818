import {
  type BudgetLine,
  type Combination,
  type EntityOf,
  formatValue,
  type Item,
  type NumberValue,
  type Value,
} from '@weft-lang/model';
import { sumOf } from '@weft-lang/model/arithmetic';
import { groupBy } from '@weft-lang/model/multimap';
import { listed } from '@weft-lang/model/prose';
import { standing, toneOf } from '../document/evidence.js';
import { idLink, named } from '../document/references.js';
import { bar } from '../html/bar.js';
import { sign } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { percent } from '../html/wording.js';
import type { Site } from '../site/site.js';
import { itemsWithFigures, type Limit, limitsIn } from './limits.js';

type Share = Partial<BudgetLine> & { label: Content };

/** Totals that a requirement limits come before those that only feed them. */
export function breakdownsIn(site: Site): Content[] {
  const { project } = site;
  const totals = itemsWithFigures(site)
    .flatMap((component) => withPartBodies(site, component))
    .filter((component) => project.featuresOf(component, 'part').length > 0)
    .flatMap((component) => project.featuresOf(component, 'property'))
    .filter((property) => project.totalsIn(property).length > 0);
  if (totals.length === 0) return [];
  const readers = groupBy(
    limitsIn(site).flatMap((limit) => limit.constraint.inputs.map(({ entity }) => ({ entity, limit }))),
    ({ entity }) => entity,
  );
  return totals
    .sort((a, b) => Number(readers.has(b)) - Number(readers.has(a)))
    .flatMap((property) => breakdownsByCase(site, property, readers.get(property)?.map(({ limit }) => limit) ?? []));
}

/** A component, and the bodies of its parts, which may have budgets of their own. */
function withPartBodies({ project }: Site, component: Item): Item[] {
  const all = [component];
  for (const item of all) {
    for (const part of project.featuresOf(item, 'part')) {
      const body = project.specialisationOf(part);
      if (body?.parent === part) all.push(body);
    }
  }
  return all;
}

function asNumber(value: Value | undefined): NumberValue | undefined {
  return typeof value === 'object' && value?.form === 'number' ? value : undefined;
}

const sizeOf = (value: Value | undefined): number => Number(asNumber(value)?.real ?? 0);
const shown = (value: Value | undefined): string =>
  value === undefined ? 'unknown' : value === null ? '–' : formatValue(value);

/** The body of a part has no page to link to. */
const nameOf = (site: Site, component: Item): Content => (component.name ? idLink(site, component) : component.id);

const MOST_CASES_SHOWN = 6;

/** One for each mode that the total depends on. Of many, only the one in which it is greatest. */
function breakdownsByCase(site: Site, property: EntityOf<'property'>, limits: Limit[]): Content[] {
  const { project } = site;
  const total = (): Value | undefined => project.valueOf(property);
  const { cases, tooMany } = project.inEachCase(total);
  const exhibit = (combination: Combination, note: string, demands: Limit[]): Content =>
    combination.assuming(() => breakdown(site, property, demands, combination.words && ` ${combination.words}${note}`));
  if (cases.length <= MOST_CASES_SHOWN)
    return cases.map(({ combination }, i) => exhibit(combination, '', i === 0 ? limits : []));
  return [
    exhibit(project.greatestCase(total), tooMany ? ', the greatest of those tried' : ', where it is greatest', limits),
  ];
}

function breakdown(site: Site, property: EntityOf<'property'>, limits: Limit[], where: string): Content {
  const { project } = site;
  const component = property.parent as Item;
  const total = project.valueOf(property);
  const names = project.totalsIn(property);
  const tables = names.map((name) => {
    const parts = project.breakdown(component, name);
    const rows: Share[] = parts.map((line) => ({
      ...line,
      label: markup`${line.part.name} ${line.component && idLink(site, line.component)}
        ${
          line.gaps.length > 0 &&
          markup`<div class="detail">${sign('open')}No ${listed(line.lacking, 'or')} for ${joined(
            line.gaps.map((gap) => nameOf(site, gap)),
            ', ',
          )}: counted as zero</div>`
        }`,
    }));
    const sum = parts.reduce((size, { subtotal }) => size + sizeOf(subtotal), 0);
    const unit = parts.map(({ subtotal }) => asNumber(subtotal)).find(Boolean);
    const whole = asNumber(total);
    // The property may be of another kind than what it sums, as a power is that comes from a total current.
    const addsUp = names.length === 1 && whole !== undefined && whole.dimension === unit?.dimension;
    const rest = addsUp ? sizeOf(whole) - sum : 0;
    if (whole && Math.abs(rest) > Math.abs(sum) * 1e-9) {
      rows.push({
        label: `Own share, beyond the parts${whole.range ? ' (nominal)' : ''}`,
        subtotal: { ...whole, real: Number(rest.toPrecision(9)), range: undefined },
      });
    }
    const base = sum + rest;
    const hasShares = base > 0 && rows.every(({ subtotal }) => sizeOf(subtotal) >= 0);
    const subtotals = parts.flatMap(({ subtotal }) => asNumber(subtotal) ?? []);
    const isAlike = subtotals.every(({ dimension }) => dimension === unit?.dimension);
    const footer = addsUp ? total : unit && isAlike ? sumOf(subtotals, { ...unit, form: 'quantity' }) : undefined;
    return table(
      `${name} of the parts of ${component.id}${where}`,
      rows,
      [
        { heading: 'Part', cell: ({ label }) => label },
        { heading: 'Count', cell: (row) => row.part && shown(row.count), style: 'figure amount' },
        { heading: 'Each', cell: (row) => row.part && shown(row.each), style: 'figure amount' },
        { heading: 'Subtotal', cell: ({ subtotal }) => shown(subtotal), style: 'figure amount' },
        {
          heading: 'Share',
          cell: ({ subtotal }) => hasShares && percent(sizeOf(subtotal), base),
          style: 'figure amount',
        },
        {
          heading: markup`<span class="unseen">Chart</span>`,
          cell: ({ subtotal }) =>
            hasShares && bar({ share: sizeOf(subtotal) / base, rest: 1 - sizeOf(subtotal) / base }),
          style: 'chart',
        },
      ],
      markup`<tr><th scope="row" colspan="3">Total ${addsUp ? property.name : name}</th><td class="figure">${shown(footer)}</td><td colspan="2"></td></tr>`,
    );
  });
  const demands = limits.map(
    ({ item, constraint, comparison }) =>
      comparison && markup`<li>${sign(toneOf(constraint))}${named(site, item)}: ${standing(comparison)}</li>`,
  );
  return markup`<div class="exhibit">
    <h3>${nameOf(site, component)} ${property.name}: ${shown(total)}${where}</h3>
    <p class="detail"><code>${property.name} = ${property.file.excerpt(property.fact.value)}</code></p>
    ${demands.some(Boolean) && markup`<ul class="lines demands">${demands}</ul>`}${tables}
  </div>`;
}
