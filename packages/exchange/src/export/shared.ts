import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText, writeFiles } from '@weft-lang/workspace';
import { RECORDS } from '../delivery/record.js';
import type { Import } from './imports.js';

// What an answer remembers lies beside the record and not in it, so that an export never rewrites a record.

const HEADINGS = {
  shared: '// What "weft export --delivery" shares with this partner, one name on each line.',
  sent: '// Prints of the items that had values of yours in the last answer. They tell an echo from an edit.',
};

type List = keyof typeof HEADINGS;

function pathOf(root: string, { folder, record }: Import, list: List): string {
  return join(root, folder, RECORDS, `${record.name}.${list}.txt`);
}

function readList(root: string, delivery: Import, list: List): string[] {
  const path = pathOf(root, delivery, list);
  const lines = existsSync(path) ? readText(path).text.split('\n') : [];
  return lines.map((line) => line.trim()).filter((line) => line !== '' && !line.startsWith('//'));
}

function writeList(root: string, deliveries: Import[], list: List, lines: string[]): void {
  const content = `${[HEADINGS[list], ...lines].join('\n')}\n`;
  writeFiles(
    deliveries.map((delivery) => ({ path: pathOf(root, delivery, list), content })),
    { force: true },
  );
}

export function readSharedNames(root: string, delivery: Import): string[] {
  return readList(root, delivery, 'shared');
}

export function writeSharedNames(root: string, deliveries: Import[], names: string[]): void {
  writeList(root, deliveries, 'shared', names);
}

/** By the items' full IDs. */
export function readSentPrints(root: string, delivery: Import): Map<string, string> {
  const lines = readList(root, delivery, 'sent').map((line) => /^(\S+) (.+)$/.exec(line));
  return new Map(lines.flatMap((parts) => (parts ? [[parts[2], parts[1]] as const] : [])));
}

export function writeSentPrints(root: string, deliveries: Import[], sent: Map<string, string>): void {
  writeList(
    root,
    deliveries,
    'sent',
    [...sent].map(([id, prints]) => `${prints} ${id}`),
  );
}
