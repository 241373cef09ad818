import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

export function digest(data: unknown, digits = 16): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(data)))).slice(0, digits);
}
