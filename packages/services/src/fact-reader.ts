import { emptyFacts, type Facts } from '@weft-lang/model';
import type { Language } from './language.js';

/** Reads files into facts. It never throws: a fault in a language's own code becomes a problem of the file. */
export function createFactReader(languages: readonly Language[]): (language: Language, text: string) => Facts {
  return (language, text) => {
    try {
      return language.read(text, languages);
    } catch (error) {
      const message = `The ${language.name} language failed to read this file: ${error instanceof Error ? error.message : String(error)}`;
      const hint = 'This is a fault in the language, not in the file. Please report it to its maintainers.';
      return emptyFacts([{ code: 'syntax', start: 0, end: 0, message, hint }]);
    }
  };
}
