import type { Item } from '@weft-lang/model';
import { shortened } from '@weft-lang/model/prose';
import { documentMarkup } from '../document/document.js';
import { markup } from '../html/markup.js';
import { numbersIn, plainTitle } from '../outline.js';
import type { Document, Page, Site } from '../site/site.js';

const MOST_IN_CONTENTS = 40;

/** The contents list the sections of a long document, and the items too of a short one. */
export function documentPage(site: Site, { file, page, title }: Document): Page {
  const { project } = site;
  const numbers = [...numbersIn(project, file)];
  const listed = numbers.filter(
    ([item, number]) =>
      numbers.length <= MOST_IN_CONTENTS || (project.isA(item, 'section') && number.split('.').length <= 3),
  );
  const label = (item: Item): string => shortened(plainTitle(project, item) || item.id || 'Section', 70);
  const entries = listed.map(
    ([item, number]) => markup`<li${!number.includes('.') && project.isA(item, 'section') && markup` class="major"`}>
      <a href="#${site.anchor(item)}"><span class="number">${number}</span> <span>${label(item)}</span></a>
    </li>`,
  );
  const contents =
    entries.length > 2 &&
    markup`<nav class="contents" aria-label="Contents of ${file.path}"><p>Contents</p><ul>${entries}</ul></nav>`;
  return { name: page, title, body: markup`<div class="with-contents">${contents}${documentMarkup(site, file)}</div>` };
}
