import { createServicesForGrammar } from 'langium/grammar';
import { expect, test } from 'vitest';
import { languages } from './reading.js';

// Chevrotain's validation calls this, and Node 20 lacks it.
Object.groupBy ??= (items, keyOf) => {
  const groups = Object.create(null);
  for (const item of items) (groups[keyOf(item)] ??= []).push(item);
  return groups;
};

/** Production mode skips these checks. Here keywords are not names, so what remains is an ambiguity of the grammar. */
async function buildInDevelopmentMode(grammar) {
  const languageMetaData = {
    languageId: 'test',
    fileExtensions: ['.test'],
    caseInsensitive: false,
    mode: 'development',
  };
  const services = await createServicesForGrammar({ grammar, languageMetaData, parserConfig: { maxLookahead: 3 } });
  return services.parser.LangiumParser.definitionErrors;
}

test.each(languages)('three tokens decide each choice of $name', async ({ grammar }) => {
  expect(await buildInDevelopmentMode(grammar())).toEqual([]);
});

test('a choice that needs four is found', async () => {
  const grammar = `grammar G entry E: a?='a' 'b' 'c' 'd' | b?='a' 'b' 'c' 'e'; hidden terminal WS: /\\s+/;`;
  await expect(buildInDevelopmentMode(grammar)).rejects.toThrow(/Ambiguous/);
});
