import type { Page } from './view.js';

/** For a click in something that the server has rendered. No link takes the page itself elsewhere. */
export function followLink(page: Page, event: MouseEvent): void {
  const link = (event.target as Element).closest('a[href]');
  if (!link) return;
  event.preventDefault();
  const address = link.getAttribute('href')!;
  if (/^(https?|mailto):/i.test(address)) return void open(address, '_blank', 'noopener,noreferrer');
  if (address.startsWith('#')) {
    const root = link.getRootNode() as ShadowRoot;
    const target = root.getElementById(address.slice(1)) ?? root.getElementById(decodeURIComponent(address.slice(1)));
    return target?.scrollIntoView({ block: 'start' });
  }
  const [, uri, line = '1'] = /^(.*?)(?:#L?(\d+).*)?$/s.exec(address)!;
  const path = uri.startsWith('file:') ? page.server.pathOf(uri) : undefined;
  if (path === undefined) return page.say('That link leads to a file that is not in the page.');
  const start = { line: Number(line) - 1, character: 0 };
  page.open(path, { start, end: start });
}
