import { type Markup, markup } from './markup.js';

/** Shares of a whole, each with a style. The figures must stand beside it, since it is hidden from screen readers. */
export function bar(shares: Record<string, number>): Markup {
  const segments = Object.entries(shares).map(
    ([style, share]) => share > 0 && markup`<span class="${style}" style="flex:${Math.ceil(share * 1000)}"></span>`,
  );
  return markup`<span class="bar" aria-hidden="true">${segments}</span>`;
}
