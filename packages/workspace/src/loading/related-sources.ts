import type { CodeScope, SourceCode } from '@weft-lang/model';
import { extensionOf, languageNameOf } from '../code/parsers.js';
import { hashOf, keywordOf, soughtBy, wordsIn } from '../code/sought-words.js';
import type { FactSource } from '../facts/fact-source.js';
import { readDecoded } from '../sources/file-source.js';
import type { Content } from './file-contents.js';
import type { PlacedFile } from './placed-file.js';

// Both are kept for as long as a file's content is the same object, which is as long as the file stays the same.
const words = new WeakMap<Content, Int32Array>();
const parsed = new WeakMap<Content, Content>();

/**
 * Sets `related` for the source files without tags that bear on tagged code: they have the body of a tagged declaration,
 * a namesake of a tagged test, a class that inherits one, or the implementation of a tagged method. Only a file that has such a name in it is parsed.
 */
export async function relateSources(sources: PlacedFile[], facts: FactSource): Promise<void> {
  for (const file of sources) file.related = undefined;
  const tagged = sources.flatMap(({ content }) => (content.facts.code?.language ? content.facts : []));
  for (const language of new Set(tagged.map(({ code }) => code!.language))) {
    const own = tagged.filter(({ code }) => code!.language === language);
    const sought = new Set(own.flatMap(soughtBy).map(hashOf));
    const isSought = (word: string): boolean => sought.has(hashOf(word));
    const bears = (scope: CodeScope): boolean =>
      scope.form === 'test' ||
      (scope.form === 'class' && language !== 'c') ||
      (!scope.bodiless && isSought(keywordOf(scope)));
    const others = sources.filter(({ real, content }) => !content.facts.code && languageNameOf(real) === language);
    const known = own.flatMap(({ code }) => code!.scopes);
    // An heir may have heirs of its own, and a base may have bases.
    for (let size = 0; size < sought.size;) {
      size = sought.size;
      for (const file of others) {
        if (file.related || !wordsOf(file).some((word) => sought.has(word))) continue;
        const content = await withCode(file, facts);
        const { scopes = [], variables = [] } = content.facts.code ?? {};
        if (!scopes.some(bears) && !variables.some(bears)) continue;
        file.related = content;
        for (const scope of scopes) known.push(scope);
      }
      for (const { name, bases, bodiless, within } of known) {
        if (language === 'c' && bodiless && within.length > 1 && isSought(within.at(-1)!)) sought.add(hashOf(name));
        if (language === 'rust') break;
        if (bases?.some(isSought)) sought.add(hashOf(name));
        if (bases && isSought(name)) for (const base of bases) sought.add(hashOf(base));
      }
    }
  }
}

function textOf({ source, real, content }: PlacedFile): string {
  if (content.facts.problems.some(({ code }) => code !== 'malformed-tag')) return '';
  try {
    return content.text || readDecoded(source, real).text;
  } catch {
    // It was read a moment ago. If it has gone since, the next update says so.
    return '';
  }
}

function wordsOf(file: PlacedFile): Int32Array {
  if (!words.has(file.content)) words.set(file.content, wordsIn(textOf(file)));
  return words.get(file.content)!;
}

async function withCode(file: PlacedFile, facts: FactSource): Promise<Content> {
  const { real, content } = file;
  if (parsed.has(content)) return parsed.get(content)!;
  const text = textOf(file);
  const { code } = await facts.remember<{ code?: SourceCode }>(`outline ${extensionOf(real)}`, [text], async () =>
    (await import('../code/tag-scopes.js')).codeFor(real, text),
  );
  return parsed.set(content, { text, facts: { ...content.facts, code } }).get(content)!;
}
