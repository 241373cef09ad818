// Our parser stands on the internals of Chevrotain and Langium. Here its trees are compared with those of Langium's
// parser, which has its own lookahead, tree building and defaults. Only the scanner and the converter of values are shared.
import { createWeftServices } from '@weft-lang/services';
import fc from 'fast-check';
import { createLangiumParser } from 'langium';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { createLexicon } from '../../packages/services/src/lexer/lexicon.js';
import { parseFile } from '../../packages/services/src/parser/parse.js';
import { runningRules } from '../../packages/services/src/parser/internals.js';
import { TreeParser } from '../../packages/services/src/parser/tree-parser.js';
import { Placement } from '../../packages/services/src/recovery/placement.js';
import { features } from './grammar-features.js';
import { pluginOf } from './plugins.js';
import { filesIn, languages } from './reading.js';

const numRuns = Number(process.env.WEFT_FUZZ_RUNS ?? 150);
const seed = Number(process.env.WEFT_FUZZ_SEED ?? 1);
const root = join(import.meta.dirname, '../..');
const readText = (path) => readFileSync(join(root, path), 'utf8');

const files = [
  ...globSync('examples/**/*.{req,defs,arch,risk,tst,adr}', { cwd: root, ignore: '**/node_modules' })
    .sort()
    .map((path) => ({ path, text: readText(path) })),
  ...filesIn('valid'),
  ...filesIn('surroundings'),
];
const textsFor = (extension, list = files) =>
  list.filter(({ path }) => path.endsWith(extension)).map(({ text }) => text.replace(/[⟦⟧]/g, ''));

/** Types, properties and the text of each node. Langium gives all the nodes of an infix run the place of the whole run. */
function plain(value, placeOf) {
  if (Array.isArray(value)) return value.map((element) => plain(element, placeOf));
  if (typeof value !== 'object' || value instanceof Date) return value;
  if ('$refText' in value) return { $refText: value.$refText };
  const properties = Object.entries(value).filter(([key, inner]) => !/^[$@]/.test(key) && inner !== undefined);
  const hasPlace = value.$type !== 'File' && !('operator' in value && 'left' in value);
  return {
    $type: value.$type,
    place: hasPlace && placeOf(value),
    ...Object.fromEntries(properties.map(([key, inner]) => [key, plain(inner, placeOf)])),
  };
}

/** Each gives the tree of a text, or nothing if it finds a mistake. */
function parsersOf(language) {
  const lexicon = createLexicon(language.grammar());
  const treeParser = new TreeParser(language.grammar(), lexicon, new language.reflection());
  const services = createWeftServices([language]).languages[language.name];
  const { Lexer, ValueConverter, ParserErrorMessageProvider } = services.parser;
  const { Grammar, LanguageMetaData, shared, references } = services;
  const parser = { Lexer, ValueConverter, ParserErrorMessageProvider, ParserConfig: {} };
  const langium = createLangiumParser({ Grammar, LanguageMetaData, shared, references, parser });
  langium.getRuleStack = () => runningRules(langium);
  return {
    ours(text) {
      const { root, problems } = parseFile(treeParser, lexicon, new Placement(language, lexicon, []), text);
      if (problems.length > 0 || !root) return undefined;
      return plain(root, ({ $start, $end }) => [$start, $end]);
    },
    theirs(text) {
      const { value, parserErrors } = langium.parse(text);
      return parserErrors.length > 0 ? undefined : plain(value, ({ $cstNode }) => [$cstNode.offset, $cstNode.end]);
    },
  };
}

const index = fc.noBias(fc.nat(1 << 20));
const edit = fc.record({
  at: index,
  from: index,
  removes: fc.constantFrom(0, 1, 1, 2),
  adds: fc.constantFrom(0, 1, 1, 2),
});

/** Puts tokens of the text in the place of others, which leaves many more texts valid than changing characters does. */
function mutate(language, text, edits) {
  return edits.reduce((result, { at, from, removes, adds }) => {
    const tokens = language.tokenize(result);
    const startOf = (i) => tokens[i]?.start ?? result.length;
    const [target, source] = [at % (tokens.length + 1), from % (tokens.length + 1)];
    const piece = result.slice(startOf(source), startOf(source + adds));
    return result.slice(0, startOf(target)) + piece + result.slice(startOf(target + removes));
  }, text);
}

const example = readText('examples/custom-language/src/decisions.langium').replace(/^(grammar|import) .*/gm, '');

describe.each([
  ...languages.map((language) => ({ name: language.name, language, texts: textsFor(language.extension) })),
  { name: 'the example plugin', rules: example, texts: textsFor('.adr') },
  ...features.map(({ name, rules, text }) => ({ name: `a plugin with ${name}`, rules, texts: [text] })),
])('$name', async ({ rules, texts, language: builtIn }) => {
  const language = builtIn ?? (await pluginOf(rules));
  const { ours, theirs } = parsersOf(language);

  test('valid files give the same trees', () => {
    expect(texts).not.toEqual([]);
    for (const text of texts) {
      expect(language.read(text).problems).toEqual([]);
      expect(ours(text)).toEqual(theirs(text));
    }
  });

  test('so do changed files and mistakes, where we accept them', { timeout: 60_000 + numRuns * 50 }, () => {
    const cases = fc.sample(fc.tuple(index, fc.array(edit, { minLength: 1, maxLength: 2 })), { seed, numRuns });
    const changed = cases.map(([i, edits]) => mutate(language, texts[i % texts.length], edits));
    let compared = 0;
    for (const text of [...changed, ...textsFor(language.extension, filesIn('mistakes'))]) {
      const tree = ours(text);
      // An outline with no lines has no width, and Langium leaves such a token out of its tree.
      if (!tree || language.tokenize(text).some((token) => token.text === '')) continue;
      expect(tree, text).toEqual(theirs(text));
      compared++;
    }
    expect(compared).toBeGreaterThan(numRuns / 20);
  });
});
