import MarkdownIt, { type Token } from 'markdown-it';

const parser = new MarkdownIt({ html: true });
parser.validateLink = () => true;
parser.normalizeLink = parser.normalizeLinkText = (address) => address;

/**
 * How `markdown` would show otherwise than the cell that a partner `typed`; nothing if it shows the same. Only the sorts
 * of marks that the cell had when it was `sent` may go unseen.
 */
export function misreadingOf(markdown: string, typed: string, sent: string): string | undefined {
  const [before, after] = [readingOf(sent, sent), readingOf(markdown, typed)];
  const [number] = without(after.renumbered, before.renumbered);
  if (number) return `its list would show ${number}`;
  const hidden = without(after.hidden, before.hidden).filter(
    (character) => /[\p{L}\p{N}]/u.test(character) || !before.hidden.includes(character),
  );
  if (hidden.length > 0) return `the markup of the text would hide "${hidden.join('')}"`;
  const added = without(after.added, before.added);
  if (added.length > 0) return `the markup of the text would add "${added.join('')}"`;
  const isBroken = (mark: string): boolean =>
    strays(markdown, mark) > strays(sent, mark) && spansOf(sent, mark).some((span) => !typed.includes(span));
  const broken = before.marks.find(isBroken);
  return broken && `its marks ${broken} no longer enclose the words`;
}

interface Reading {
  /** The characters that were typed and do not show, and the reverse. */
  hidden: string[];
  added: string[];
  renumbered: string[];
  /** Those of emphasis, struck words and code. */
  marks: string[];
}

function readingOf(markdown: string, typed: string): Reading {
  const tokens = tokensOf(markdown);
  const [shown, written] = [tokens.map(shownBy).join(''), typed].map((text) => [...text.replace(/\s/g, '')]);
  const next: number[] = [];
  const renumbered = tokens.flatMap((token) => {
    if (token.type === 'ordered_list_open') next.push(Number(token.attrGet('start') ?? 1));
    if (token.type === 'ordered_list_close') next.pop();
    if (token.type !== 'list_item_open' || token.info === '') return [];
    const number = next[next.length - 1]++;
    return number === Number(token.info) ? [] : `${token.info} as ${number}`;
  });
  const marks = tokens.flatMap(({ type, markup }) => (/^((em|strong|s)_open|code_inline)$/.test(type) ? markup : []));
  return { hidden: without(written, shown), added: without(shown, written), renumbered, marks };
}

function tokensOf(markdown: string): Token[] {
  return parser.parse(markdown, {}).flatMap((token) => (token.type === 'inline' ? token.children! : token));
}

/** An address counts as shown, since a reader can follow it. */
function shownBy({ type, content, info, markup, attrs }: Token): string {
  if (type === 'list_item_open') return info;
  if (type === 'fence') return info + content;
  if (type.startsWith('html')) return content.replace(/<!--[^]*?(-->|$)/g, '');
  const isAddressed = type === 'image' || (type === 'link_open' && markup !== 'autolink');
  return content + (isAddressed ? attrs!.map(([, value]) => value).join('') : '');
}

/** How often a mark shows as itself though it is not escaped. */
function strays(markdown: string, mark: string): number {
  const texts = tokensOf(markdown.replace(/\\[*_~`\\]/g, '.')).filter(({ type }) => type === 'text');
  return texts.reduce((sum, { content }) => sum + content.split(mark).length - 1, 0);
}

function spansOf(markdown: string, mark: string): string[] {
  return markdown.split(mark).flatMap((words, at) => (at % 2 ? mark + words + mark : []));
}

/** Each of `taken` takes away one element. */
function without(all: string[], taken: string[]): string[] {
  const counts = new Map<string, number>();
  for (const each of taken) counts.set(each, (counts.get(each) ?? 0) + 1);
  return all.filter((each) => counts.set(each, (counts.get(each) ?? 0) - 1).get(each)! < 0);
}
