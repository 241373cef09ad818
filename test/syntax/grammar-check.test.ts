import { defineLanguage } from '@weft-lang/services';
import { expect, test, vi } from 'vitest';
import { pluginOf, sourceOf, withMembers } from './plugins.js';
import { languages } from './reading.js';

test.each(languages)('the grammar of $name passes the check that it skips at start-up', (language) => {
  expect(() => defineLanguage({ ...language, lowering: {} })).not.toThrow();
});

test('a language that skips the check does not load its grammar', async () => {
  const grammar = vi.fn();
  defineLanguage({ ...(await sourceOf(withMembers('Link'))), grammar, skipGrammarCheck: true });
  expect(grammar).not.toHaveBeenCalled();
});

test('the refusal is one line, with the rule, a text and what to change', async () => {
  const rules = `${withMembers('Cost | Note')} Cost: 'weigh' name=ID ':' n=NUMBER; Note: 'weigh' name=ID ':' s=STRING;`;
  await expect(pluginOf(rules)).rejects.toThrow(
    'The grammar of the decisions language must be changed by its author. ' +
      'The rule `Note` cannot be read where `Decision` uses it. ' +
      'The grammar allows `ID ID { weigh ID : STRING EOL }`, but the parser stops at `STRING`. ' +
      'It chooses between alternatives by their first three tokens, and enters an option or a loop whose start fits. ' +
      'Give each a keyword of its own within three tokens, or write their common start once, before the choice.',
  );
});

test.each([
  ["A: 'a' 'b' 'c' x='d' | 'a' 'b' 'c' y='e';", /rule `A`.*three tokens/],
  ["A: 'a' (x=ID 'b' 'c' 'd')? y=ID 'b' 'c' 'e';", /rule `A`.*three tokens/],
  ["A: 'use' path=Path ('.' all?='*')?;", /rule `A`.*stops at `\*`/],
  ["A: 'between' low=Expression 'and' high=Expression;", /rule `A`/],
  ["A: 'a' sum=Sum; Sum: left=Sum '+' n=NUMBER | n=NUMBER;", /`Sum` can start with itself/],
  ["A: 'a' b=B; B: x?='x'? c=C; C: b=B 'y' | n=NUMBER;", /`B` can start with itself/],
  ["A: 'a' (x+=ID? y+=NUMBER?)*;", /`A` repeats something that can be empty/],
  ["A: 'decided by' name=ID;", /`A` has the keyword 'decided by'.*Split/],
  ["A: 'owner:' name=ID;", /`A` has the keyword 'owner:'/],
  ["A: 'a' name=ID ';' other=ID;", /`A` has the keyword ';'.*EOL/],
  ["A: 'a' lines=OUTLINE;", /`A` has an OUTLINE/],
  ["A: 'a' '{' name=ID '}';", /`A`.*EOL before each `}`/],
  ["A: 'a' count=NUMBER who=ID;", /`A`.*after a number is a unit/],
  ["A: 'a' '{' ('x' xs+=ID EOL)* ('y' ys+=ID EOL)* '}';", /`A`.*alternative in that loop/],
])('%s is refused', async (rule, message) => {
  await expect(pluginOf(withMembers('A') + rule)).rejects.toThrow(message);
});

test.each([
  ['a common start of any length', "A: from=Path '->' to=Path | target=Path '=' n=NUMBER;", 'a.b.c = 1', { n: '1' }],
  ['an option of any length', "A: 'a' (scope=Path '::')? name=Path '!';", 'a b.c.d !', { name: { $type: 'Path' } }],
  ['a shorter alternative after a longer', "A: 'a' x=ID ':' n=NUMBER | 'a' y=ID;", 'a b', { y: 'b' }],
  ['a keyword after a name', "A: x=ID y=ID | 'flag' name=ID;", 'flag up', { name: 'up' }],
  ['alternatives that overlap', "A: 'a' x=ID ':' s=STRING | 'a' y=ID ':' e=Expression;", 'a b: c', { y: 'b' }],
  ['values side by side', "A: 'a' x=Expression y=Expression;", 'a "b" "c"', { y: { source: '"c"' } }],
  [
    'a dangling else',
    "A: 'on' x=ID ('do' a=A ('or' b=A)?)?;",
    'on x do on y do on z or on w',
    { a: { b: { x: 'w' } } },
  ],
  ['a loop that starts a member', "A: tags+='@'* 'note' name=ID;", '@ @ note x', { tags: ['@', '@'] }],
  ['names in braces', "A: 'a' '{' names+=ID* '}';", 'a { b c }', { names: ['b', 'c'] }],
])('a grammar with %s is read', async (_, rule, member, expected) => {
  const nodes = [];
  const language = await pluginOf(withMembers('A') + rule, (node) => nodes.push(node));
  expect(language.read(`decision D {\n  ${member}\n}`).problems).toEqual([]);
  expect(nodes).toMatchObject([expected]);
});

test.each([
  ['(statements+=Decision EOL)+', 'decision A\n) (\ndecision B'],
  ["'register' EOL (statements+=Decision EOL)*", 'decision A'],
  ['statements+=Decision EOL', 'decision A\ndecision B'],
])('with the entry rule %s, no mistake passes in silence', async (entry, text) => {
  const language = await pluginOf(`entry F returns File: ${entry}; Decision returns Item: ItemHead;`);
  expect(language.read(text).problems).toMatchObject([{ code: 'syntax' }]);
});
