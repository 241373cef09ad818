import type { Choices, Span } from '@weft-lang/model';
import type { Language, SourceToken } from '@weft-lang/services';
import { CompletionItemKind } from 'vscode-languageserver';
import type { Cursor } from '../../feature.js';
import { type Embedded, embeddedAt } from '../syntax/embedded.js';
import { stepsOf } from '../syntax/grammar-steps.js';
import { closingOf, matches, type Reading, readingsAfter, sourceOf } from '../syntax/readings.js';
import { itemAround, PLACEHOLDER, type Site, siteAt, tokensBefore } from '../syntax/site.js';
import { templateOf } from '../syntax/template.js';
import { completeCode } from './ignore-codes.js';
import { idAfterKind, statementStarts } from './statement-start.js';
import { keywordSuggestion, type Suggestion, suggestionOf, type Suggestions } from './suggestion.js';

/** The words that start a value, and where each is of use besides in an expression of any type. */
const VALUE_WORDS = new Map<string, Choices['also']>([
  ['true', 'boolean'],
  ['false', 'boolean'],
  ['external', 'external'],
  ['none', 'expression'],
  ['not', 'expression'],
  ['if', 'expression'],
]);

/** The name or the unit that the cursor is in. */
interface Word extends Span {
  typed: string;
  /** Its whole token, with the placeholder for the word. */
  trial: Pick<SourceToken, 'kind' | 'text'>;
}

export function complete(cursor: Cursor, language: Language): Suggestions | undefined {
  const { file, offset } = cursor;
  const site = siteAt(file, language, offset);
  if (!site) return undefined;
  const { token } = site;
  if (token.kind === 'comment' || token.kind === 'outline') {
    const codes = completeCode(cursor);
    if (codes || token.kind === 'comment' || /^\s*\/\//.test(lineBefore(cursor))) return codes;
  }
  if (token.kind !== 'text' && token.kind !== 'outline') return completeInCode(cursor, language, site);
  const embedded = embeddedAt(language, file.text, token.start, offset);
  if (embedded) return completeInText(cursor, language, site, embedded);
  return token.kind === 'outline' ? completeStep(cursor, token) : undefined;
}

function lineBefore({ file, offset }: Cursor): string {
  return file.text.slice(offset - file.lines.positionAt(offset).column + 1, offset);
}

function wordOf({ file, offset }: Cursor, { kind, text, start, end }: SourceToken): Word | undefined {
  const [before, after] = text.split(PLACEHOLDER);
  if (before === '' && /\d[-.]?$/.test(file.text.slice(Math.max(0, start - 2), start)) && kind === 'unit')
    return undefined;
  if (kind === 'unit') {
    const [typed, tail] = [/[^*/·]*$/.exec(before)![0], /^[^*/·^]*/.exec(after)![0]];
    const trial = {
      kind,
      text: before.slice(0, before.length - typed.length) + PLACEHOLDER + after.slice(tail.length),
    };
    return typed.includes('^') ? undefined : { start: offset - typed.length, end: offset + tail.length, typed, trial };
  }
  if (kind !== 'name' || /\d-$/.test(file.text.slice(Math.max(0, start - 2), start))) return undefined;
  const isOpen = before.startsWith('`') && !after.endsWith('`');
  const typed = before.replace(/^`/, '').normalize();
  return { start, end: isOpen ? offset : end, typed, trial: { kind, text: PLACEHOLDER } };
}

/** Asks the model about each text in turn, until one has an answer. */
function ask(cursor: Cursor, language: Language, site: Site, { typed }: Word, texts: string[]): Choices {
  const { project, file, offset } = cursor;
  for (const text of [...new Set(texts)].sort((a, b) => a.length - b.length).slice(0, 3)) {
    const facts = language.read(text);
    const found = project.choices({
      file,
      offset,
      within: itemAround(site),
      text,
      facts,
      placeholder: PLACEHOLDER,
      typed,
    });
    if (found.choices.length > 0 || found.also || found.incomplete) return found;
  }
  return { choices: [], incomplete: false };
}

/** The ways to finish a statement with a word. A word that would be an item's kind is not asked about. */
function endings(readings: Reading[], { trial }: Word): string[] {
  return readings
    .filter(({ token }) => token.form === 'terminal' && token.feature !== 'kind' && matches(token, trial))
    .map(({ rest }) => `${trial.text} ${closingOf(rest)}`);
}

function wordsAmong(readings: Reading[], { also }: Choices): Suggestion[] {
  const words = readings
    .filter(({ token }) => token.form === 'keyword' && /^\p{L}/u.test(token.text))
    .map((reading) => (VALUE_WORDS.has(reading.token.text) ? reading.token.text : templateOf(reading).words))
    .filter((word) => {
      const use = VALUE_WORDS.get(word);
      return !use || use === also || (also === 'expression' && use !== 'external');
    });
  return [...new Set(words)].map(keywordSuggestion);
}

/** @param isKey A colon must follow the name. */
function suggestionsOf(cursor: Cursor, word: Word, { choices }: Choices, isKey = false): Suggestion[] {
  const next = /^[^\S\r\n]*(.?)/.exec(cursor.file.text.slice(word.end, word.end + 100))![1];
  return choices.map(suggestionOf).map((suggestion) => {
    const { label, kind } = suggestion;
    if (isKey && next !== ':') return { ...suggestion, text: `${label}: ` };
    const isCall = kind === CompletionItemKind.Function && next !== '(' && !label.includes('`');
    return isCall ? { ...suggestion, snippet: `${label}($0)` } : suggestion;
  });
}

function completeInCode(cursor: Cursor, language: Language, site: Site): Suggestions | undefined {
  const word = wordOf(cursor, site.token);
  if (!word) return undefined;
  const ids = idAfterKind(cursor, site);
  if (ids) return { span: word, suggestions: ids, incomplete: false, eager: true };

  const { readings, lead } = readingsAt(language, site);
  const texts = endings(readings, word).map((ending) => `${lead} ${ending}`);
  const found = ask(cursor, language, site, word, texts);
  const isKey = isKeyPlace(site, readings);
  const given = isKey ? site.blocks.at(-1)?.keys : undefined;
  const names = suggestionsOf(cursor, word, found, isKey).filter(({ label }) => !given?.has(label));
  if (site.before.length > 0) {
    const suggestions = [...names, ...wordsAmong(readings, found)];
    const eager = names.length > 0 && found.also !== 'expression' && word.trial.kind !== 'unit';
    return { span: word, suggestions, incomplete: found.incomplete, eager: eager && site.before.at(-1)!.text !== ',' };
  }
  // What goes on after the word on its line is kept, so only the word is replaced.
  const isAlone = /^[^\S\r\n]*(?:[\r\n;}]|\/[/*]|$)/.test(cursor.file.text.slice(word.end, word.end + 100));
  const starts = statementStarts(cursor, language, site, readings).map((start) =>
    isAlone ? start : { ...start, text: undefined, snippet: undefined, goesOn: false },
  );
  return { span: word, suggestions: [...names, ...starts], incomplete: found.incomplete, eager: false };
}

/** In a record or a result, where only the name of a field can stand. */
function isKeyPlace({ blocks }: Site, readings: Reading[]): boolean {
  const names = readings.filter(({ token }) => token.text === 'ID');
  return !blocks.at(-1)?.item && names.length > 0 && names.every(({ token }) => token.feature === 'key');
}

/** A mistake in the head of an item must not end completion in its body, so such a head is replaced. */
function readingsAt(language: Language, site: Site): { readings: Reading[]; lead: string } {
  const { file } = stepsOf(language);
  const blocks = site.blocks.map((block) => {
    const { item, head } = block;
    const name = { kind: 'name' as const, text: item?.name ? `\`${item.name.replaceAll('`', '``')}\`` : 'x' };
    return item ? { ...block, head: [head[0], name, head[head.length - 1]] } : block;
  });
  for (const tokens of [tokensBefore(site), tokensBefore({ ...site, blocks })]) {
    const readings = readingsAfter(file, tokens);
    if (readings.length > 0) return { readings, lead: sourceOf(tokens) };
  }
  return { readings: [], lead: '' };
}

function completeInText(cursor: Cursor, language: Language, site: Site, embedded: Embedded): Suggestions | undefined {
  const word = wordOf(cursor, embedded.token);
  const { expression } = stepsOf(language);
  if (!word || !expression) return undefined;
  const isMention = embedded.opening === '[[';
  const inner = readingsAfter(expression, embedded.before);
  const { readings, lead } = readingsAt(language, site);
  const outer = readings.find(({ token }) => token.form === 'terminal' && matches(token, site.token));
  if (!outer) return undefined;

  const texts = (isMention ? [PLACEHOLDER] : endings(inner, word)).map((ending) => {
    const inside = `${sourceOf(embedded.before)} ${ending}`.replaceAll('\n', ' ');
    const part = isMention ? `[[${inside}]]` : `{{ ${inside} }}`;
    return `${lead} ${site.token.kind === 'text' ? `"""${part}"""` : `\n    ${part}\n`} ${closingOf(outer.rest)}`;
  });
  const found = ask(cursor, language, site, word, texts);
  const names = suggestionsOf(cursor, word, found);
  const suggestions = isMention
    ? names.map((name) => ({ ...name, text: name.label + embedded.closing }))
    : [...names, ...wordsAmong(inner, found)];
  return { span: word, suggestions, incomplete: found.incomplete, eager: embedded.before.length === 0 };
}

/** The one word with a meaning in the prose of a step. */
function completeStep(cursor: Cursor, token: SourceToken): Suggestions | undefined {
  const typed = lineBefore(cursor).trimStart();
  if (typed.length < 2 || !'expect'.startsWith(typed) || /^\S/.test(token.text.split(PLACEHOLDER)[1])) return undefined;
  const span = { start: cursor.offset - typed.length, end: cursor.offset };
  return { span, suggestions: [{ ...keywordSuggestion('expect'), text: 'expect: ' }], incomplete: false, eager: false };
}
