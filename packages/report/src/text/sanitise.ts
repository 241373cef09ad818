import { shortened } from '@weft-lang/model/prose';
import sanitizeHtml, { type Attributes, type Tag } from 'sanitize-html';
import { decoded, type ImageOutcome } from './images.js';

const INLINE =
  'a abbr b br cite code del dfn em i img ins kbd mark q s samp small span strike strong sub sup tt u var'.split(' ');
const BLOCKS =
  'address blockquote caption col colgroup dd dl dt figcaption figure hr li ol p pre table tbody td tfoot th thead tr ul'.split(
    ' ',
  );
const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
/** Their content stays. */
const UNWRAPPED = ['acronym', 'big', 'center', 'details', 'font', 'summary'];
const KNOWN = [...INLINE, ...BLOCKS, ...HEADINGS, ...UNWRAPPED, 'div'];

const NOT_A_TAG = new RegExp(`<(?!!--|/?(?:${KNOWN.join('|')})[\\s/>])`, 'gi');

/** `List<Item>` and `<script>` are shown as written. Dropping them would change what a requirement says. */
export function escapeUnknownTags(html: string): string {
  return html.replace(NOT_A_TAG, '&lt;');
}

export interface Surroundings {
  /** Fills in the values that an attribute holds. */
  fill(text: string): string;
  image(source: string): ImageOutcome;
}

const WEB = /^(https?:\/\/|mailto:|tel:)/i;

export function sanitise(html: string, mode: 'block' | 'inline', { fill, image }: Surroundings): string {
  const filled = (written: Attributes): Attributes =>
    Object.fromEntries(Object.entries(written).map(([name, value]) => [name, fill(value)]));
  const transform = (tagName: string, written: Attributes): Tag => {
    const attribs = filled(written);
    // A heading in a text must not enter the outline of the page.
    if (HEADINGS.includes(tagName)) return { tagName: 'p', attribs: { class: 'heading' } };
    // A browser mends badly nested HTML in its own way, and a `</div>` left over would close a part of the page.
    if (tagName === 'div') return { tagName: 'section', attribs: {} };
    if (tagName !== 'a') return { tagName, attribs };
    const { href = '', title } = attribs;
    if (WEB.test(href)) return { tagName, attribs: { href, rel: 'noopener noreferrer', ...(title && { title }) } };
    return { tagName: 'span', attribs: href ? { class: 'unlinked', title: decoded(href) } : {} };
  };
  const cell = ['colspan', 'rowspan', 'style'];
  return sanitizeHtml(html, {
    allowedTags: mode === 'block' ? [...INLINE, ...BLOCKS, 'section'] : INLINE,
    allowedAttributes: {
      a: ['href', 'title', 'rel'],
      abbr: ['title'],
      img: ['src', 'alt', 'title', 'width'],
      ol: ['start', 'type'],
      span: ['title'],
      td: cell,
      th: cell,
    },
    allowedClasses: { p: ['heading'], span: ['absent', 'unlinked'] },
    allowedStyles: { '*': { 'text-align': [/^(left|center|right)$/] } },
    allowedSchemes: ['http', 'https', 'mailto', 'tel'],
    allowedSchemesByTag: { img: ['data'] },
    allowProtocolRelative: false,
    transformTags: { img: (_, written) => picture(filled(written), image), '*': transform },
  });
}

function picture({ src = '', alt = '', title, width }: Attributes, image: Surroundings['image']): Tag {
  const outcome = image(src.trim());
  if ('src' in outcome) {
    return { tagName: 'img', attribs: { ...outcome, alt, ...(title && { title }), ...(width && { width }) } };
  }
  const text = `Image ${alt && `“${alt}” `}not shown: ${shortened(decoded(src), 120)} is ${outcome.fault}`;
  return { tagName: 'span', attribs: { class: 'absent' }, text };
}
