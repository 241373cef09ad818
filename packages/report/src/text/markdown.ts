import type { Item, TextPart } from '@weft-lang/model';
import { escapeComparisons, keepTimesSigns } from '@weft-lang/model/prose';
import MarkdownIt from 'markdown-it';
import { type Content, escapeHtml, htmlOf, Markup, markup } from '../html/markup.js';
import { plainTitle } from '../outline.js';
import type { Scene } from '../scene.js';
import { escapeUnknownTags, sanitise } from './sanitise.js';

const parser = new MarkdownIt({ html: true, linkify: true });
parser.core.ruler.push('times_signs', keepTimesSigns);
// File names such as `main.rs` and `README.md` are not web addresses.
parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
// An address is shown as it is written, with its `%20`.
parser.normalizeLinkText = (address) => address;
// The sanitiser judges addresses, once their values are filled in.
parser.validateLink = () => true;
parser.renderer.rules.html_block = parser.renderer.rules.html_inline = (tokens, index) =>
  escapeUnknownTags(escapeComparisons(tokens[index].content));

/** One line with nothing in it that Markdown reads. Most texts are such, and need no parser. */
const PLAIN = /^\p{L}(?:[^\n\\`*_~[<&:/]|[:/](?!\/))*$/u;
const LONGEST_PLAIN = 5000;

// Mentions and values pass through Markdown as numbers between noncharacters, which Unicode keeps for such use.
const SLOT = /(?:\uFDD0|%EF%B7%90)(\d+)(?:\uFDD1|%EF%B7%91)/g;
const SLOT_MARKS = /[\uFDD0\uFDD1]/g;

const textOf = (part: TextPart | undefined): string => (part?.form === 'mention' ? part.name : (part?.text ?? ''));

/** Markdown as sanitised HTML. */
export function prose(scene: Scene, item: Item, parts: TextPart[], mode: 'block' | 'inline' = 'block'): Markup {
  const source = parts
    .map((part, index) => (part.form === 'literal' ? part.text.replace(SLOT_MARKS, '') : `\uFDD0${index}\uFDD1`))
    .join('');
  let html: string;
  if (source.length < LONGEST_PLAIN && PLAIN.test(source)) {
    html = mode === 'block' ? `<p>${escapeHtml(source)}</p>` : escapeHtml(source);
  } else {
    html = sanitise(mode === 'block' ? parser.render(source) : parser.renderInline(source), mode, {
      fill: (text) => text.replace(SLOT, (_, index) => textOf(parts[index])).replace(SLOT_MARKS, ''),
      image: (src) => scene.images(src, item.file.path),
    })
      .replaceAll('<table>', '<section class="scroll" tabindex="0" role="group" aria-label="Table"><table>')
      .replaceAll('</table>', '</table></section>');
  }
  if (mode === 'block') html = `<section class="prose">${html}</section>`;
  // No attribute holds a slot any more, so these replacements fall between tags.
  return new Markup(html.replace(/\uFDD0(\d+)\uFDD1/g, (_, index) => htmlOf(partMarkup(scene, parts[index]))));
}

/** A title is not Markdown, but may hold mentions and values. */
export function title(scene: Scene, item: Item): Content {
  return item.fact.title && scene.project.textParts(item, item.fact.title).map((part) => partMarkup(scene, part));
}

function partMarkup(scene: Scene, part: TextPart | undefined): Content {
  if (part?.form === 'value') {
    return part.value === undefined
      ? markup`<span class="broken" title="This value has an error">${part.text}</span>`
      : markup`<span class="value${part.text.length < 20 && ' whole'}">${part.text}</span>`;
  }
  if (part?.form !== 'mention') return part?.text;
  if (!part.item) return markup`<span class="broken" title="There is no such item">${part.name}</span>`;
  const href = scene.href(part.item);
  const hint = plainTitle(scene.project, part.item);
  return href ? markup`<a href="${href}"${hint && markup` title="${hint}"`}>${part.name}</a>` : part.name;
}
