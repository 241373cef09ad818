import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from '@weft-lang/services';
import { expect, it } from 'vitest';
import { languages } from '../../../../test/fixture.js';

const tour = join(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../../../../shared/corpus'), '../tour');

// The tour has no variants.
it.each(languages.filter(({ name }) => name !== 'variants'))(
  "leaves the tour's $extension file as it is, and restores its indentation",
  (language) => {
    const name = readdirSync(tour).find((file) => file.endsWith(language.extension));
    const text = readFileSync(join(tour, name), 'utf8');
    expect(format(language, text)).toEqual({ text });
    expect(format(language, text.replace(/^ +/gm, '$&$&$&'))).toEqual({ text });
  },
);
