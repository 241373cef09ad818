import { joined, type Markup, markup } from './markup.js';
import { asLabel } from './wording.js';

/** Each tone has a sign of its own, so that none is told by colour alone. */
export type Tone = 'passed' | 'failed' | 'open';

export const SIGNS: Record<Tone, string> = { passed: '✓', failed: '✕', open: '○' };

export function badge(tone: Tone, word: string = asLabel(tone)): Markup {
  return markup`<span class="badge ${tone}">${word}</span>`;
}

/** `Failed in City` */
export function verdictIn(tone: Tone, products: string | undefined): Markup {
  return badge(tone, asLabel(tone) + (products ? ` in ${products}` : ''));
}

/** The sign alone, where a word would crowd the line. */
export function sign(tone: Tone | undefined): Markup | undefined {
  return tone && markup`<span class="sign ${tone}" role="img" aria-label="${tone}" title="${asLabel(tone)}"></span>`;
}

export function tag(word: string, style = ''): Markup {
  return markup`<span class="tag ${style}">${word}</span>`;
}

/** A short ID or path stays on one line. A long one may break after its separators, and anywhere if it has none. */
export function breakable(name: string): Markup {
  if (name.length <= 16) return markup`<span class="whole">${name}</span>`;
  const pieces = name
    .split(/(?<=[./_])(?![./_])/)
    .map((piece) => (piece.length > 24 ? markup`<span class="solid">${piece}</span>` : piece));
  return joined(pieces, markup`<wbr>`);
}
