import { groupBy } from '@weft-lang/model/multimap';
import { grouped } from '@weft-lang/model/prose';
import { type Content, type Markup, markup } from '../html/markup.js';
import { asLabel } from '../html/wording.js';
import type { Document, Page, Site } from './site.js';

/** Up to this many documents are listed by language, and more by folder. */
const MOST_BY_LANGUAGE = 30;
/** A page of a site lists only this much of a folder, or the site would grow with the square of its documents. */
const MOST_IN_FOLDER = 60;

interface Folder {
  name: string;
  path: string;
  first: Document;
  entries: (Folder | Document)[];
}

/** Gives the navigation as it stands on a page. Without a page, it is that of a single file, and whole. */
export function navigationOf(site: Site, views: Page[]): (current?: string) => Markup {
  const { documents } = site;
  const tree = entriesOf(documents, '');
  const paths = new Map(documents.map(({ page, file }) => [page, file.path]));
  return (current) => {
    const link = (page: string, title: string, hint?: string): Markup =>
      markup`<li><a href="${site.pageHref(page)}"${page === current && markup` aria-current="page"`}${hint && markup` title="${hint}"`}>${title}</a></li>`;
    const documentLink = ({ page, title, file }: Document): Markup => link(page, title, file.path);
    const isOnTheWay = (entry: Folder | Document): boolean =>
      'page' in entry ? entry.page === current : paths.get(current!)?.startsWith(entry.path) === true;

    const list = (entries: Folder['entries']): Markup => {
      const isCut = current !== undefined && entries.length > MOST_IN_FOLDER;
      const start = isCut ? Math.max(entries.findIndex(isOnTheWay) - MOST_IN_FOLDER / 2, 0) : 0;
      const shown = isCut ? entries.slice(start, start + MOST_IN_FOLDER) : entries;
      const rest = markup`<li><a href="${site.pageHref('index', ':index:documents')}">${grouped(entries.length - shown.length)} more…</a></li>`;
      return markup`<ul>${shown.map((entry) => ('page' in entry ? documentLink(entry) : folder(entry)))}${isCut && rest}</ul>`;
    };
    const folder = (entry: Folder): Markup =>
      current === undefined || isOnTheWay(entry)
        ? markup`<li><details${current && ' open'}><summary>${entry.name}</summary>${list(entry.entries)}</details></li>`
        : markup`<li><a class="folder" href="${site.pageHref(entry.first.page)}">${entry.name}</a></li>`;
    const byLanguage = (): Content =>
      [...groupBy(documents, ({ file }) => file.language!.name)].map(
        ([language, group]) => markup`<p>${asLabel(language)}</p><ul>${group.map(documentLink)}</ul>`,
      );
    return markup`<ul>${views.map(({ name, title }) => link(name, title))}</ul>
      ${documents.length <= MOST_BY_LANGUAGE ? byLanguage() : markup`<p>Documents</p>${list(tree)}`}`;
  };
}

/** A folder that holds one thing only gives way to it. */
function entriesOf(documents: Document[], above: string): Folder['entries'] {
  const groups = groupBy(documents, ({ file }) => file.path.slice(above.length).split('/')[0]);
  return [...groups].map(([name, group]) => {
    if (group.length === 1) return group[0];
    const path = `${above}${name}/`;
    const entries = entriesOf(group, path);
    return entries.length === 1
      ? { ...entries[0], name: asLabel(name) }
      : { name: asLabel(name), path, first: group[0], entries };
  });
}
