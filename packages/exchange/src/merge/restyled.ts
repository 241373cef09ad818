import { type Content, isElement } from '../files/xml.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import { styled } from '../xhtml/styles.js';
import type { Piece } from '../editing/reword.js';

/** The first `{{ }}` value that an edit has raised, lowered or struck, or has given an exponent or an index. */
export function restyledValue(before: Piece[], after: Piece[]): Piece | undefined {
  const values = before.filter(({ source }) => source?.startsWith('{{'));
  if (values.length === 0) return undefined;
  const nameOf = (piece: Piece): string => (values.includes(piece) ? `0v${values.indexOf(piece)}v0` : piece.text);
  const [was, now] = [before, after].map((pieces) =>
    outlineOf(
      fromMarkdown(pieces.map(nameOf).join(''), (reference) => reference),
      '',
    ),
  );
  const styleIn = (outline: string, value: Piece): string | undefined =>
    new RegExp(`${nameOf(value)}(\0[^\0]*\0)(\0su)?`).exec(outline)?.slice(1).join();
  return values.find((value) => styleIn(was, value) !== styleIn(now, value));
}

/** The words, with the styles of each value after it, and a sign wherever raised or lowered text starts. */
function outlineOf(given: Content, styles: string): string {
  const outlines = styled(given).map((content) => {
    if (!isElement(content)) return content.replace(/0v\d+v0/g, `$&\0${styles}\0`);
    const style = /^(su[bp]|s|del)$/.test(content.name) ? content.name.replace(/^(s|del)$/, 'struck') : '';
    const inner = content.children.map((child) => outlineOf(child, styles + style)).join('');
    return style.startsWith('su') ? `\0su${inner}` : inner;
  });
  return outlines.join('');
}
