import type { FileInput } from '@weft-lang/model';

/** Stands for all that a project has been given. The rest of a file's facts, and its test cases, follow from its text. */
export function inputTexts(files: Iterable<FileInput | undefined>, settings: unknown): string[] {
  const texts = [JSON.stringify(settings)];
  for (const file of files) {
    if (!file) continue;
    const { path, library, language, imports, results, tagKinds, facts, text } = file;
    const given = [tagKinds, results && [results.environment, results.kind, results.ignore, results.products]];
    const about = [path, library, language, imports, given, facts.problems, text.length];
    texts.push(JSON.stringify(about), text);
  }
  return texts;
}
