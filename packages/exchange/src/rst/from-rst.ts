import { type Content, type Element, element, isElement } from '../files/xml.js';
import { labelled, withShownNumbers } from '../xhtml/numbering.js';
import { toMarkdown } from '../xhtml/to-markdown.js';
import { directiveOf, KEPT_RST } from './directives.js';
import { Enumerators } from './enumerators.js';
import { type Conversion, inlineOf, JOINER } from './inline.js';
import { dedented, endOfIndented, endOfRun } from './lines.js';
import { COMMENT } from './remarks.js';
import { type Cells, GRID_BORDER, gridTable, headerRowsOf, SIMPLE_BORDER, simpleTable } from './tables.js';

const CLAUSES = 'clauses';
const MAX_NESTING = 40;
const BULLET = /^[-*+•‣⁃](?: +|$)/;
const ENUMERATOR = /^(?:\((?:\d+|#|[a-zA-Z]|[ivx]+|[IVX]+)\)|(?:\d+|#|[a-zA-Z]|[ivx]+|[IVX]+)[.)])(?: +|$)/;
const FIELD = /^:([^\s:`][^:`]*):(?: +|$)/;
const RULE = /^([!-/:-@[-`{-~])\1+$/;
const TARGET = /^\.\. _(.+?):(?: +(\S+))?$/;

/**
 * reStructuredText as Markdown. What Markdown cannot say stays visible as it is written, and `kept` is told. The
 * parsers on npm stop at the first directive or role of Sphinx.
 */
export function fromRst(text: string, kept: (what: string) => void): string {
  const lines = text
    .replaceAll(`[${JOINER}`, '[')
    .split(/\r\n?|\n/)
    .map((line) => line.replaceAll('\t', '        ').trimEnd());
  const targets = new Map<string, string>();
  for (const line of lines) {
    const [, name, address] = TARGET.exec(line.trim()) ?? [];
    if (address) targets.set(name.replaceAll('`', '').toLowerCase(), address);
  }
  const blocks = new Blocks(dedented(lines), { targets, kept }, 0).all();
  return toMarkdown(withShownNumbers(element('div', {}, blocks)), (address) => address);
}

/** A list within a clause that is only a paragraph would seem to stand beside it. */
function setIn(block: Content): Content {
  const isList = isElement(block) && (block.name === 'ol' || block.attributes.class === CLAUSES);
  return isList ? element('blockquote', {}, [block]) : block;
}

/** Reads lines of one indentation. Each method takes the construct at the current line, if it is there. */
class Blocks {
  private at = 0;

  constructor(
    private readonly lines: string[],
    private readonly conversion: Conversion,
    private readonly depth: number,
  ) {}

  all(): Content[] {
    if (this.depth > MAX_NESTING) return this.verbatim(this.lines, 'deep nesting');
    const blocks: Content[][] = [];
    while (this.at < this.lines.length) {
      if (this.line === '') this.at++;
      else
        blocks.push(
          this.quotation() ??
            this.explicit() ??
            this.bullets() ??
            this.table() ??
            this.heading() ??
            this.enumeration() ??
            this.field() ??
            this.lineBlock() ??
            this.paragraph(),
        );
    }
    return blocks.flat();
  }

  private get line(): string {
    return this.lines[this.at] ?? '';
  }

  private take(end: number): string[] {
    return this.lines.slice(this.at, (this.at = end));
  }

  /** The rest of the current line after a marker, and the indented lines below it. */
  private takeAfter(marker: string): string[] {
    const [first, ...rest] = this.take(endOfIndented(this.lines, this.at + 1));
    const isAligned =
      first.length > marker.length && rest.every((line) => line === '' || line.search(/\S/) >= marker.length);
    const gap = rest[0] === '' ? [''] : [];
    const below = isAligned ? rest.map((line) => line.slice(marker.length)) : [...gap, ...dedented(rest)];
    return [first.slice(marker.length), ...below];
  }

  private inner(lines: string[]): Content[] {
    return new Blocks(lines, this.conversion, this.depth + 1).all();
  }

  private inline(tag: string, text: string): Element {
    return element(tag, {}, inlineOf(text, this.conversion));
  }

  private verbatim(lines: string[], what: string): Content[] {
    this.conversion.kept(what);
    return [element('pre', { language: KEPT_RST }, [lines.join('\n').trimEnd()])];
  }

  private quotation(): Content[] | undefined {
    if (!/^\s/.test(this.line)) return undefined;
    return [element('blockquote', {}, this.inner(dedented(this.take(endOfIndented(this.lines, this.at)))))];
  }

  /** A directive, a footnote, a substitution, or one of the things that Sphinx does not show: a target or a comment. */
  private explicit(): Content[] | undefined {
    if (!/^\.\.( |$)/.test(this.line)) return undefined;
    // An empty comment only ends what stands before it.
    const isEmpty = this.line === '..' && !this.lines[this.at + 1];
    const source = this.take(isEmpty ? this.at + 1 : endOfIndented(this.lines, this.at + 1));
    const [, name, argument] = /^\.\. +([\w.:+-]+?) ?::(?: +|$)(.*)/.exec(source[0]) ?? [];
    if (name === undefined) {
      if (/^\.\. +[[|]/.test(source[0])) return this.verbatim(source, 'footnote or substitution');
      if (!/^\.\. +_/.test(source[0]) && source.join('').trim() !== '..') this.conversion.kept(COMMENT);
      return [];
    }
    const lines = [argument, ...(source[1] === '' ? [''] : []), ...dedented(source.slice(1))];
    const converted = directiveOf(name.toLowerCase(), lines, this.conversion, (inner) => this.inner(inner));
    return converted ?? this.verbatim(source, `${name}::`);
  }

  private bullets(): Content[] | undefined {
    const [bullet] = this.line;
    const items: Element[] = [];
    for (let marker; this.line.startsWith(bullet) && (marker = BULLET.exec(this.line));)
      items.push(element('li', {}, this.inner(this.takeAfter(marker[0]))));
    return items.length > 0 ? [element('ul', {}, items)] : undefined;
  }

  private enumeration(): Content[] | undefined {
    const items: { label: string; blocks: Content[] }[] = [];
    const enumerators = new Enumerators();
    // `A. Einstein was` starts a paragraph if the next line goes on with it.
    const endsItem = (next = ''): boolean => /^(\s|$)/.test(next) || ENUMERATOR.test(next);
    for (let marker; (marker = ENUMERATOR.exec(this.line)) && endsItem(this.lines[this.at + 1]);) {
      items.push({ label: enumerators.labelOf(marker[0].trim()), blocks: this.inner(this.takeAfter(marker[0])) });
    }
    if (items.length === 0) return undefined;
    if (!items.every(({ label }, index) => label === `${index + 1}.`))
      return [
        element(
          'div',
          { class: CLAUSES },
          items.map(({ label, blocks }) => labelled(label, blocks.map(setIn))),
        ),
      ];
    return [
      element(
        'ol',
        {},
        items.map(({ blocks }) => element('li', {}, blocks)),
      ),
    ];
  }

  private field(): Content[] | undefined {
    const match = FIELD.exec(this.line);
    return match ? [labelled(this.inline('b', `${match[1]}:`), this.inner(this.takeAfter(match[0])))] : undefined;
  }

  private lineBlock(): Content[] | undefined {
    if (!/^\|( |$)/.test(this.line)) return undefined;
    const lines = this.take(endOfRun(this.lines, this.at))
      .join('\n')
      .split(/^\|(?: |$)/m)
      .slice(1);
    return [
      element(
        'p',
        {},
        lines.flatMap((line) => [this.inline('span', line), element('br')]),
      ),
    ];
  }

  private table(): Content[] | undefined {
    const isGrid = GRID_BORDER.test(this.line);
    if (!isGrid && !SIMPLE_BORDER.test(this.line)) return undefined;
    const last = this.lines.findIndex((line, at) => at > this.at && SIMPLE_BORDER.test(line) && !this.lines[at + 1]);
    const source = this.take(isGrid || last < 0 ? endOfRun(this.lines, this.at) : last + 1);
    const cells: Cells | undefined = isGrid ? gridTable(source) : simpleTable(source);
    if (!cells?.length) return this.verbatim(source, 'table with joined cells');
    const headers = headerRowsOf(source, isGrid);
    const rows = cells.map((row, at) =>
      element(
        'tr',
        {},
        row.map((cell) => element(at < headers ? 'th' : 'td', {}, this.inner(cell))),
      ),
    );
    return [element('table', {}, rows)];
  }

  private heading(): Content[] | undefined {
    const [first, second = '', third] = this.lines.slice(this.at, this.at + 3);
    if (RULE.test(first) && third === first && second !== '') return [this.inline('h3', this.take(this.at + 3)[1])];
    if (RULE.test(second) && second.length >= Math.min(first.length, 4))
      return [this.inline('h3', this.take(this.at + 2)[0])];
    if (!RULE.test(first) || first.length < 4 || second !== '') return undefined;
    this.at++;
    return [element('hr')];
  }

  /** Also a term above its definition, and the literal block that `::` announces. */
  private paragraph(): Content[] {
    let end = this.at + 1;
    while (/^\S/.test(this.lines[end] ?? '')) end++;
    const text = this.take(end).join('\n');
    const below = endOfIndented(this.lines, this.at);
    if (!/(?<!\\)::$/.test(text) || !this.lines.slice(this.at, below).some(Boolean)) return [this.inline('p', text)];
    const literal = element('pre', {}, [dedented(this.take(below)).join('\n')]);
    return [this.inline('p', text.replace(/(^|\s)::$|:$/, '')), literal];
  }
}
