import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Scratch } from '../host.js';
import { diskFiles } from './disk-files.js';

export function scratch(name: string): Scratch {
  const folder = join(diskFiles.realPath(tmpdir()) ?? tmpdir(), `${name}-${randomUUID()}`);
  return {
    folder,
    add(path, text) {
      // Other users share the temporary folder.
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      writeFileSync(path, text, { mode: 0o444 });
    },
    dispose: () => rmSync(folder, { recursive: true, force: true }),
  };
}
