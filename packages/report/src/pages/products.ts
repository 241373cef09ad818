import { appearancesIn, describeViews, type Item, type ProductView } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { tally } from '../document/document.js';
import { named } from '../document/references.js';
import { bar } from '../html/bar.js';
import { badge, sign, type Tone } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { nameOf, presenceFact } from '../products/marks.js';
import { marginsSideBySide } from '../products/margins.js';
import { sitesOf } from '../products/scenes.js';
import { optionTable, productColumns } from '../products/side-by-side.js';
import type { Page, Site } from '../site/site.js';

export function productsPage(site: Site): Page | undefined {
  const { options, products } = site.project.family;
  if (site.views.length === 0) return undefined;
  const margins = marginsSideBySide(site);
  const lead =
    products.length > 0
      ? `${counted(products.length, 'product')} side by side. Elsewhere in this report, an item has the worst of its verdicts.`
      : 'The project has options, but no product. A verdict is the worst in any valid configuration, and the figures are those of these examples.';
  const body = markup`<h1>Products</h1>
    <p class="lead">${lead}</p>
    ${productCards(site)}
    ${options.length > 0 && markup`<h2>Options</h2>${optionTable(site, options)}${ruleList(site)}`}
    ${margins && markup`<h2>Margins</h2>${margins}`}
    ${differences(site)}`;
  return { name: 'products', title: 'Products', body };
}

function productCards(site: Site): Content {
  const cards = sitesOf(site).map(({ view, scene }) => {
    const { product } = view;
    const counts = tally(scene, scene.items);
    const total = counts.passed + counts.open + counts.failed;
    const errors = site.diagnostics.filter(
      ({ severity, products }) => severity === 'error' && product && products?.includes(product.name),
    );
    const entries = Object.entries(counts).map(
      ([verdict, count]) => count > 0 && markup`<li>${sign(verdict as Tone)}${grouped(count)} ${verdict}</li>`,
    );
    const faults =
      product?.isValid === false ? 'Not a valid configuration' : errors.length > 0 && counted(errors.length, 'error');
    return markup`<div class="card">
      <h3>${joined([nameOf(view), product?.title], ': ')}</h3>
      <p><b>${grouped(counts.passed)}</b> of ${counted(total, 'verdict')} passed</p>
      ${bar(counts)}<ul>${entries}${faults && markup`<li>${sign('failed')}<a href="${site.pageHref('problems')}">${faults}</a></li>`}</ul>
    </div>`;
  });
  return markup`<h2 class="unseen">Totals</h2><div class="cards products">${cards}</div>`;
}

function ruleList({ project }: Site): Content {
  const rules = project.family.constraints.flatMap(({ nested, file, span }) =>
    nested ? [] : markup`<li><code>${file.excerpt(span)}</code></li>`,
  );
  return rules.length > 0 && markup`<p>Every product must keep to these rules:</p><ul>${rules}</ul>`;
}

/** The items that not every product has, or whose verdict is not the same in all. */
function differences(site: Site): Content {
  const { views } = site;
  const differing = site.items.filter((item) => {
    const verdicts = appearancesIn(views, item).map(({ project, entity }) => project.verdict(entity));
    return verdicts.length < views.length || new Set(verdicts).size > 1;
  });
  const state = (item: Item, { project }: ProductView): Content => {
    const own = project.family.counterpart(item);
    const verdict = own && project.verdict(own);
    return verdict ? badge(verdict) : own && (project.isDropped(own) ? 'dropped' : 'present');
  };
  const rest = site.items.length - differing.length;
  const alike = `${describeViews(views)} ${views.length === 1 ? 'has' : 'have'}`;
  return markup`<h2>Verdicts and items that differ</h2>
    ${
      differing.length > 0 &&
      table(
        'Items that differ',
        differing.toSorted((a, b) => Number(!site.project.verdict(a)) - Number(!site.project.verdict(b))),
        [
          { heading: 'Item', cell: (item) => named(site, item), style: 'wide' },
          { heading: 'When', cell: (item) => presenceFact(item).at(0)?.[1], optional: true },
          ...productColumns(views, state),
        ],
      )
    }
    ${rest > 0 && markup`<p>${alike} <a href="${site.pageHref('items')}">${counted(rest, differing.length > 0 ? 'other item' : 'item')}</a>${views.length > 1 && ', each with the same verdict'}.</p>`}`;
}
