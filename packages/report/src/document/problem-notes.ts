import type { Diagnostic } from '@weft-lang/model';
import { lines } from '../html/facts.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import { asLabel } from '../html/wording.js';

/** A message's `quoted` names are set as code. */
export function messageOf(message: string): Markup {
  const pieces = message
    .split(/`([^`\n]+)`/)
    .map((piece, index) => (index % 2 ? markup`<code>${piece}</code>` : piece));
  return markup`<span class="message">${joined(pieces, '')}</span>`;
}

export function problemNotes(problems: readonly Diagnostic[] | undefined): Content {
  if (!problems) return undefined;
  const notes = problems.map(
    ({ severity, message, code, line }) =>
      markup`<b class="${severity}">${asLabel(severity)}</b> ${messageOf(message)} <span class="place">${code}, line ${line}</span>`,
  );
  const worst = problems.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  return markup`<div class="problems ${worst}">${lines(notes)}</div>`;
}
