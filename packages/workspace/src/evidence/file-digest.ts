import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { textOfUnits } from '../files/code-units.js';
import type { FileSource } from '../sources/file-source.js';

const LARGEST = 256 * 2 ** 20;
const [CR, LF] = [13, 10];
const LFS_POINTER = /^version https:\/\/git-lfs\.\S+\noid sha256:([\da-f]{64})\nsize \d+\n$/;

/** A hash of a file's content that is the same in every checkout. Nothing, if there is no such file to read. */
export function digestOfFile(source: FileSource, path: string): string | undefined {
  const real = source.realPath(path);
  const status = real === undefined ? undefined : source.status(real);
  if (status?.kind !== 'file') return undefined;
  if (status.size > LARGEST) return `${status.size} bytes`;
  let content: Uint8Array | string;
  try {
    content = source.read(real!);
  } catch {
    return undefined;
  }
  const bytes = withUnixLineEnds(typeof content === 'string' ? utf8ToBytes(content) : content);
  // A commit holds only a pointer to a file that Git LFS keeps, and that has the same hash.
  const pointer = bytes.length < 200 && LFS_POINTER.exec(textOfUnits(bytes));
  return pointer ? pointer[1] : bytesToHex(sha256(bytes));
}

export function digestOfAll(digests: string[]): string {
  return bytesToHex(sha256(utf8ToBytes(digests.toSorted().join('\n'))));
}

/** Git may check a text file out with CRLF. Like git, this takes a file with a zero byte for binary. */
function withUnixLineEnds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CR) || bytes.subarray(0, 8000).includes(0)) return bytes;
  return bytes.filter((byte, index) => byte !== CR || bytes[index + 1] !== LF);
}
