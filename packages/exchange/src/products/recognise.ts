import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { decodeText, readBytes } from '@weft-lang/workspace';
import { MAX_BYTES } from '../files/limits.js';

export type VariantsFormat = 'uvl' | 'kconfig' | 'json';

const KCONFIG_LINE = /^(CONFIG_\w+=|# CONFIG_\w+ is not set)/;
/** A `needs.json` has objects within it. */
const TEXT_OR_NESTING = /"(?:[^"\\]|\\.)*"|([{[])/g;

/** Whether a file holds a feature model or the choices of one product. */
export function variantsFormatOf(file: string): VariantsFormat | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  const name = basename(file).toLowerCase();
  if (!stats?.isFile() || stats.size > MAX_BYTES || /\.(csv|tsv|tab|reqifz?|xlsx|xml)$/.test(name)) return undefined;
  const start = decodeText(readBytes(file).subarray(0, 1_000_000)).text.trimStart();
  if (start === '' || start.startsWith('version https://git-lfs')) return undefined;
  if (name.endsWith('.uvl')) return 'uvl';
  if (start.startsWith('{')) return isFlat(start) ? 'json' : undefined;
  if (/(^|[._])(def)?config$|\.conf$|^sdkconfig/.test(name)) return 'kconfig';
  const first = start.split(/[\r\n]+/).find((line) => KCONFIG_LINE.test(line) || !/^\s*(#|$)/.test(line));
  return first && KCONFIG_LINE.test(first) ? 'kconfig' : undefined;
}

function isFlat(json: string): boolean {
  for (const [, bracket] of json.slice(1).matchAll(TEXT_OR_NESTING)) if (bracket) return false;
  return json.includes(':');
}
