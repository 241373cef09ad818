import { type Markup, markup } from './markup.js';
import { asLabel } from './wording.js';

/** Each tone has a sign of its own, so that none is told by colour alone. */
export type Tone = 'passed' | 'failed' | 'open';

export const SIGNS: Record<Tone, string> = { passed: '✓', failed: '✕', open: '○' };

export function badge(tone: Tone, word: string = asLabel(tone)): Markup {
  return markup`<span class="badge ${tone}">${word}</span>`;
}

/** The sign alone, where a word would crowd the line. */
export function sign(tone: Tone | undefined): Markup | undefined {
  return tone && markup`<span class="sign ${tone}" role="img" aria-label="${tone}" title="${asLabel(tone)}"></span>`;
}

export function tag(word: string, style = ''): Markup {
  return markup`<span class="tag ${style}">${word}</span>`;
}
