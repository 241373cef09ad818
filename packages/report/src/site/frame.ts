import { type Content, joined, type Markup, markup } from '../html/markup.js';
import type { Page, Site } from './site.js';

export function revisionOf({ revision }: Site): Content {
  if (!revision) return 'Not made from a git revision';
  const { commit, dirty } = revision;
  return markup`Revision <code title="${commit}">${commit.slice(0, 10)}</code>${dirty && ' with uncommitted changes'}`;
}

/** The bar, the navigation and the footer around some pages. */
export function frame(site: Site, navigation: Markup, shown: Page[]): Markup {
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
    <nav class="side" id=":navigation" aria-label="Report">${navigation}</nav>
    <main id=":content" tabindex="-1">
      <p class="problems warning lost" role="alert" hidden></p>
      ${pages}
    </main>
    <footer class="colophon">${joined([site.title, revisionOf(site), 'Made with Weft'], ' · ')}</footer>
  </div>`;
}
