/** `start` and `end` are offsets into the string that was checked. */
export interface WordingFinding {
  start: number;
  end: number;
  message: string;
  hint: string;
}

/** Neither a letter nor a space, so no phrase matches in or across what it hides. */
const HIDDEN = '\u{fffc}';

/** No part may run past the start of its next occurrence, which keeps the search linear. */
const notProse = new RegExp(
  [
    /(?:\b(?:https?|ftp|file):\/\/|\bwww\.|\bmailto:)[^\s<>]+/,
    /\]\([^\s()[\]]*\)/,
    /(?<!\\)\[\[[^[\]]*\]\]/,
    /(?<!\\)\{\{[^{}]*\}\}/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gi',
);

/** Hides code, URLs, link targets, mentions and inserted values. Every offset stays as it was. */
export function proseOf(markdown: string): string {
  return hideCode(markdown).replace(notProse, (part) => HIDDEN.repeat(part.length));
}

/** From `Note:` at the start of a line to the next paragraph that is not indented. */
const notes = /^[ \t>*_.]{0,12}note(?: \d{1,3})?[*_]{0,2}:[^]*?(?=\n[ \t\r]*\n\S|(?![^]))/gim;

/** A note explains and demands nothing, so it may be loose. */
export function withoutNotes(prose: string): string {
  return prose.replace(notes, (note) => HIDDEN.repeat(note.length));
}

/** A run of backticks opens code that the next run of the same length closes. So does a fence of tildes. */
function hideCode(markdown: string): string {
  const runs = [...markdown.matchAll(/(?<!\\)`+|^~{3,}/gm)];
  const closers = new Map<number, number>();
  const latest = new Map<string, number>();
  runs.forEach(([marks], i) => {
    if (latest.has(marks)) closers.set(latest.get(marks)!, i);
    latest.set(marks, i);
  });
  let prose = '';
  for (let i = 0; i < runs.length; i++) {
    const closer = closers.get(i);
    if (closer === undefined) continue;
    const end = runs[closer].index + runs[closer][0].length;
    prose += markdown.slice(prose.length, runs[i].index) + HIDDEN.repeat(end - runs[i].index);
    i = closer;
  }
  return prose + markdown.slice(prose.length);
}

/**
 * Matches whole words outside names and paths, such as `FAST_MODE` and `/etc`, though inside `_emphasis_`.
 * A space in a pattern stands for any white space, a line break included.
 */
export function wholeWords(patterns: readonly string[], flags = ''): RegExp {
  const word = String.raw`[\p{L}\p{N}]`;
  const choices = patterns.join('|').replaceAll(' ', String.raw`\s{1,80}`);
  return new RegExp(`(?=${word})(?<!${word}[_.]?)(?:${choices})(?!_?${word})`, `gu${flags}`);
}
