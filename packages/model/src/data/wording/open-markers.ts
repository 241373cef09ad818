import { proseOf, wholeWords, type WordingFinding } from './prose.js';

const textMarkers = wholeWords(['TB[DC]s?', 'tb[dc]']);
/** `REQ-XXX` shows the form of an ID. */
const commentMarkers = wholeWords(['TODO', 'FIXME', String.raw`(?<![\p{L}\p{N}]-)XXX(?!-[\p{L}\p{N}])`]);

export function openMarkersInText(text: string): WordingFinding[] {
  return findMarkers(text, textMarkers, (marker) =>
    /^tbc/i.test(marker)
      ? { message: `"${marker}" marks something still to be confirmed`, hint: 'Confirm it, then remove the marker.' }
      : { message: `"${marker}" marks something still to be decided`, hint: 'Replace the marker with the decision.' },
  );
}

export function openMarkersInComment(text: string): WordingFinding[] {
  return findMarkers(text, commentMarkers, (marker) => ({
    message: `"${marker}" marks unfinished work`,
    hint: 'Finish the work or record it under `issues`, then remove the marker.',
  }));
}

function findMarkers(
  text: string,
  markers: RegExp,
  explain: (marker: string) => Pick<WordingFinding, 'message' | 'hint'>,
): WordingFinding[] {
  if (text.search(markers) < 0) return [];
  return [...proseOf(text).matchAll(markers)].map(({ 0: marker, index }) => ({
    start: index,
    end: index + marker.length,
    ...explain(marker),
  }));
}
