import { statSync } from 'node:fs';
import { decodeText, encodeText, readBytes } from '@weft-lang/workspace';
import { decodeAs } from '../files/code-pages.js';
import { MAX_BYTES } from '../files/limits.js';

/** The content of a file, if it is XML whose root is that of the Open-PSA format. */
export function readIfOpenPsa(file: string, encoding: string | undefined): Uint8Array | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MAX_BYTES) return undefined;
  const bytes = readBytes(file);
  const start = decodeText(bytes.subarray(0, 65_536)).text.replace(/<!--[^]*?(-->|$)/g, '');
  if (!/^\s*(<[?!][^>]*>\s*)*<(\w+:)?(opsa-mef|open-psa)[\s/>]/.test(start)) return undefined;
  return encoding === undefined ? bytes : encodeText(decodeAs(bytes, encoding).text, 'utf-8-bom');
}
