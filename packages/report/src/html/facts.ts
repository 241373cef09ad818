import { grouped } from '@weft-lang/model/prose';
import { type Content, htmlOf, Markup, markup } from './markup.js';

export type Fact = readonly [label: string, value: Content];

/** Labels and values, side by side. Those without a value are left out. */
export function factList(facts: readonly Fact[]): Markup | undefined {
  const rows = facts.flatMap(([label, value]) => (htmlOf(value) ? markup`<dt>${label}</dt><dd>${value}</dd>` : []));
  return rows.length > 0 ? markup`<dl class="facts">${rows}</dl>` : undefined;
}

const SHOWN = 10;

/** It keeps its entries, so that the lists of several products can become one. */
class Lines extends Markup {
  constructor(readonly entries: readonly Content[]) {
    super(htmlOf(listOf(entries)));
  }
}

/** One entry a line. The tail of a long list is folded away. */
export function lines(entries: readonly Content[]): Content {
  return entries.length < 2 ? entries[0] : new Lines(entries);
}

export function entriesOf(content: Content): readonly Content[] {
  return content instanceof Lines ? content.entries : [content];
}

function listOf(entries: readonly Content[]): Content {
  const list = (some: readonly Content[]): Markup =>
    markup`<ul class="lines">${some.map((entry) => markup`<li>${entry}</li>`)}</ul>`;
  if (entries.length <= SHOWN + 2) return list(entries);
  const rest = entries.slice(SHOWN);
  return [list(entries.slice(0, SHOWN)), folded(`${grouped(rest.length)} more`, list(rest))];
}

/** Printing unfolds it. */
export function folded(summary: Content, content: Content): Markup {
  return markup`<details class="fold"><summary>${summary}</summary>${content}</details>`;
}
