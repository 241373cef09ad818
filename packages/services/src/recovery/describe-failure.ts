import { syntaxLimits } from '@weft-lang/common';
import type { Problem, Span } from '@weft-lang/model';
import { listed, withArticle } from '@weft-lang/model/prose';
import { exampleOf, keywordsMeantBy, type SyntaxHints } from '../hints.js';
import { is, isWord, syntaxProblem } from '../lexer/token.js';
import { closestKeyword } from './keyword-mistakes.js';
import { linksHint, unclosed } from './punctuation-mistakes.js';
import { across, after, endsStatement, shown, type Site, standIn } from './site.js';

const commonHints: SyntaxHints = {
  examples: { package: 'package vehicle.brakes', import: 'import "../vendor/motor.req" as motor' },
};

const terminalNames = new Map(
  Object.entries({ ID: 'a name', STRING: 'text in quotes', NUMBER: 'a number', DATE: 'a date', EOL: 'a new line' }),
);

/** What was wanted, in the user's words: `a value`, not the tokens that can start one. */
function wanted({ tokens, lexicon, failure: { expected, rule, property } }: Site): string {
  const names = new Set(expected.map(({ name }) => name));
  if (names.has('NUMBER') && names.has('('))
    return property === 'condition' || property === 'guard' ? 'a condition' : 'a value';
  if (rule?.startsWith('Type')) return 'a type';
  if (names.has('external')) return 'the name of an item';
  if (property === 'title' || (names.has('STRING') && lexicon.roles().titled.has(tokens[0].image)))
    return 'a title in quotes';
  if (names.has('OUTLINE')) return 'a new line';
  const words = [...names].map(
    (name) => terminalNames.get(name) ?? (/^[A-Z_]+$/.test(name) ? withArticle(name.toLowerCase()) : `\`${name}\``),
  );
  return words.length > 4 && names.has('ID') ? 'a name' : listed(words, 'or');
}

function exampleHint({ hints }: Site, keyword: string): string | undefined {
  const example = exampleOf(hints, keyword) ?? exampleOf(commonHints, keyword);
  return example && `For example: \`${example}\``;
}

function hintFor(site: Site): string | undefined {
  const [first, second] = site.tokens;
  const example = is(second, ':') ? undefined : exampleHint(site, first.image);
  if (example) return example;
  return site.kinds.has(first.image) && site.place !== 'block'
    ? `Write it as \`${first.image} ID "Title" { ... }\`.`
    : undefined;
}

/** Says what is wrong with a statement for which there is no mend. */
export function describeFailure(site: Site): Problem {
  const { tokens, failure, place } = site;
  const [first, token] = [tokens[0], tokens[failure.index]];
  const before = tokens.findLast((earlier, i) => i < failure.index && earlier.end > earlier.start);
  if (failure.limit) return describeLimit(failure.limit, token);
  const outline = outlineKeywordOf(site);
  if (outline && outline !== first.image) {
    return syntaxProblem(first, `${shown(site, first)} is not a keyword`, `Did you mean \`${outline}\`?`, outline);
  }
  if (outline) {
    const hint = `Write \`${outline}:\` alone, and each step on an indented line below it.`;
    return syntaxProblem(first, `\`${outline}\` takes a colon, and then a new line`, hint);
  }
  const meant = keywordsMeantBy(site.hints, first.image);
  if (meant.length > 1 && meant.every((keyword) => site.lexicon.words.has(keyword))) {
    const choices = listed(
      meant.map((keyword) => `\`${keyword}\``),
      'or',
    );
    const message = `${capitalised(withArticle(first.image))} starts with ${choices}`;
    return syntaxProblem(first, message, exampleHint(site, meant[0]));
  }
  if (
    place === 'item' &&
    tokens.length === 4 &&
    isProse(site) &&
    /^\p{Ll}/u.test(first.image) &&
    /\d$/.test(tokens[2].image)
  ) {
    const words = across(first, tokens[1]);
    return syntaxProblem(words, `${shown(site, words)} is not a link`, linksHint(site));
  }
  if (place !== 'expression' && isProse(site)) {
    const hint = 'Start a comment with `//`, or put it in an item as `text: "..."`.';
    return syntaxProblem(across(first, tokens.at(-2)!), 'Prose cannot stand here on its own', hint);
  }
  const keywords = failure.index > 0 && failure.index < 4 && place === 'item' ? fittingKeywords(site) : [];
  if (keywords.length > 0) {
    const message = `${listed(keywords, 'or')} must follow ${shown(site, tokens[0])}`;
    return syntaxProblem(endsStatement(tokens[1]) ? first : tokens[1], message);
  }
  const hint = hintFor(site) ?? placeHint(site);
  if (!before) {
    if (endsStatement(token)) return syntaxProblem(token, 'A value is missing here');
    const what = place === 'expression' ? 'A value' : place === 'file' ? 'A declaration' : 'A line here';
    return syntaxProblem(token, `${what} cannot start with ${shown(site, token)}`, hint);
  }
  if (failure.index === 1 && endsStatement(token) && is(first, 'ID') && !hintFor(site)) {
    return syntaxProblem(first, `${shown(site, first)} cannot stand alone`, hint);
  }
  if (failure.expected.some(({ name }) => name === 'EOL')) {
    const advice = is(before, 'UNIT')
      ? 'A unit has no spaces in it, and an operator between quantities has one on each side.'
      : hint;
    return syntaxProblem(token, `${shown(site, token)} cannot follow ${shown(site, before)}`, advice);
  }
  const opener = endsStatement(token) && is(before, ',') ? unclosed(tokens, failure.index) : undefined;
  if (opener) return syntaxProblem(opener, `This \`${opener.image}\` is never closed`);
  const what = capitalised(wanted(site));
  const isSign = is(before, ':') || is(before, '.');
  const previous = shown(site, isSign && failure.index > 1 ? across(tokens[failure.index - 2], before) : before);
  if (endsStatement(token) || (is(token, '{') && !what.startsWith('`'))) {
    const reserved =
      (is(before, 'not') || is(before, 'if')) && `To use \`${before.image}\` as a name, put it in backticks.`;
    const values =
      is(before, ':') && failure.index === 2 && place === 'item'
        ? 'Text stands in quotes, and a list in brackets: `[a, b]`.'
        : undefined;
    return syntaxProblem(before, `${what} is missing after ${previous}`, reserved || (values ?? hintFor(site)));
  }
  return syntaxProblem(token, `${what} must follow ${previous}, not ${shown(site, token)}`, hintFor(site));
}

function capitalised(text: string): string {
  return text.replace(/^./, (letter) => letter.toUpperCase());
}

/** The keywords with which the statement would parse, put in second place: `passed` in `T-1 ok`. */
function fittingKeywords(site: Site): string[] {
  const [first, second] = site.tokens;
  if (!is(first, 'ID') || !/^\p{Lu}/u.test(first.image) || !(isWord(second) || endsStatement(second))) return [];
  const fits = (word: string): boolean =>
    site.fits(site.tokens.toSpliced(1, isWord(second) ? 1 : 0, standIn(site, word, after(first))));
  const keywords = [...site.lexicon.connectives].filter(fits).map((word) => `\`${word}\``);
  return keywords.length < 6 ? keywords : [];
}

function placeHint({ place, failure }: Site): string | undefined {
  if (failure.index > 1) return undefined;
  if (place === 'file') return 'An item is written as `kind ID "Title" { ... }`.';
  return place === 'item' ? 'An attribute is written as `name: value`, and a link as `see SYS-1`.' : undefined;
}

/** `steps`, for a statement that starts with that word, or with a slip for it and only a colon. */
export function outlineKeywordOf({ tokens, lexicon, place }: Site): string | undefined {
  const [first, second, third] = tokens;
  if (place !== 'item' || lexicon.outlines.has(first.image)) return place === 'item' ? first.image : undefined;
  return is(second, ':') && endsStatement(third) ? closestKeyword(first.image, lexicon.outlines) : undefined;
}

export function isProse({ tokens, lexicon, kinds }: Site): boolean {
  const [first] = tokens;
  if (lexicon.words.has(first.image) || kinds.has(first.image) || is(tokens.at(-1), '{')) return false;
  if (is(tokens[1], '.') && tokens[2]?.start === tokens[1].end && isWord(tokens[2])) return false;
  const isBullet = is(first, '-') || is(first, '*');
  const words = tokens.slice(isBullet ? 1 : 0, 4).filter((token) => !endsStatement(token));
  return (
    words.length > (isBullet ? 0 : 2) &&
    words.every((word) => isWord(word) || is(word, '.') || is(word, 'NUMBER')) &&
    isWord(words[0])
  );
}

export function describeLimit(limit: 'brackets' | 'prefixes', { start, end }: Span): Problem {
  const what = limit === 'brackets' ? 'Brackets and braces nest' : 'Operators nest';
  return { code: 'limit-exceeded', start, end, message: `${what} more than ${syntaxLimits[limit]} deep here` };
}
