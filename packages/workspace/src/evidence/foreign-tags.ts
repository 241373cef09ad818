import type { Name, Problem, TagFact } from '@weft-lang/model';

/** A tag as it is read. A form that states its own scope has it here until the code around it is known. */
export interface ReadTag extends TagFact {
  stated?: 'file' | 'class' | { end: number };
}

interface Found {
  tags: ReadTag[];
  problems: Problem[];
}

/** Other tools' forms of tag, by their names under `tags` in `weft.json`. */
export const TAG_FORMS: Record<string, (text: string) => Found> = {
  openfasttrace: readArrowTags,
  strictdoc: readRelationMarkers,
};

function malformed(start: number, end: number, message: string, hint: string): Problem {
  return { code: 'malformed-tag', message, hint, start, end };
}

const [SPACE, TYPE] = [String.raw`[ \t]*`, String.raw`\p{L}{1,80}`];
const ITEM = String.raw`\p{L}[\p{L}\p{M}\p{N}_.-]{0,400}`;
const ARROW_TAG = new RegExp(
  String.raw`\[${SPACE}(?<kind>${TYPE})(?:~(?:${ITEM})?~\d+)?${SPACE}->${SPACE}(?<uid>${TYPE}~${ITEM}~\d+)${SPACE}` +
    String.raw`(?:>>${SPACE}(?<needs>${TYPE}(?:${SPACE},${SPACE}${TYPE}){0,40})${SPACE})?\]`,
  'dgu',
);

const LIKE_A_TAG = new RegExp(String.raw`\[${SPACE}${TYPE}${SPACE}->${SPACE}${TYPE}~[^\]\r\n"]{1,400}\]`, 'gu');
const ARROW_FORM = 'Write one item with its revision in each pair of brackets, as in [impl->dsn~name~1].';

/** `[impl->dsn~name~1]`. OpenFastTrace passes over one that is nearly so, and Weft names it. */
function readArrowTags(text: string): Found {
  const found: Found = { tags: [], problems: [] };
  if (!text.includes('->')) return found;
  for (const match of text.matchAll(ARROW_TAG)) {
    const [start, end] = [match.index, match.index + match[0].length];
    const [kind, uid] = ['kind', 'uid'].map((group): Name => {
      const [from, to] = match.indices!.groups![group];
      return { text: match.groups![group].normalize(), start: from, end: to };
    });
    const type = /test/i.test(kind.text) ? 'verifies' : 'satisfies';
    const link = { type, start: kind.start, end: kind.end, targets: [[uid]] };
    found.tags.push({ form: 'tag', start, end, link, foreign: { kind: kind.text, revised: true, guessed: true } });
    const { needs } = match.groups!;
    if (!needs) continue;
    const message = `This tag asks to be covered by ${needs} in turn, and Weft cannot check that of a tag`;
    found.problems.push(malformed(start, end, message, `Write it as an item with \`needs ${needs}\`.`));
  }
  const read = new Set(found.tags.map(({ start }) => start));
  for (const { 0: written, index } of text.matchAll(LIKE_A_TAG)) {
    if (read.has(index)) continue;
    found.problems.push(
      malformed(index, index + written.length, 'This tag cannot be read, so it links nothing', ARROW_FORM),
    );
  }
  return found;
}

const MARKER = /@relation(?:\(([^()]{0,4000})\)|\{([^{}]{0,4000})\})/g;
const SCOPES = ['file', 'class', 'function', 'line', 'range_start', 'range_end'];
const MARKER_FORM = `Write @relation(SW-1, SW-2, scope=function). The scopes are ${SCOPES.join(', ')}.`;

/** `@relation(SW-1, SW-2, scope=function, role=Test)`, also with braces as for Doxygen. */
function readRelationMarkers(text: string): Found {
  const found: Found = { tags: [], problems: [] };
  const ranges: { tag: ReadTag; uids: string }[] = [];
  for (const match of text.matchAll(MARKER)) {
    const [start, end] = [match.index, match.index + match[0].length];
    const marker = readArguments(match[1] ?? match[2], start + '@relation('.length);
    if (marker === 'other') continue;
    if (!marker) {
      found.problems.push(malformed(start, end, 'This marker cannot be read, so it links nothing', MARKER_FORM));
      continue;
    }
    const { names, scope, role } = marker;
    const uids = String(names.map((name) => name.text).sort());
    if (scope === 'range_end') {
      const index = ranges.findLastIndex((range) => range.uids === uids);
      if (index >= 0) ranges.splice(index, 1)[0].tag.stated = { end };
      else found.problems.push(malformed(start, end, 'No range for these IDs starts before this', MARKER_FORM));
      continue;
    }
    const byRole = /test|verif/i.test(role) ? 'verifies' : /impl|satisf/i.test(role) ? 'satisfies' : undefined;
    const link = { type: byRole ?? 'satisfies', start, end: start + 9, targets: names.map((name) => [name]) };
    const tag: ReadTag = { form: 'tag', start, end, link, foreign: byRole ? {} : { guessed: true } };
    if (scope === 'file' || scope === 'class') tag.stated = scope;
    if (scope === 'line') tag.stated = { end };
    if (scope === 'range_start') ranges.push({ tag, uids });
    found.tags.push(tag);
  }
  for (const { tag } of ranges) {
    const hint = 'End it with the same IDs and scope=range_end.';
    found.problems.push(malformed(tag.start, tag.end, 'This range has no end', hint));
  }
  return found;
}

/** `other` is what another language means by the word, as Prisma's `@relation(fields: [id])` does. */
function readArguments(
  written: string,
  offset: number,
): { names: Name[]; scope: string; role: string } | 'other' | undefined {
  const marker = { names: [] as Name[], scope: 'function', role: '' };
  let from = offset;
  for (const piece of written.split(',')) {
    // A long marker may go on in the next line of its comment.
    const plain = piece.replace(/[\r\n]\s*(?:[*#;%'!]+|\/\/[/!]?|--)?/g, (gap) => ' '.repeat(gap.length));
    const [, key, value] = /^\s*(?:(scope|role)\s*=\s*)?([\p{L}\p{N}_][\p{L}\p{M}\p{N}_./\\-]*)\s*$/u.exec(plain) ?? [];
    if (!value) return /[:"]/.test(written) && !written.includes('scope') ? 'other' : undefined;
    const start = from + plain.lastIndexOf(value);
    if (key) marker[key as 'scope' | 'role'] = value;
    else marker.names.push({ text: value.normalize(), start, end: start + value.length });
    from += piece.length + 1;
  }
  return marker.names.length > 0 && SCOPES.includes(marker.scope) ? marker : undefined;
}
