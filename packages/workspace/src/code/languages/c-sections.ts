import type { Span } from '@weft-lang/model';
import { type Parsed, type TestPart, unquoted } from '../code-language.js';

export const SECTION = /\b(?:CATCH_|DOCTEST_)?(?:(?:DYNAMIC_)?SECTION|SUBCASE|(?:AND_)?(?:GIVEN|WHEN|THEN))\s*\(/;

/** The sections of Catch2 and the subcases of doctest. To the parser they are no construct, so their brackets tell. */
export function sectionsOf(test: Span, { tokens }: Parsed, text: string): TestPart[] {
  return [...text.slice(test.start, test.end).matchAll(new RegExp(SECTION, 'g'))].flatMap(({ 0: opening, index }) => {
    const start = test.start + index;
    if (tokens.after(start) !== start) return [];
    const headEnd = tokens.closing(start);
    const body = tokens.after(headEnd);
    if (body === undefined) return [];
    const literal = /^\s*("(?:[^"\\]|\\["\\])*")\s*[,)]/.exec(text.slice(start + opening.length, headEnd))?.[1];
    const end = text[body] === '{' ? tokens.closing(body, '{}') : text.indexOf(';', body) + 1;
    return { start, end, title: literal && unquoted(literal) };
  });
}
