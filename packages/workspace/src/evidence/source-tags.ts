import {
  emptyFacts,
  type Facts,
  type LinkFact,
  type Problem,
  type QualifiedName,
  type TagFact,
} from '@weft-lang/model';

const NAME = /`([^`\r\n]+)`|[\p{L}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{M}\p{N}_]+)*/uy;
const EXTERNAL = /external[^\S\r\n]+"((?:[^"\\\r\n]|\\.){0,1000})"/y;

// A long tag may go on in the next line of its comment.
const GAP = /[^\S\r\n]*(?:(?:\r\n?|\n)[^\S\r\n]*(?:[*#;%'!]+|\/\/[/!]?|--)?[^\S\r\n]*)?/y;

/** The tags in a text, such as `[satisfies SW-1, SW-2]`, for the given types of link. */
export function readTags(text: string, linkTypes: string[]): Omit<Facts, 'declarations'> & { declarations: TagFact[] } {
  const tags: TagFact[] = [];
  const problems: Problem[] = [];
  const doubts: NonNullable<Facts['doubts']> = [];
  const words = linkTypes.map((type) => type.replace(/[^\p{L}\p{N} ]/gu, '[$&]').replaceAll(' ', '[^\\S\\r\\n]+'));
  const opening = new RegExp(`(\\[[^\\S\\r\\n]*)(${words.join('|') || '(?!)'})(?=[\\s:])`, 'g');
  for (let match; (match = opening.exec(text));) {
    const { index: start, 1: bracket, 2: keywords } = match;
    const { targets, end } = readTargets(text, opening.lastIndex);
    if (targets.length > 0 && text[end] === ']') {
      const link = {
        type: keywords.replace(/\s+/g, ' '),
        start: start + bracket.length,
        end: opening.lastIndex,
        targets,
      };
      tags.push({ form: 'tag', start, end: end + 1, link });
      opening.lastIndex = end;
      continue;
    }
    // Prose in brackets is common. Only what goes on with an ID, or with something like one, was meant as a tag.
    const rest = matchAt(
      /:?[^\S\r\n]*(?:[a-z_.]{0,80}[A-Z][\w.-]{0,80})?\d[^[\]\r\n]{0,200}\]?/y,
      text,
      opening.lastIndex,
    );
    const first = rest
      ? undefined
      : readQualifiedName(text, skipGap(text, opening.lastIndex + Number(text[opening.lastIndex] === ':')));
    const written = rest ?? (first && matchAt(/[^[\]\r\n]{0,200}\]?/y, text, opening.lastIndex));
    if (!written) continue;
    const problem = {
      code: 'malformed-tag',
      message: 'This looks like a tag, but cannot be read as one, so it links nothing',
      hint: `Write [${keywords} SW-1, SW-2], with commas between the names and backticks around one such as \`3.1\`.`,
      start,
      end: opening.lastIndex + written[0].length,
    };
    if (first) doubts.push({ name: first, problem });
    else problems.push(problem);
  }
  return { ...emptyFacts(problems), declarations: tags, ...(doubts.length > 0 && { doubts }) };
}

function readTargets(text: string, from: number): { targets: LinkFact['targets']; end: number } {
  const targets: LinkFact['targets'] = [];
  let offset = skipGap(text, from);
  for (;;) {
    const external = matchAt(EXTERNAL, text, offset);
    const name = external ? undefined : readQualifiedName(text, offset);
    const end = external ? offset + external[0].length : name?.at(-1)?.end;
    if (end === undefined) return { targets, end: offset };
    targets.push(name ?? { form: 'external', id: external![1].replace(/\\(.)/g, '$1'), start: offset, end });
    offset = skipGap(text, end);
    if (text[offset] !== ',') return { targets, end: offset };
    offset = skipGap(text, offset + 1);
  }
}

/** The longest qualified name that starts at the offset. */
export function readQualifiedName(text: string, from: number): QualifiedName | undefined {
  const segments: QualifiedName = [];
  for (let start = from, match; (match = matchAt(NAME, text, start));) {
    const end = start + match[0].length;
    segments.push({ text: (match[1] ?? match[0]).normalize(), start, end });
    if (text[end] !== '.') break;
    start = end + 1;
  }
  return segments.length > 0 ? segments : undefined;
}

function skipGap(text: string, offset: number): number {
  return offset + (matchAt(GAP, text, offset)?.[0].length ?? 0);
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
