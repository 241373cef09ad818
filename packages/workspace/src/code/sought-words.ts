import { type CodeScope, encloses, type Facts } from '@weft-lang/model';

// By which words a file without tags is known to bear on tagged code, before it is parsed.

const WORD = /[\p{L}\p{N}_]+/gu;

/** Words are kept as numbers, since those of every source file stay in memory. A clash costs one needless parse. */
export function hashOf(word: string): number {
  let hash = 0;
  for (let index = 0; index < word.length; index++) hash = (Math.imul(hash, 31) + word.charCodeAt(index)) | 0;
  return hash;
}

export function wordsIn(text: string): Int32Array {
  return Int32Array.from(new Set(text.normalize().match(WORD)), hashOf);
}

/** The longest word of a name or title, apart from the values that a title is given. */
export function keywordOf({ name, within }: CodeScope): string {
  const words = (title: string): string[] => title.replace(/%\w|\$\{[^}]*\}|\$[\w.]+/g, ' ').match(WORD) ?? [];
  const own = words(name);
  return (own.length > 0 ? own : words(within.join(' '))).reduce((a, b) => (b.length > a.length ? b : a), '');
}

/** The names of the tagged tests, those of their classes, and those of the tagged code that is only declared here or is implemented elsewhere. */
export function soughtBy({ code, declarations }: Facts): string[] {
  const { scopes, variables = [], language } = code!;
  const tagged = declarations.flatMap((tag) => (tag.form === 'tag' && tag.scope) || []);
  const isTagged = (scope: CodeScope): boolean => tagged.some((one) => encloses(one, scope) || encloses(scope, one));
  const implemented = scopes.flatMap((scope) => (scope.abstract && isTagged(scope) ? scope.name : []));
  const others = [...scopes, ...variables].flatMap((scope) => {
    const isTest = scope.form === 'test';
    if (!isTest && !scope.bases && !(scope.bodiless && language === 'c')) return [];
    if (!tagged.some((one) => encloses(one, scope) || (isTest && encloses(scope, one)))) return [];
    if (scope.bases && language === 'rust') return [];
    if (scope.bases)
      return scopes.some(({ form }) => form === 'test') || /test/i.test(scope.name) ? [scope.name, ...scope.bases] : [];
    const hasHeirs = isTest && (language === 'python' || language === 'java' || language === 'go');
    return [keywordOf(scope), ...(hasHeirs ? scope.within.slice(-1) : [])];
  });
  return [...implemented, ...others];
}
