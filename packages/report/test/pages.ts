import { Project } from '@weft-lang/model';
import { load } from '../../../test/fixture.js';
import { renderReport } from '../src/index.js';

/** A report's files by path. */
export function siteOf(files, options = {}) {
  const { files: written } = renderReport(files instanceof Project ? files : load(files), {
    title: 'Pump',
    ...options,
  });
  return Object.fromEntries(written.map(({ path, content }) => [path, content]));
}

/** What a reader sees, with a bar between the cells of a table. */
export function visible(html) {
  return html
    .replace(/^.*?<main|<\/main>.*$/gs, '<x')
    .replace(/<span class="sign (\w+)"[^>]*>/g, '($1) ')
    .replace(/<\/t[dh]>/g, ' | ')
    .replace(/<\/?(div|p|li|dt|dd|h\d|br|text|title)\b[^>]*>/g, ' ')
    .replace(/<[^>]*>?/g, '')
    .replace(/&(lt|gt|quot|#39|amp);/g, (_, name) => ({ lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' })[name])
    .replace(/\s+/g, ' ')
    .trim();
}

/** The links and images of a site that lead to no file of it, or to no place in that file. */
export function deadLinks(site) {
  const ids = new Map(
    Object.entries(site).map(([path, html]) => [
      path,
      new Set([...String(html).matchAll(/ id="([^"]*)"/g)].map(([, id]) => id)),
    ]),
  );
  const anywhere = new Set([...ids.values()].flatMap((some) => [...some]));
  return Object.entries(site).flatMap(([path, html]) =>
    path.endsWith('.html')
      ? [
          ...html
            .replace(/<script>.*?<\/script>/s, '')
            .matchAll(/<\w[^<>]* (?:href|src)="(?!https?:|mailto:|tel:|data:)([^"#]*)#?([^"?]*)/g),
        ].flatMap(([, file, place]) => {
          // The first page passes an item's address on to its document.
          const places = file === 'index.html' ? anywhere : ids.get(file || path);
          return places && (!place || places.has(place)) ? [] : `${path}: ${file}#${place}`;
        })
      : [],
  );
}

export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
