import { listed } from '@weft-lang/model/prose';
import { keywordsMeantBy } from '../hints.js';
import { is, isWord, syntaxProblem, type Token } from '../lexer/token.js';
import { across, after, endsStatement, type Mend, shown, type Site, standIn } from './site.js';

export function* wrongSign(site: Site): Iterable<Mend> {
  const { tokens, failure } = site;
  const { topLevel, members } = site.lexicon;
  const swap = (index: number, meant: string, message: string, hint?: string): Mend => ({
    tokens: tokens.with(index, standIn(site, meant, tokens[index])),
    problem: syntaxProblem(tokens[index], message, hint, meant),
  });
  for (const index of [failure.index, failure.index - 1]) {
    const [before, token] = [tokens[index - 1], tokens[index]];
    if (!before) continue;
    if (is(token, '=') && !is(tokens[0], 'require')) {
      const mend = swap(index, ':', `${shown(site, before)} takes \`:\`, not \`=\``);
      yield { ...mend, problem: { ...mend.problem, start: before.end } };
    }
    if (is(token, '=')) {
      const mend = swap(index, '==', 'Write `==` to compare two values, not `=`');
      yield mend;
      yield { ...mend, tokens: mend.tokens.map((t, i) => (i > index && is(t, '=') ? standIn(site, '==', t) : t)) };
    }
    if (is(token, ':') && index > 1) {
      const mend = swap(
        index,
        '=',
        `The value of ${shown(site, before)} follows \`=\`, not \`:\``,
        'A colon gives a type.',
      );
      yield { ...mend, problem: { ...mend.problem, replacement: before.end === token.start ? ' =' : '=' } };
    }
    // A colon after the first word makes an attribute, whatever the word is.
    // In an item, `word name: Type` is a member with a wrong keyword, though `word name extends Type` would parse.
    const isRightColon = is(token, ':') && (index === 1 || (index === 2 && site.place === 'item'));
    const meant = !token || isRightColon ? [] : keywordsMeantBy(site.hints, token.image);
    for (const keyword of meant.filter((word) => !topLevel.has(word) && !members.has(word))) {
      yield swap(index, keyword, `Write \`${keyword}\` here, not ${shown(site, token)}`);
    }
    if (is(token, '=>') || is(token, '>') || token?.image === 'to') {
      yield swap(index, '->', `Write \`->\` here, not ${shown(site, token)}`);
    }
    if (is(token, '=>')) yield swap(index, '>=', 'Write `>=` for "at least", not `=>`');
  }
}

export function* missingSign(site: Site): Iterable<Mend> {
  const { tokens, failure, place } = site;
  const [first, second] = tokens;
  const insert = (index: number, sign: string, problem: Mend['problem']): Mend => ({
    tokens: tokens.toSpliced(index, 0, standIn(site, sign, after(tokens[index - 1]))),
    problem,
  });
  const colon = (index: number): Mend => {
    const name = tokens[index - 1];
    const written = site.source(name);
    const mayBeLink =
      place === 'item' && index === 1 && !site.attributes.has(name.image) && /^\p{Lu}/u.test(second.image);
    const extension = index === 1 && !site.attributes.has(name.image) ? site.foreignExtension?.() : undefined;
    const move =
      extension && `If \`${name.image}\` is not an attribute, move the line to a file whose name ends in ${extension}.`;
    const hint = move ?? (mayBeLink ? linksHint(site) : undefined);
    return insert(
      index,
      ':',
      syntaxProblem(name, `A \`:\` is missing after ${shown(site, name)}`, hint, `${written}:`),
    );
  };
  if (site.lexicon.outlines.has(first.image) && !is(second, 'STRING')) return;
  const isLink = site.lexicon.links.has(first.image);
  // An ID such as `T-1` is far more likely to start a result or a transition than to name an attribute.
  const mayBeAttribute = place !== 'item' || !/^\p{Lu}.*\d$/u.test(first.image);
  if (
    place !== 'file' &&
    isWord(first) &&
    !isLink &&
    !is(first, 'require') &&
    mayBeAttribute &&
    !endsStatement(second)
  ) {
    if (!site.lexicon.members.has(first.image) || failure.index < 2) yield colon(1);
  }
  const before = tokens[failure.index - 1];
  if (!before) return;
  if (failure.index === 2 && isWord(tokens[2]) && site.lexicon.roles().definers.has(first.image)) yield colon(2);
  for (const { name } of failure.expected.length === 1 ? failure.expected : []) {
    if (name === ':') {
      if (mayBeAttribute) yield colon(failure.index);
    } else if (name === ')' || name === ']') {
      const opener = unclosed(tokens, failure.index);
      if (!opener) continue;
      const message = `This \`${opener.image}\` is never closed`;
      const mend = insert(
        failure.index,
        name,
        syntaxProblem(opener, message, `Add \`${name}\` after ${shown(site, before)}.`),
      );
      if (endsStatement(tokens[failure.index]) || is(tokens[failure.index], '='))
        yield { ...mend, isGuess: endsStatement(tokens[failure.index]) };
    } else if (!/^[A-Z{]/.test(name) && !(is(before, ')') && is(tokens[failure.index], '{'))) {
      const message = `\`${name}\` is missing after ${shown(site, before)}`;
      yield insert(failure.index, name, syntaxProblem(after(before), message, undefined, ` ${name}`));
    }
  }
}

export function linksHint({ lexicon: { links, followers } }: Site): string {
  const names = [...links].map((word) => `\`${followers.has(word) ? `${word} ${followers.get(word)}` : word}\``);
  return `The links are ${listed(names, 'and', 20)}. A project adds its own as attributes.`;
}

export function unclosed(tokens: Token[], before: number): Token | undefined {
  let depth = 0;
  return tokens.findLast(
    (token, i) =>
      i < before && (depth += is(token, ')') || is(token, ']') ? 1 : is(token, '(') || is(token, '[') ? -1 : 0) < 0,
  );
}

/** `refines: G-1, G-2`, `refines [G-1]`, `refines "G-1"`, `refines G-1 and G-2`. */
export function* linkWrittenAsValue(site: Site): Iterable<Mend> {
  const { tokens, lexicon, failure } = site;
  if (!lexicon.links.has(tokens[0].image)) return;
  const count = lexicon.followers.has(tokens[0].image) ? 2 : 1;
  const [link, next, last] = [across(tokens[0], tokens[count - 1]), tokens[count], tokens.at(-2)!];
  const hint = `Write it as \`${site.source(link)} A, B\`.`;
  if (is(next, ':'))
    yield { tokens: tokens.toSpliced(count, 1), problem: syntaxProblem(next, 'A link takes no colon', hint, '') };
  if (is(next, '[') && is(last, ']')) {
    const inner = site.source({ start: next.end, end: last.start }).trim();
    const problem = syntaxProblem(across(next, last), 'The targets of a link take no brackets', hint, inner);
    yield { tokens: tokens.filter((token) => token !== next && token !== last), problem };
  }
  const isQuoted = (token: Token, i: number): boolean => is(token, 'STRING') && !is(tokens[i - 1], 'external');
  const quoted = tokens.find(isQuoted);
  if (quoted) {
    const unquoted = quoted.image.slice(1, -1);
    yield {
      tokens: tokens.flatMap((token, i) => (isQuoted(token, i) ? [standIn(site, 'external', token), token] : token)),
      problem: syntaxProblem(
        quoted,
        'The target of a link is a name, not text',
        `Remove the quotes, or write \`external ${quoted.image}\` for something outside the project.`,
        /^[A-Za-z_][\w.-]*$/.test(unquoted) ? unquoted : `external ${quoted.image}`,
      ),
    };
  }
  const stop = tokens[failure.index];
  if (is(stop, 'and')) {
    const span = { start: tokens[failure.index - 1].end, end: stop.end };
    const problem = syntaxProblem(span, 'The targets of a link are separated by commas', hint, ',');
    yield { tokens: tokens.map((token) => (is(token, 'and') ? standIn(site, ',', token) : token)), problem };
  }
}

export function* listWithoutBrackets(site: Site): Iterable<Mend> {
  const { tokens, failure } = site;
  if (!is(tokens[failure.index], ',') || endsStatement(tokens[failure.index + 1])) return;
  const from = tokens.findLastIndex((token, i) => i < failure.index && (is(token, ':') || is(token, '='))) + 1;
  if (from === 0) return;
  const span = across(tokens[from], tokens.at(-2)!);
  const list = [
    standIn(site, '[', { ...span, end: span.start }),
    ...tokens.slice(from, -1),
    standIn(site, ']', after(span)),
  ];
  yield {
    tokens: [...tokens.slice(0, from), ...list, tokens.at(-1)!],
    problem: syntaxProblem(
      span,
      'A list needs brackets',
      'Write several values as `[a, b]`.',
      `[${site.source(span)}]`,
    ),
  };
}

/** A `;` before it would make the whole item depend on the condition. */
function misplacedCondition({ tokens, failure }: Site): Mend {
  const hint =
    'It may follow a link, a part or a connection. On a line of its own it covers the whole item. In a formula, write `A implies ...` or `if A then ... else ...`.';
  return {
    tokens: [...tokens.slice(0, failure.index), tokens.at(-1)!],
    problem: syntaxProblem(tokens[failure.index], 'This line cannot end in a `when`', hint),
  };
}

export function* missingSeparator(site: Site): Iterable<Mend> {
  const { tokens, failure, lexicon } = site;
  const [before, token, next] = [tokens[failure.index - 1], tokens[failure.index], tokens[failure.index + 1]];
  if (!before || endsStatement(token)) return;
  const startsMember = (index: number): boolean =>
    isWord(tokens[index]) &&
    (is(tokens[index + 1], ':') || is(tokens[index + 1], '=') || lexicon.members.has(tokens[index].image));
  const hint = 'Give each a line of its own, or put `;` between them.';
  if (is(token, 'when') && site.place !== 'file' && next && (isWord(next) || is(next, '(')))
    return yield misplacedCondition(site);
  const message = 'This line holds two members with nothing to end the first';
  if (
    site.place !== 'expression' &&
    site.place !== 'file' &&
    next &&
    !endsStatement(next) &&
    startsMember(failure.index)
  ) {
    const problem = syntaxProblem(after(before), message, hint, ';');
    yield { tokens: tokens.toSpliced(failure.index, 0, standIn(site, 'EOL', after(before))), problem };
  }
  if (is(token, ',') && next && startsMember(failure.index + 1)) {
    const problem = syntaxProblem(token, 'A comma does not separate members', hint, ';');
    yield { tokens: tokens.with(failure.index, standIn(site, 'EOL', token)), problem };
  }
  if (is(token, ':') && failure.index > 2 && is(before, 'ID') && is(tokens[failure.index - 2], ',')) {
    const comma = tokens[failure.index - 2];
    const problem = syntaxProblem(comma, 'A comma does not separate members', hint, ';');
    yield { tokens: tokens.with(failure.index - 2, standIn(site, 'EOL', comma)), problem };
  }
  if (!isWord(token) && !is(token, 'STRING') && !is(token, 'NUMBER')) return;
  const problem = syntaxProblem(after(before), `A comma is missing before ${shown(site, token)}`, undefined, ',');
  yield { tokens: tokens.toSpliced(failure.index, 0, standIn(site, ',', after(before))), problem };
  const isPlain = (other: Token | undefined): boolean => is(other, 'ID') || is(other, 'STRING');
  const lacksComma = (i: number): boolean => i >= failure.index && isPlain(tokens[i]) && isPlain(tokens[i - 1]);
  yield {
    tokens: tokens.flatMap((t, i) => (lacksComma(i) ? [standIn(site, ',', after(tokens[i - 1])), t] : t)),
    problem,
  };
}

export function* straySign(site: Site): Iterable<Mend> {
  const { tokens, failure } = site;
  for (const index of [failure.index, failure.index - 1]) {
    const token = tokens[index];
    if (!token || !/^(UNKNOWN|[,:=)\]]|\.)$/.test(token.tokenType.name)) continue;
    // Without its last sign a half-typed line may parse, but the sign is not what is wrong with it.
    const isLast = endsStatement(tokens[index + 1] ?? token);
    if (index < failure.index && (is(token, '.') || is(token, ')') || is(token, ']') || isLast)) continue;
    // `requirement R-1:` with indented lines below lacks its braces.
    if (isLast && is(token, ':')) continue;
    const message = is(token, ')') || is(token, ']') ? 'closes nothing' : 'does not belong here';
    const invisible = /^[\p{C}]/u.test(token.image) && token.image.codePointAt(0)!.toString(16).toUpperCase();
    const subject = invisible
      ? `The invisible character U+${invisible.padStart(4, '0')}`
      : `This ${shown(site, token)}`;
    yield {
      tokens: tokens.toSpliced(index, 1),
      problem: syntaxProblem(token, `${subject} ${message}`, 'Remove it.', ''),
    };
  }
}
