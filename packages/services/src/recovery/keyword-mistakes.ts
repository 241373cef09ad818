import { closestName } from '@weft-lang/model';
import { keywordsMeantBy } from '../hints.js';
import { is, isWord, syntaxProblem } from '../lexer/token.js';
import { across, after, type Mend, shown, type Site, standIn } from './site.js';

/** Also finds `verify` for `verifies`, `Refines`, and `depends_on` for a phrase. */
export function closestKeyword(written: string, keywords: Iterable<string>): string | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, '').replace(/y$/, 'ies');
  const all = [...keywords].filter((keyword) => keyword !== written);
  return all.find((keyword) => bare(keyword) === bare(written)) ?? closestName(written, all);
}

export function* misspeltKeyword(site: Site): Iterable<Mend> {
  const { tokens, failure, lexicon, place } = site;
  const leading = [...lexicon.words.keys()].filter((word) =>
    place === 'file' ? lexicon.topLevel.has(word) : place === 'item' ? lexicon.members.has(word) : true,
  );
  const phrases = [...lexicon.followers].map((words) => words.join(' '));
  for (const index of new Set([0, failure.index, 1, failure.index - 1])) {
    const token = tokens[index];
    if (!token || !(is(token, 'ID') || is(token, 'UNIT')) || (index === 0 && site.kinds.has(token.image))) continue;
    const known = keywordsMeantBy(site.hints, token.image);
    // Which of several is meant cannot be guessed.
    if (known.length > 1) continue;
    const meant =
      index === 0 && leading.includes(known[0])
        ? known[0]
        : closestKeyword(token.image, index === 0 ? [...leading, ...phrases] : lexicon.connectives);
    if (!meant) continue;
    yield {
      tokens: tokens.toSpliced(index, 1, ...meant.split(' ').map((word) => standIn(site, word, token))),
      problem: syntaxProblem(token, `${shown(site, token)} is not a keyword`, `Did you mean \`${meant}\`?`, meant),
    };
  }
}

/** `depends Battery`, `applicable to Bench`. */
export function* incompletePhrase(site: Site): Iterable<Mend> {
  const [first, second] = site.tokens;
  const follower = site.lexicon.followers.get(first.image);
  if (!follower || is(second, follower)) return;
  const phrase = `${first.image} ${follower}`;
  const message = `\`${first.image}\` is always followed by \`${follower}\``;
  const hint = `Write \`${phrase}\`.`;
  yield {
    tokens: site.tokens.toSpliced(1, 0, standIn(site, follower, after(first))),
    problem: syntaxProblem(first, message, hint, phrase),
  };
  if (!isWord(second)) return;
  yield {
    tokens: site.tokens.with(1, standIn(site, follower, second)),
    problem: syntaxProblem(across(first, second), message, hint, phrase),
  };
}

/** `mass = 18 g` in a component, a comparison on a line of its own, `"Power" {`. */
export function* missingKeyword(site: Site): Iterable<Mend> {
  const { tokens, lexicon, attributes, place } = site;
  const [first, second] = tokens;
  const defines = isWord(first) && !attributes.has(first.image) && tokens.some((token) => is(token, '='));
  const compares = !is(second, ':') && tokens.some(({ image }) => /^([<>]=?|[=!]=)$/.test(image));
  const { titled, definers } = lexicon.roles();
  const keywords = [
    ...[...lexicon.followers].filter(([, follower]) => is(first, follower)).map(([keyword]) => keyword),
    ...(is(first, 'STRING') && is(second, '{') ? [...titled].filter((word) => lexicon.members.has(word)) : []),
    ...(defines ? definers : []),
    ...(compares && !is(first, 'require') && (!isWord(first) || !isWord(second) || is(first, 'not'))
      ? ['require']
      : []),
  ];
  for (const keyword of place === 'expression' ? [] : keywords) {
    const definesInFile = definers.has(keyword) && lexicon.topLevel.has(keyword);
    if (!lexicon.words.has(keyword) || definesInFile !== (defines && place === 'file')) continue;
    const message = `\`${keyword}\` is missing before ${shown(site, first)}`;
    yield {
      tokens: [standIn(site, keyword, { start: first.start, end: first.start }), ...tokens],
      problem: syntaxProblem(first, message, undefined, `${keyword} ${site.source(first)}`),
    };
  }
}
