import { structuredPatch, type StructuredPatchHunk } from 'diff';
import type { Difference } from '../project/differences.js';

/** Past this many changed lines, finding the shortest patch takes longer than it is worth. */
const MOST_EDITS = 2000;

/**
 * A patch for `git apply`, byte for byte, so that it holds any encoding, any line end, and pictures too.
 * It has no `diff --git` lines: with those, git passes over every file without a word if the folder is not the top of its repository.
 */
export function patchOf(differences: Difference[]): Uint8Array {
  const parts = differences.map(({ path, before, after }) => {
    const [a, b] = [`a/${path}`, `b/${path}`].map(quoted);
    // An empty file has no hunk, so a first one gives it a line, which a second takes away.
    if (!before && after?.length === 0) return section('/dev/null', b, '', '\n') + section(a, b, '\n', '');
    // No hunk can remove one, and it says nothing if it stays.
    if (!after && before?.length === 0) return '';
    return section(before ? a : '/dev/null', after ? b : '/dev/null', asCharacters(before), asCharacters(after));
  });
  return Uint8Array.from(parts.join(''), (character) => character.charCodeAt(0));
}

function section(from: string, to: string, before: string, after: string): string {
  const options = { context: 3, maxEditLength: MOST_EDITS };
  const shortest = before && after ? structuredPatch('', '', before, after, '', '', options) : undefined;
  const hunks = shortest?.hunks ?? [wholeHunk(before, after)];
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const texts = hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join('\n')}\n`,
  );
  return `--- ${from}\n+++ ${to}\n${texts.join('')}`;
}

function wholeHunk(before: string, after: string): StructuredPatchHunk {
  const side = (text: string, sign: string): { count: number; lines: string[] } => {
    const lines = (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => sign + line.replace(/\n$/, ''));
    return { count: lines.length, lines: /[^\n]$/.test(text) ? [...lines, '\\ No newline at end of file'] : lines };
  };
  const [old, added] = [side(before, '-'), side(after, '+')];
  return { oldStart: 1, oldLines: old.count, newStart: 1, newLines: added.count, lines: old.lines.concat(added.lines) };
}

/** One character for each byte. */
function asCharacters(bytes: Uint8Array = new Uint8Array()): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

function quoted(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${asCharacters(new TextEncoder().encode(path)).replace(/[^ -~]|["\\]/g, octal)}"`;
}
