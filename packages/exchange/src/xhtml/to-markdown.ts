import { type Content, type Element, isBlank, isElement, select, textIn } from '../files/xml.js';
import { escapeLineStart } from '../markdown/plain.js';
import { isBlock } from './conform.js';
import { backticksAround, html, inline, type Locate } from './inline-markdown.js';
import { telling } from './styles.js';

/** XHTML as Markdown, with HTML only for what Markdown cannot say. Fonts, sizes and margins are left out. */
export function toMarkdown(root: Element, locate: Locate): string {
  return blocks([root], locate).join('\n\n');
}

function blocks(contents: Content[], locate: Locate): string[] {
  const written: string[][] = [];
  let run: Content[] = [];
  for (const content of contents) {
    if (isElement(content) && isBlock(content)) {
      written.push(paragraphs(inline(run, locate)), block(content, locate));
      run = [];
    } else run.push(content);
  }
  written.push(paragraphs(inline(run, locate)));
  return written.flat().filter((text) => text !== '');
}

function block(node: Element, locate: Locate): string[] {
  const { name, children } = node;
  // A paragraph that is struck out or coloured says so on its text.
  if (name === 'p' || name === 'div')
    return blocks(children.some(isBlock) ? children : [{ ...node, name: 'span' }], locate);
  if (/^h\d$/.test(name)) {
    const text = tidy(inline(children, locate).replaceAll('\n', ' ')).replace(/#$/, '\\#');
    return [text && `${'#'.repeat(Number(name[1]))} ${text}`];
  }
  if (name === 'hr') return ['***'];
  if (name === 'ul' || name === 'ol') return [list(node, locate)];
  if (name === 'blockquote')
    return children.every(isBlank)
      ? []
      : [blocks(children, locate).join('\n\n').replace(/^/gm, '> ').replace(/^> $/gm, '>')];
  if (name === 'pre' && !children.some(isElement)) {
    const code = textIn(node).replace(/^\n|\n$/g, '');
    const fence = backticksAround(code, 3);
    return [`${fence}${node.attributes.language ?? ''}\n${code}\n${fence}`];
  }
  return [(name === 'table' && pipeTable(node, locate)) || html(node, locate)];
}

function paragraphs(text: string): string[] {
  const lines = text.split('\n').map((line) => escapeLineStart(tidy(line)));
  return lines
    .join('\n')
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.trim().replaceAll('\n', '\\\n'));
}

function tidy(line: string): string {
  return line.replace(/ {2,}/g, ' ').trim();
}

function list(node: Element, locate: Locate): string {
  const items = select(node, 'li').map((item, index) => {
    const marker = node.name === 'ol' ? `${index + 1}. ` : '- ';
    const parts = blocks(item.children, locate);
    const text = parts.map((part, at) => (at === 0 ? '' : /^(- |1\. )/.test(part) ? '\n' : '\n\n') + part).join('');
    return (marker + text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`)).trimEnd();
  });
  return items.join('\n');
}

/** Only a grid without spans, colours or blocks in its cells can be a Markdown table. Its first row is the header. */
function pipeTable(table: Element, locate: Locate): string | undefined {
  if (select(table, 'caption').length + select(table, 'tfoot').length > 0) return undefined;
  const rows = [...select(table, '*', 'tr'), ...select(table, 'tr')].map((row) => select(row, '*'));
  const [head = []] = rows;
  const isSimple = (node: Element): boolean =>
    (!isBlock(node) || /^(p|div)$/.test(node.name)) && node.children.filter(isElement).every(isSimple);
  const isPlainCell = (cell: Element): boolean => isSimple(cell) && !Object.values(telling(cell)).some(Boolean);
  if (!rows.every((row) => row.length === head.length && row.every(isPlainCell))) return undefined;
  const cellText = (cell: Element): string =>
    blocks(cell.children, locate).join('<br>').replaceAll('\\\n', '<br>').replaceAll('|', '\\|');
  const lines = rows.map((row) => `| ${row.map(cellText).join(' | ')} |`);
  return [lines[0], `|${' --- |'.repeat(head.length)}`, ...lines.slice(1)].join('\n');
}
