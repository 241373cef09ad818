import { groupBy } from '../group-by.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import { amount, asLabel } from '../html/wording.js';
import type { Document, Page, Site } from './site.js';

/** With more documents than this, each page lists only its neighbours, or the site would grow with their square. */
const MOST_LISTED = 150;

export function revisionOf({ revision }: Site): Content {
  if (!revision) return 'Not made from a git revision';
  const { commit, dirty } = revision;
  return markup`Revision <code title="${commit}">${commit.slice(0, 10)}</code>${dirty && ' with uncommitted changes'}`;
}

/** The bar, the navigation and the footer around some pages. */
export function frame(site: Site, views: Page[], shown: Page[]): Markup {
  const current = shown.length === 1 ? shown[0].name : undefined;
  const pages = shown.map(
    ({ name, title, body, repeats }) =>
      markup`<div class="page${repeats && ' repeats'}" id=":${name}" data-title="${title}">${body}</div>`,
  );
  return markup`<div class="report${site.singleFile && ' single'}">
    <a class="skip" href="#:content">Skip to the content</a>
    <header class="top">
      <button class="menu scripted" type="button" aria-expanded="false" aria-controls=":navigation">Menu</button>
      <a class="brand" href="${site.pageHref('index')}">${site.title}</a>
      <div class="finder scripted" role="search">
        <input type="search" aria-label="Search all items" placeholder="Search" autocomplete="off" aria-keyshortcuts="/">
        <div class="found" hidden></div>
        <span class="unseen" role="status"></span>
      </div>
      <button class="theme scripted" type="button" aria-label="Dark theme" title="Light or dark theme">
        <svg viewBox="0 0 16 16" aria-hidden="true"><circle cx="8" cy="8" r="6.5"/><path d="M8 1.5a6.5 6.5 0 0 1 0 13Z"/></svg>
      </button>
    </header>
    <nav class="side" id=":navigation" aria-label="Report">${navigation(site, views, current)}</nav>
    <main id=":content" tabindex="-1">
      <p class="problems warning lost" role="alert" hidden></p>
      ${pages}
    </main>
    <footer class="colophon">${joined([site.title, revisionOf(site), 'Made with Weft'], ' · ')}</footer>
  </div>`;
}

function navigation(site: Site, views: Page[], current: string | undefined): Markup {
  const link = (page: string, title: string, hint?: string): Markup =>
    markup`<li><a href="${site.pageHref(page)}"${page === current && markup` aria-current="page"`}${hint && markup` title="${hint}"`}>${title}</a></li>`;
  const listed = listedDocuments(site, current);
  const titles = groupBy(listed, ({ title }) => title);
  const groups = [...groupBy(listed, ({ file }) => file.language!.name)].map(
    ([language, documents]) => markup`<p>${asLabel(language)}</p>
      <ul>${documents.map(({ page, title, file }) => link(page, titles.get(title)!.length > 1 ? file.path : title, file.path))}</ul>`,
  );
  const all = markup`<ul><li><a href="${site.pageHref('index', ':index:documents')}">All ${amount(site.documents.length, 'document')}</a></li></ul>`;
  return markup`<ul>${views.map(({ name, title }) => link(name, title))}</ul>${groups}${listed !== site.documents && all}`;
}

function listedDocuments({ documents, singleFile }: Site, current: string | undefined): Document[] {
  if (singleFile || documents.length <= MOST_LISTED) return documents;
  const start = Math.max(documents.findIndex(({ page }) => page === current) - 10, 0);
  return documents.slice(start, start + 21);
}
