import { markup } from '../html/markup.js';
import type { Page, Site } from '../site/site.js';
import { isTrace } from '../trace.js';

/** The page's script fills it from the catalogue. */
function browser(name: string, title: string, lead: string): Page {
  const body = markup`<h1>${title}</h1><p class="lead">${lead}</p>
    <div class="browser" data-view="${name}"><noscript><p>This table needs JavaScript. The documents hold the same facts.</p></noscript></div>`;
  return { name, title, body };
}

export function itemsPage(): Page {
  return browser('items', 'Items', 'Every item of the project. The search reads IDs, titles, texts and attributes.');
}

export function matrixPage({ project }: Site): Page | undefined {
  if (!project.links.some((link) => isTrace(project, link))) return undefined;
  return browser('matrix', 'Traceability', 'Where each item comes from, and what refines, satisfies and verifies it.');
}
