import { createHash } from 'node:crypto';
import type { FileInput } from '@weft-lang/model';

/** Stands for all that a project has been given. The rest of a file's facts, and its test cases, follow from its text. */
export function digestOf(files: Iterable<FileInput | undefined>, settings: unknown): string {
  const hash = createHash('sha256').update(JSON.stringify(settings));
  for (const file of files) {
    if (!file) continue;
    const { path, library, language, imports, results, facts, text } = file;
    hash.update(
      JSON.stringify([path, library, language, imports, results && [results.environment], facts.problems, text.length]),
    );
    hash.update(text);
  }
  return hash.digest('hex');
}
