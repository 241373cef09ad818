import type { Span } from '../facts/source.js';

/** Searches a text as it stands in its file, so that what is found has exact places. */
export function findInSource<Found extends Span>(
  fileText: string,
  span: Span,
  find: (text: string) => Found[],
): Found[] {
  const source = fileText.slice(span.start, span.end);
  // An escaped line end becomes a real one of the same length, so that it still parts the words around it.
  const found = find(
    source.includes('\\') ? source.replace(/\\./g, (escape) => (escape === '\\n' ? ' \n' : escape)) : source,
  );
  return found.map((one) => ({ ...one, start: one.start + span.start, end: one.end + span.start }));
}
