import { readText } from '../files/read-file.js';
import type { Host } from '../host.js';
import { WeftError } from '../weft-error.js';
import { LOCK_FILE } from './lock.js';

/** Whether the lock is missing or blank although there has been one. Weft itself leaves at least its first line. */
export function hasLostLock(host: Host, root: string): boolean {
  const textOf = (name: string): string | undefined => {
    const path = host.paths.join(root, name);
    return host.files.status(path)?.kind === 'file' ? readText(host, path).text : undefined;
  };
  try {
    const lock = textOf(LOCK_FILE);
    if (lock !== undefined) return lock.trim() === '';
    return /^weft\.lock\s/m.test(textOf('.gitattributes') ?? '') || !!host.git?.hasKnown(root, LOCK_FILE);
  } catch (error) {
    // There is no repository, or no commit yet.
    if (error instanceof WeftError) return false;
    throw error;
  }
}
