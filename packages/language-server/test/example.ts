import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '../../../examples/bike-computer');

/** The files of the example, by path. */
export const example = new Map(
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(root, join(parentPath, name)).replaceAll('\\', '/'))
    .filter((path) => !path.startsWith('.weft') && !path.startsWith('node_modules/'))
    .sort()
    .map((path) => [path, readFileSync(join(root, path), 'utf8')]),
);

/** `WEFT_FUZZ_SEED` and `WEFT_FUZZ_RUNS` widen the search. */
export function seeded(runs) {
  return { seed: Number(process.env.WEFT_FUZZ_SEED ?? 1), numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? runs) };
}
