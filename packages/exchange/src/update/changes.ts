import type { Block } from './outline.js';
import { touch } from './outline.js';

/** What a delivery changed in the files, by the items' IDs. */
export interface Changes {
  added: string[];
  changed: { id: string; what: string[] }[];
  removed: string[];
  conflicts: { id: string; message: string }[];
}

/** Leaves a conflict where it must be settled. As a TODO, `weft check` lists it until someone has. */
export function markConflict(block: Block, message: string, delivered = ''): void {
  const lines = delivered === '' ? [] : delivered.split('\n').map((line) => `// | ${line}`.trimEnd());
  block.above = block.above.concat(`// TODO import conflict: ${message}`, lines);
  touch(block.parent);
}

/** Takes away a conflict that begins with these words, and gives what it quoted. */
export function unmarkConflict(block: Block, beginning: string): string {
  const start = block.above.findIndex((line) => line.startsWith(`// TODO import conflict: ${beginning}`));
  if (start < 0) return '';
  const end = block.above.findIndex((line, at) => at > start && !line.startsWith('// |'));
  const lines = block.above.slice(start, end < 0 ? undefined : end);
  block.above = block.above.toSpliced(start, lines.length);
  touch(block.parent);
  return lines
    .slice(1)
    .map((line) => line.slice('// | '.length))
    .join('\n');
}
