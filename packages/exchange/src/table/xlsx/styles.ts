import { getFormatFromId } from 'numfmt';
import { type Element, select } from '../../files/xml.js';
import type { Script } from '../../xhtml/scripts.js';
import { isTrue } from './parts.js';

export interface Font {
  family?: string;
  isBold?: boolean;
  isItalic?: boolean;
  isUnderlined?: boolean;
  isStruck?: boolean;
  script?: Script;
}

export interface Style {
  font: Font;
  /** The number format, such as `0.00`. */
  format: string;
}

export interface Styles {
  cells: Style[];
  /** For each style of conditional formatting, whether it changes what a cell says. */
  tellingConditions: boolean[];
}

export const PLAIN_STYLE: Style = { font: {}, format: 'General' };

/** These formats differ from one East Asian language to the next, and most of them show a day. */
const isLocalDate = (id: number): boolean => (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

export function readStyles(sheet: Element | undefined): Styles {
  const fonts = select(sheet, 'fonts', '*').map((font) => readFont(select(font, '*', 'font')[0] ?? font));
  const formats = new Map(
    select(sheet, 'numFmts', 'numFmt').map(({ attributes }) => [Number(attributes.numFmtId), attributes.formatCode]),
  );
  const formatOf = (id: number): string =>
    formats.get(id) || (isLocalDate(id) ? 'yyyy-mm-dd' : getFormatFromId(id)) || PLAIN_STYLE.format;
  return {
    cells: select(sheet, 'cellXfs', 'xf').map(({ attributes }) => ({
      font: fonts[Number(attributes.fontId ?? 0)] ?? {},
      format: formatOf(Number(attributes.numFmtId ?? 0)),
    })),
    tellingConditions: select(sheet, 'dxfs', 'dxf').map(
      (style) => select(style, 'numFmt').length > 0 || select(style, 'font').some((font) => readFont(font).isStruck),
    ),
  };
}

/** The font of a cell, or of a run within one. */
export function readFont(font: Element): Font {
  const setting = (name: string): string | undefined => {
    const [found] = select(font, name);
    return found && (found.attributes.val ?? 'true');
  };
  const scripts: Record<string, Script | undefined> = { superscript: 'sup', subscript: 'sub' };
  return {
    family: setting('name') ?? setting('rFont'),
    isBold: isTrue(setting('b')),
    isItalic: isTrue(setting('i')),
    isUnderlined: (setting('u') ?? 'none') !== 'none',
    isStruck: isTrue(setting('strike')),
    script: scripts[setting('vertAlign') ?? 'baseline'],
  };
}
