// Adding a construct to a language must touch that language's package alone, so shared code names none of its keywords.
import { FormulaGrammar } from '@weft-lang/common';
import { AstUtils, GrammarAST } from 'langium';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { sharedSigns } from '../../packages/services/src/lexer/lexicon.js';
import { languages } from './reading.js';

const root = join(import.meta.dirname, '../..');

const sharedFolders = [
  'packages/common/src',
  'packages/services/src',
  'packages/language-server/src/assist/syntax',
  'packages/language-server/src/assist/completion',
];

/** Words that a file uses in another sense than that of the keyword. */
const otherSenses = {
  'packages/common/src/lowering/types.ts': ['product'],
  'packages/services/src/grammar/parts.ts': ['option'],
  'packages/language-server/src/assist/completion/ignore-codes.ts': ['rule'],
  'packages/language-server/src/assist/completion/statement-start.ts': ['attribute', 'enum', 'property', 'required'],
};

const keywordsOf = (grammar) =>
  AstUtils.streamAllContents(grammar)
    .filter(GrammarAST.isKeyword)
    .map(({ value }) => value)
    .toArray();

// Every item has a `kind`, and a number may have a `unit`.
const common = new Set([...keywordsOf(FormulaGrammar()), ...sharedSigns, 'kind', 'unit']);
const ownKeywords = new Set(
  languages.flatMap(({ grammar }) => keywordsOf(grammar())).filter((word) => !common.has(word)),
);

/** The keywords that are a whole string, start a quotation in a message, or are a choice in a pattern. Comments are free. */
function keywordsNamedIn(source) {
  const words = [];
  const visit = (node) => {
    if (ts.isRegularExpressionLiteral(node)) words.push(...(node.text.match(/(?<=[(|^/])[a-z]+(?=[)|$/])/g) ?? []));
    else if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
      words.push(node.text, ...(node.text.match(/(?<=`)[a-z]+\b/g) ?? []));
      if (node.text.split(' ').every((word) => ownKeywords.has(word))) words.push(...node.text.split(' '));
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest));
  return [...new Set(words)].filter((word) => ownKeywords.has(word)).sort();
}

test('a keyword is found in a string, a message and a pattern', () => {
  const source = "is(a, 'modes'); b = 'caused by'; c = 'Write `connect a`'; /^(require|steps)$/; // input";
  expect(keywordsNamedIn(source)).toEqual(['by', 'caused', 'connect', 'modes', 'steps']);
});

test('shared code names no keyword that the common grammar lacks', () => {
  const paths = globSync(
    sharedFolders.map((folder) => `${folder}/**/*.ts`),
    { cwd: root, ignore: '**/generated' },
  );
  const named = paths.map((path) => [path, keywordsNamedIn(readFileSync(join(root, path), 'utf8'))]);
  expect(Object.fromEntries(named.filter(([, words]) => words.length > 0))).toEqual(otherSenses);
});
