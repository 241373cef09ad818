import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, weft } from './weft.js';

const corpus = join(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../../../shared/corpus'), 'variants');

it.each(JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')))(
  'gives the published figures of $file',
  async ({ file, expected }) => {
    const root = folderWith({ 'weft.json': '{}' });
    expect((await weft(root, 'import', join(corpus, file), '--out', '.')).status).toBe(0);
    const { options, core, dead, configurations } = JSON.parse(
      (await weft(root, 'variants', '--format', 'json')).stdout,
    );
    expect({ features: options.length, core: core.length, dead: dead.length, configurations }).toEqual(expected);
    expect((await weft(root, 'check', '--strict')).status).toBe(0);
    expect((await weft(root, 'fmt', '--check')).status).toBe(0);
  },
);
