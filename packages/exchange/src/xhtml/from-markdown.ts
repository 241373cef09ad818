import { escapeComparisons, keepTimesSigns } from '@weft-lang/model/prose';
import { Parser } from 'htmlparser2';
import MarkdownIt from 'markdown-it';
import { type Element, element } from '../files/xml.js';
import { conform } from './conform.js';
import { withShownNumbers } from './numbering.js';
import { isMarkup } from './vocabulary.js';

/** XML parsers give up not much deeper. */
const MAX_NESTING = 60;

const markdown = new MarkdownIt({ html: true });
markdown.core.ruler.push('times_signs', keepTimesSigns);

markdown.renderer.rules.html_inline = markdown.renderer.rules.html_block = (tokens, index) =>
  escapeComparisons(tokens[index].content).replace(/<(\/?([a-z][\w-]*)?)/gi, (whole, rest: string, tag?: string) =>
    isMarkup(tag ?? '') ? whole : `&lt;${rest}`,
  );

/** Markdown as ReqIF's XHTML. `locate` gives the address of each image and link. */
export function fromMarkdown(text: string, locate: (reference: string) => string): Element {
  const top = element('div');
  const open = [top];
  const current = (): Element => open[Math.min(open.length, MAX_NESTING) - 1];
  const parser = new Parser({
    onopentag(name, attributes) {
      for (const key of ['src', 'href', 'data']) if (attributes[key]) attributes[key] = locate(attributes[key]);
      const opened = element(name, attributes);
      current().children.push(opened);
      open.push(opened);
    },
    onclosetag: () => open.pop(),
    ontext: (content) => current().children.push(content),
  });
  parser.end(markdown.render(text).trimEnd());
  return conform([withShownNumbers(top, false)]);
}
