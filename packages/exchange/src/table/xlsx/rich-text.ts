import { type Content, type Element, element, select, textIn } from '../../files/xml.js';
import { inLine, inUnicode } from '../../xhtml/scripts.js';
import { drawnIn, UNKNOWN_SIGNS } from '../../xhtml/symbol-font.js';
import { toMarkdown } from '../../xhtml/to-markdown.js';
import { cleanCell, type Detail } from '../sheet.js';
import { type Font, readFont } from './styles.js';

/** Words in one font. Without a font of their own they have the cell's. */
export interface Run {
  text: string;
  font?: Font;
}

/** A cell as a spreadsheet shows it. */
export interface Shown extends Detail {
  text: string;
  /** What the import has to say about it. */
  remark?: string;
}

const STRUCK_WORDS = 'Cells with struck-out words, which a text shows as struck and other values leave out';
const STRUCK_CELL = 'Cells that are struck out as a whole';

/** The runs of a string. Its phonetic readings are no part of it. */
export function readRuns(string: Element | undefined): Run[] {
  const words = (holder: Element | undefined): string => unescaped(select(holder, 't').map(textIn).join(''));
  const runs = select(string, 'r').map((run) => ({ text: words(run), font: select(run, 'rPr').map(readFont)[0] }));
  return [{ text: words(string) }, ...runs].filter(({ text }) => text !== '');
}

/** A workbook writes the characters that XML lacks as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function showRuns(given: Run[], cellFont: Font): Shown {
  const runs = given.map(({ text, font = cellFont }) => ({ font, ...drawnIn(font.family, text) }));
  const visible = runs.filter(({ text }) => /\S/.test(text));
  const has = (key: keyof Font): boolean => visible.some(({ font }) => font[key]);
  const isThroughout = (key: keyof Font): boolean => has(key) && visible.every(({ font }) => font[key]);
  // Emphasis on a whole cell is the style of the table, and sets no word apart.
  const stresses = (key: keyof Font): boolean => has(key) && !isThroughout(key);
  const isStruck = isThroughout('isStruck');
  const scriptOf = (font: Font): Font['script'] => (stresses('script') ? font.script : undefined);

  const kept = runs.map(({ text, font }) => {
    const script = scriptOf(font);
    // A space that was struck with a word may be all that parts its neighbours.
    if (font.isStruck && !isStruck) return /^\s|\s$/.test(text) ? '\0' : '';
    return script ? inLine(script, text) : text;
  });
  const text = cleanCell(
    kept
      .join('')
      .replace(/(?<=\s)\0+|\0+(?=[\s.,;:])/g, '')
      .replace(/\0+/g, ' '),
  );
  const struckRemark = isStruck ? STRUCK_CELL : has('isStruck') ? STRUCK_WORDS : undefined;
  const remark = runs.every(({ isSure }) => isSure) ? struckRemark : UNKNOWN_SIGNS;

  const tags = { isStruck: 's', isBold: 'b', isItalic: 'i', isUnderlined: 'u' } as const;
  const marks = (Object.keys(tags) as (keyof typeof tags)[]).filter(
    (key) => stresses(key) || (key === 'isStruck' && isStruck),
  );
  const needsTag = ({ text: words, font }: (typeof runs)[number]): boolean =>
    scriptOf(font) !== undefined && inUnicode(font.script!, words) === undefined;
  if (marks.length === 0 && !visible.some(needsTag)) return { text, remark };

  const marked = (words: string, font: Font): Content => {
    const script = scriptOf(font);
    let content: Content = script ? (inUnicode(script, words) ?? element(script, {}, [words])) : words;
    for (const key of marks.toReversed()) if (font[key]) content = element(tags[key], {}, [content]);
    return content;
  };
  const contents = runs.flatMap(({ text: words, font }) =>
    words.split(/(\r\n?|[\n\v])/).map((piece, index) => (index % 2 ? element('br') : marked(piece, font))),
  );
  return { text, remark, isStruck, markdown: toMarkdown(element('div', {}, contents), (address) => address) };
}
