import type { Span } from '@weft-lang/model';
import { writeName } from './writing.js';

/** A tag in a case's name, GoogleTest's attribute, and a property with its value in an attribute or as its text. */
const LISTS =
  /\[\s*verifies\s[^\]<]*\]|\sverifies=(?:"[^"]*"|'[^']*')|<property\s[^>]*?name=["']verifies["'][^>]*>[^<]*/gi;
const WORD = /(?:`[^`<]+`|&(?!quot;|apos;)\w+;|[^\s,;'"[\]<>=/&])+/g;

const ENTITIES = new Map(Object.entries({ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }));

/** A text as it may stand in an XML attribute or element. */
export function escapedForXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&${ENTITIES.get(character)};`);
}

/** The edits to a JUnit file for the names of items that `renamed` gives other segments. */
export function renameVerified(
  xml: string,
  renamed: (written: string) => string[] | undefined,
): (Span & { text: string })[] {
  return [...xml.matchAll(LISTS)].flatMap((list) =>
    [...list[0].matchAll(WORD)].flatMap(({ 0: word, index }) => {
      const path = renamed(word.replaceAll('`', '').replaceAll('&amp;', '&'));
      const start = list.index + index;
      return path ? { start, end: start + word.length, text: escapedForXml(path.map(writeName).join('.')) } : [];
    }),
  );
}
