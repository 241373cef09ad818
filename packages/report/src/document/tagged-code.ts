import { codeLinesOf, codeNameOf, type Link } from '@weft-lang/model';
import { counted, shortened } from '@weft-lang/model/prose';
import { folded } from '../html/facts.js';
import { type Content, markup } from '../html/markup.js';

const MOST_LINES = 60;
const LONGEST_LINE = 240;

export function codeName({ source }: Link): Content {
  const name = codeNameOf(source);
  return name && markup`<code>${shortened(name, 120)}</code>`;
}

/** What a tag stands for, folded away. A tag's own line says no more than its place does. */
export function taggedCode({ source }: Link): Content {
  const all = codeLinesOf(source);
  if (!source.file.facts.code?.language || all.length === 0) return undefined;
  const shown = all
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  const rest = all.length - shown.length;
  const code = markup`<pre class="source"><code>${shown.join('\n')}</code></pre>${rest > 0 && `… and ${counted(rest, 'more line')}`}`;
  return markup`<div class="detail">${folded(`${counted(all.length, 'line')} of code`, code)}</div>`;
}
