import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import MarkdownIt from 'markdown-it';
import type { Hover, MarkupContent } from 'vscode-languageserver';
import { h } from '../dom.js';
import { followLink } from '../shell/links.js';
import { ask, positionAt, type Session, spanAt } from './session.js';

/** Without `html`, a user's tags stay text. */
const markdown = new MarkdownIt().disable('image');
markdown.validateLink = (address) => /^(https?|file):/i.test(address);

export function hover(session: Session): Extension {
  return hoverTooltip(async ({ state: { doc } }, offset) => {
    const found = await ask<Hover>(session, 'textDocument/hover', { position: positionAt(doc, offset) });
    if (!found) return null;
    const dom = h('div', {
      class: 'hover',
      tabindex: 0,
      onclick: (event: MouseEvent) => followLink(session.page, event),
    });
    dom.innerHTML = markdown.render((found.contents as MarkupContent).value);
    const { from, to } = found.range ? spanAt(doc, found.range) : { from: offset, to: offset };
    return { pos: from, end: to, create: () => ({ dom }) };
  });
}
