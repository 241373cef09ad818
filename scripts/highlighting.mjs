// Writes each language's TextMate grammar into its package. It needs the compiled packages.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { textMateGrammar } from '@weft-lang/services';
import { builtInLanguages } from '../packages/cli/lib/languages.js';

for (const language of builtInLanguages) {
  const folder = join(import.meta.dirname, '../packages', language.name, 'syntaxes');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${language.name}.tmLanguage.json`),
    `${JSON.stringify(textMateGrammar(language), undefined, 2)}\n`,
  );
}
