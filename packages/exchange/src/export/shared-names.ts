import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText, writeFiles } from '@weft-lang/workspace';
import { RECORDS } from '../delivery/record.js';
import type { Import } from './imports.js';

const HEADING = '// What "weft export --delivery" shares with this partner, one name on each line.';

/** It lies beside the record and not in it, since people may read and edit it. */
function pathOf(root: string, { folder, record }: Import): string {
  return join(root, folder, RECORDS, `${record.name}.shared.txt`);
}

export function readSharedNames(root: string, delivery: Import): string[] {
  const path = pathOf(root, delivery);
  const lines = existsSync(path) ? readText(path).text.split('\n') : [];
  return lines.map((line) => line.trim()).filter((line) => line !== '' && !line.startsWith('//'));
}

export function writeSharedNames(root: string, deliveries: Import[], names: string[]): void {
  const content = `${[HEADING, ...names].join('\n')}\n`;
  writeFiles(
    deliveries.map((delivery) => ({ path: pathOf(root, delivery), content })),
    { force: true },
  );
}
