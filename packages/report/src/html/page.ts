import { type Content, markup } from './markup.js';

/**
 * A whole HTML file. Its policy lets nothing load or run but what `allowed` names, as a second line of defence behind
 * escaping and sanitising.
 */
export function htmlPage(title: string, allowed: string, head: Content, body: Content): string {
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; ${allowed}`;
  return `${
    markup`<!doctype html><html lang="en"><head>
    <meta charset="utf-8"><meta name="generator" content="Weft">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>${head}
  </head><body>${body}</body></html>`.html
  }\n`;
}
