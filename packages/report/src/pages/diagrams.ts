import { figuresOf } from '../diagrams/item-diagrams.js';
import { named } from '../document/references.js';
import { markup } from '../html/markup.js';
import { blocksByProduct } from '../products/merge.js';
import type { Page, Site } from '../site/site.js';

export function diagramsPage(site: Site): Page | undefined {
  const sections = site.items.flatMap((item) => {
    // A named gate is drawn within its hazard.
    const figures = site.project.isA(item, 'failure') ? [] : blocksByProduct(site, item, figuresOf);
    return figures.length > 0 ? markup`<div class="exhibit"><h2>${named(site, item)}</h2>${figures}</div>` : [];
  });
  if (sections.length === 0) return undefined;
  const body = markup`<h1>Diagrams</h1>
    <p class="lead">Parts and connections, mode machines and fault trees. Each item's trace diagram is in its document.</p>
    ${sections}`;
  return { name: 'diagrams', title: 'Diagrams', body, repeats: true };
}
