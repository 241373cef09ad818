import { randomUUID } from 'node:crypto';
import type { WorkspaceOptions } from '@weft-lang/workspace';

/** A hash of the sources, which the bundler puts in. */
declare const WEFT_BUILD: string | undefined;

const bundled = typeof WEFT_BUILD === 'string';

// Unbundled code may have changed since the last run, so it trusts only the cache entries of its own process.
const build = bundled ? WEFT_BUILD : randomUUID();

/** @param cache Whether to read and write the cache, or to do neither. By default it is only read. */
export function acceleration(cache?: boolean): Pick<WorkspaceOptions, 'cache' | 'worker'> {
  return {
    cache: cache === false ? undefined : { build, write: cache === true },
    worker: bundled ? new URL('fact-worker.js', import.meta.url) : undefined,
  };
}
