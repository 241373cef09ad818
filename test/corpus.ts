import { join, resolve } from 'node:path';

/** The folder of real files from other tools, which are not ours to keep in the repository. */
export const corpus = resolve(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../shared/corpus'));
