import type { Span } from '@weft-lang/model';
import { keywordsMeantBy } from '../hints.js';
import { is, isWord, syntaxProblem, type Token } from '../lexer/token.js';
import { writeName } from '../writing.js';
import { across, after, endsStatement, type Mend, shown, type Site, standIn } from './site.js';

/** The indices of the first and last token of the run around `index` that has no space in it. */
function runAround(tokens: Token[], index: number, belongs: (token: Token) => boolean): [number, number] {
  const joins = (i: number): boolean =>
    i > 0 && i < tokens.length && tokens[i - 1].end === tokens[i].start && belongs(tokens[i - 1]) && belongs(tokens[i]);
  let [from, to] = [index, index];
  while (joins(from)) from--;
  while (joins(to + 1)) to++;
  return [from, to];
}

/** `1,5`, `.5`, `5.`, `1 000`, `3.11.2026`. */
export function* oddNumber(site: Site): Iterable<Mend> {
  const { tokens, failure } = site;
  if (!tokens.slice(0, failure.index).some((token) => !isWord(token) || is(token, 'require'))) return;
  const isPart = (token: Token): boolean => is(token, 'NUMBER') || is(token, ',') || is(token, '.');
  const index = isPart(tokens[failure.index]) ? failure.index : failure.index - 1;
  if (!isPart(tokens[index])) return;
  const run = runAround(tokens, index, isPart);
  while (is(tokens[run[0]], 'NUMBER') && is(tokens[run[0] - 1], 'NUMBER')) run[0]--;
  while (is(tokens[run[1]], 'NUMBER') && is(tokens[run[1] + 1], 'NUMBER')) run[1]++;
  const span = across(tokens[run[0]], tokens[run[1]]);
  const written = site.source(span);
  const mend = (type: string, meant: string, message: string, hint: string, isClear = true): Mend => ({
    tokens: tokens.toSpliced(run[0], run[1] - run[0] + 1, standIn(site, type, span, meant)),
    problem: syntaxProblem(span, message, hint, isClear ? meant : undefined),
  });
  const [pointed, joined] = [written.replaceAll('.', '').replace(',', '.'), written.replace(/[,\s]/g, '')];
  const date = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(written);
  if (date) {
    const meant = `${date[3]}-${date[2].padStart(2, '0')}-${date[1].padStart(2, '0')}`;
    yield mend('DATE', meant, 'A date is written year-month-day', `Write ${meant}.`);
  } else if (/^[1-9]\d{0,2},\d{3}$/.test(written)) {
    yield mend('NUMBER', joined, 'A number cannot hold a comma', `Write ${joined} or ${pointed}.`, false);
  } else if (/^\d{1,3}([,\s]\d{3})+(\.\d+)?$/.test(written) && written[0] !== '0') {
    yield mend('NUMBER', joined, 'A number has no separators between its thousands', `Write ${joined}.`);
  } else if (/^\d+(\.\d{3})*,\d+$/.test(written)) {
    yield mend('NUMBER', pointed, 'A number takes a decimal point, not a comma', `Write ${pointed}.`);
  } else if (/^\.\d+$|^\d+\.$/.test(written)) {
    const meant = written.replace(/^\./, '0.').replace(/\.$/, '');
    yield mend('NUMBER', meant, 'A decimal point needs a digit on each side', `Write ${meant}.`);
  }
}

function hasValue({ tokens, place }: Site): boolean {
  return place !== 'expression' && place !== 'file' && isWord(tokens[0]) && is(tokens[1], ':');
}

/** `3.1.4`, `AC-2(1)`, `SYS 1`, or a name in quotes. */
export function* unquotedName(site: Site): Iterable<Mend> {
  const { tokens, failure } = site;
  if (hasValue(site) || site.place === 'expression' || is(tokens[0], 'require') || is(tokens[0], 'import')) return;
  const named = (from: number, to: number, text: string, message: string, meant = writeName(text)): Mend => {
    const span = across(tokens[from], tokens[to]);
    const hint = meant.startsWith('`')
      ? `Put it in backticks, here and wherever it is used: ${meant}`
      : `Write ${meant}.`;
    return {
      tokens: tokens.toSpliced(from, to - from + 1, standIn(site, 'ID', span, meant)),
      problem: syntaxProblem(span, message, hint, meant),
    };
  };
  const belongs = (token: Token): boolean => !/^(EOL|EOF|STRING|[{},:=[\]]|->)$/.test(token.tokenType.name);
  const stop = tokens[failure.index];
  const { beforeExpression } = site.lexicon.roles();
  const isValue = tokens.slice(0, failure.index).some((token) => is(token, '=') || beforeExpression.has(token.image));
  for (const index of isValue ? [] : [failure.index, 1]) {
    if (!belongs(tokens[index] ?? tokens.at(-1))) continue;
    const [from, to] = runAround(tokens, index, belongs);
    const text = site.source(across(tokens[from], tokens[to]));
    if (writeName(text) === text || text.includes('`') || !/[\p{L}\d]/u.test(text) || /^[.(]|[.(]$/.test(text))
      continue;
    if (text.split('(').length !== text.split(')').length) continue;
    const element = /^(?:List|Array|Set)<([\p{L}\d_]+)>$/iu.exec(text)?.[1];
    if (element) yield named(from, to, text, 'A list type is written with `[]`', `${element}[]`);
    const kind =
      from === 0 && isWord(tokens[to + 1]) ? /^(?:[\p{L}\d_-]+\.)+([\p{L}\d_-]+)$/u.exec(text)?.[1] : undefined;
    if (kind) {
      const span = across(tokens[from], tokens[to]);
      const hint = `For an imported kind, declare \`kind ${kind} extends ${text}\` in a .defs file.`;
      yield {
        tokens: tokens.toSpliced(0, to + 1, standIn(site, 'ID', span, kind)),
        problem: syntaxProblem(span, 'The kind of an item is one name, without a package', hint),
      };
    }
    const odd = /[^\p{L}\p{M}\p{N}_-]/u.exec(text)?.[0];
    const fault = /^\d/.test(text) ? 'start with a digit' : odd ? `hold \`${odd}\`` : 'start or end with `-`';
    yield named(from, to, text, `A name cannot ${fault}, as \`${text}\` does`);
  }
  if (
    site.place !== 'file' &&
    is(tokens[0], 'ID') &&
    keywordsMeantBy(site.hints, tokens[0].image).length < 2 &&
    isWord(tokens[1]) &&
    is(tokens[2], ':')
  ) {
    yield named(0, 1, `${tokens[0].image}-${tokens[1].image}`, 'A name cannot hold a space');
  }
  const isQuoted =
    failure.index === 0 ? site.place === 'block' || is(tokens[1], ':') : is(tokens[failure.index + 1], 'STRING');
  if (is(stop, 'STRING') && isQuoted) {
    yield named(failure.index, failure.index, stop.image.slice(1, -1), 'A name takes no double quotes');
  }
  const title = tokens.findIndex((token) => is(token, 'STRING') && !token.problem);
  const words = tokens.slice(1, Math.max(title, 0));
  if (words.length > 1 && words.length < 5 && words.every((word) => isWord(word) || is(word, 'NUMBER'))) {
    yield named(1, title - 1, words.map(({ image }) => image).join('-'), 'A name cannot hold a space');
  }
}

/** Prose without its quotes, with only one of them, or with quotes inside it. */
export function* unquotedText(site: Site): Iterable<Mend> {
  const { tokens, place } = site;
  const isTitle = !hasValue(site);
  if (place === 'expression' || (isTitle && !isWord(tokens[0])) || site.lexicon.outlines.has(tokens[0].image)) return;
  const startsWithTitle = site.lexicon.roles().titled.has(tokens[0].image);
  const from = startsWithTitle && isTitle ? 1 : 2;
  const prose = tokens.slice(from, -1);
  if (prose.length === 0 || (isTitle && !is(tokens.at(-1), '{') && !site.kinds.has(tokens[0].image))) return;
  if (isTitle && !startsWithTitle && site.lexicon.words.has(tokens[0].image)) return;
  const span = across(prose[0], prose.at(-1)!);
  // The rest of a web address was taken for a comment.
  if (is(prose.at(-1), ':'))
    span.end += /^\/\/\S*|/.exec(site.source({ start: span.end, end: span.end + 2000 }))![0].length;
  const written = site.source(span);
  const quoted = (inner: string, at: Span, message: string, hint?: string): Mend => ({
    tokens: [
      ...tokens.slice(0, from),
      standIn(site, 'STRING', span, `"${' '.repeat(Math.max(written.length - 2, 1))}"`),
      tokens.at(-1)!,
    ],
    problem: syntaxProblem(at, message, hint, `"${inner.replace(/(?<!\\)"/g, '\\"')}"`),
  });
  if (/[\r\n]/.test(written) || (is(prose[0], 'STRING') && prose.length === 1)) return;
  if (is(prose[0], 'STRING')) {
    const isSequence = prose.every((token) => is(token, 'STRING') || is(token, ',') || is(token, '+'));
    if (!written.endsWith('"') || (isSequence && prose[0].end < prose[1].start) || is(prose[1], ',')) return;
    if (is(prose[2], ':') && prose[0].end < prose[1].start) return;
    const hint = 'Write `\\"` for a quote inside text, or put the text in triple quotes.';
    yield quoted(written.slice(1, -1), span, 'A quote inside this text ends it early', hint);
  } else if (written.endsWith('"') && prose.at(-1)!.problem) {
    yield quoted(written.slice(0, -1), span, 'This text has no opening quote');
  } else if (isTitle ? isWord(prose[0]) : looksLikeProse(tokens[0].image, prose, written)) {
    yield quoted(written, span, isTitle ? 'A title needs quotes' : 'Text needs quotes', `Write it as "...".`);
  }
}

function looksLikeProse(attribute: string, prose: Token[], written: string): boolean {
  if (prose.slice(1).some((token, i) => is(token, ':') && prose[i].start > (prose[i - 1]?.end ?? Infinity) && i < 3))
    return false;
  if (attribute === 'text' || attribute === 'rationale') return true;
  if (
    is(prose[0], '[') ||
    is(prose[0], '(') ||
    / [-+*/<>=]=? /.test(written) ||
    /[-+*/<>=(,.]$/.test(written) !== /\w \w.*\.$/.test(written)
  )
    return false;
  const isPlain = (token: Token): boolean =>
    isWord(token) && !/^(and|or|not|if|in|then|else|implies)$/.test(token.image);
  return !/\s|,/.test(written)
    ? prose.length > 1
    : prose.some((token, i) => i > 0 && isPlain(token) && isPlain(prose[i - 1]));
}

/** `requirement "Title"` and `SYS-1 "Title"`. */
export function* missingKindOrName(site: Site): Iterable<Mend> {
  const { tokens, kinds, usualKind, place } = site;
  const [first, second] = tokens;
  if (place === 'block' || place === 'expression' || !is(first, 'ID')) return;
  if (!is(second, 'STRING') && !is(second, '{') && !(kinds.has(first.image) && endsStatement(second))) return;
  if (kinds.has(first.image) || (/^\p{Ll}\D*$/u.test(first.image) && (place === 'file' || is(tokens.at(-1), '{')))) {
    yield {
      tokens: tokens.toSpliced(1, 0, standIn(site, 'ID', after(first), '')),
      problem: syntaxProblem(first, `This ${first.image} has no ID`, `Write it as \`${first.image} ID "Title"\`.`),
    };
  } else if (usualKind && (place === 'file' || is(tokens.at(-1), '{') || /\d$/.test(first.image))) {
    yield {
      tokens: [standIn(site, 'ID', { start: first.start, end: first.start }, usualKind), ...tokens],
      problem: syntaxProblem(
        first,
        `${shown(site, first)} has no kind before it`,
        `Write it as \`${usualKind} ${first.image}\`.`,
      ),
    };
  }
}
