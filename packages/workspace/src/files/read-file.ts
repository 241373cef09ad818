import type { Host } from '../host.js';
import { causeOf, placedMessage, WeftError } from '../weft-error.js';
import { decodeText, type Encoding } from './encoding.js';

/** Reads a file that the user named. */
export function readBytes(host: Host, path: string): Uint8Array {
  try {
    return host.files.read(path);
  } catch (error) {
    throw new WeftError(`Cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Reads a text file that the user named, and refuses a binary or damaged one. */
export function readText(host: Host, path: string): { text: string; encoding: Encoding } {
  const { text, encoding, problem } = decodeText(readBytes(host, path));
  if (!problem) return { text, encoding };
  throw new WeftError(placedMessage(path, text, problem), problem.hint);
}
