import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LineIndex } from '@weft-lang/model';

export const checkout = join(import.meta.dirname, '../..');

/** A folder for an editor to live in, with a copy of the example to work on. */
export function copyExample() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'weft-editors-')));
  const project = join(home, 'bike-computer');
  cpSync(join(checkout, 'examples/bike-computer'), project, { recursive: true });
  const read = (path) => readFileSync(join(project, path), 'utf8');
  return {
    home,
    project,
    read,
    /** The position of the `‸` in this stretch of a file. */
    find(path, marked) {
      const start = read(path).indexOf(marked.replace('‸', ''));
      if (start < 0) throw new Error(`${path} has no ${marked}`);
      return new LineIndex(read(path)).positionAt(start + marked.indexOf('‸'));
    },
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }),
  };
}
