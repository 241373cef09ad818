import type { Diagnostic } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { messageOf } from '../document/problem-notes.js';
import { idLink } from '../document/references.js';
import { breakable } from '../html/marks.js';
import { type Content, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { placeOf } from '../outline.js';
import type { Page, Site } from '../site/site.js';

const NOUNS = { error: 'error', warning: 'warning', info: 'remark' };

export function problemsPage(site: Site): Page | undefined {
  if (site.diagnostics.length === 0) return undefined;
  const itemOf = (diagnostic: Diagnostic): Content => {
    const place = placeOf(site.project, diagnostic);
    return place && 'id' in place && idLink(site, place);
  };
  const sections = Object.entries(NOUNS).map(([severity, noun]) => {
    const found = site.diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    const heading = counted(found.length, noun);
    return (
      found.length > 0 &&
      markup`<h2>${heading}</h2>${table(heading, found, [
        {
          heading: 'Problem',
          cell: ({ message, hint }) => [
            messageOf(message),
            hint && markup`<div class="detail">${messageOf(hint)}</div>`,
          ],
          style: 'wide most',
        },
        { heading: 'Item', cell: itemOf, optional: true },
        {
          heading: 'Source',
          cell: ({ file, line, code }) =>
            markup`<span class="place">${breakable(file)}:${line}<br>${breakable(code)}</span>`,
        },
      ])}`
    );
  });
  const body = markup`<h1>Problems</h1><p class="lead">All that <code>weft check</code> finds in the project.</p>${sections}`;
  return { name: 'problems', title: 'Problems', body };
}
