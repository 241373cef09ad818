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
