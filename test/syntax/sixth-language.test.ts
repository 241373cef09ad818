import { createFactReader, format } from '@weft-lang/services';
import { build } from 'esbuild';
import { createServicesForGrammar, interpretAstReflection } from 'langium/grammar';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { languages, sketch } from './reading.js';

const ownRules = `
interface Weight extends Statement, Named { tickets: string[]; value: Expression }
interface Options extends Statement { outline: string }
entry DecisionsFile returns File: (statements+=(Header | Decision) EOL)*;
Decision returns Item: ItemHead ('{' (members+=(Cites | Weight | Options | Voters | Review | CommonMember) EOL)* '}')?;
Cites returns Link: (words+='cites' | words+='superseded' words+='by') LinkTargets;
Weight returns Weight: 'weight' name=ID tickets+=TICKET+ '~' value=Expression;
Options returns Options: 'options' ':' outline=OUTLINE;
Voters: 'voters' '{' (voters+=Voter (',' EOL? | EOL))* '}';
Voter: name=ID;
Review: 'review' name=ID (EOL? 'until' end=DATE)?;
terminal TICKET: /#\\d+/;
`;

const folder = mkdtempSync(join(tmpdir(), 'weft-sixth-'));
let decisions;
let read;

// The bundle holds copies of its own of Langium, Chevrotain and our packages, as an installed plugin does.
beforeAll(async () => {
  const common = readFileSync(join(import.meta.dirname, '../../packages/common/src/common.langium'), 'utf8');
  const { Grammar } = await createServicesForGrammar({ grammar: `grammar Decisions\n${common}${ownRules}` });
  const outfile = join(folder, 'plugin.cjs');
  const stdin = { contents: `export { defineLanguage } from '@weft-lang/services';`, resolveDir: import.meta.dirname };
  await build({ stdin, outfile, bundle: true, platform: 'node', conditions: ['weft-source'] });
  const { defineLanguage } = await import(pathToFileURL(outfile).href);
  decisions = defineLanguage({
    name: 'decisions',
    extension: '.adr',
    vocabulary: { kinds: [{ name: 'decision', description: 'A choice.' }] },
    rules: [],
    grammar: () => Grammar,
    reflection: function () {
      return interpretAstReflection(Grammar);
    },
    hints: { examples: { weight: 'weight cost #1 ~ 2 kg' }, wrongWords: { cites: ['quotes'] } },
    lowering: {
      Voters: () => undefined,
      Review: () => undefined,
      Weight: (node, lower) => ({
        form: 'property',
        ...lower.span(node),
        name: lower.name(node),
        value: lower.expression(node.value, node),
      }),
      Options: (node, lower) => ({ form: 'steps', ...lower.span(node), steps: lower.outline(node, 'outline') }),
    },
  });
  read = createFactReader([...languages, decisions]);
});

afterAll(() => rmSync(folder, { recursive: true }));

const messages = (language, text) => read(language, text).problems.map(({ message }) => message);

test('it has its own links, members, signs, terminals and outlines', () => {
  const text =
    'decision D-1 "CAN" {\n cites SYS-1\n superseded by D-2\n weight cost #1 #22 ~ 2 kg\n cites: 1\n options:\n  Use [[CAN]].\n}';
  const { problems, declarations } = read(decisions, text);
  expect(problems).toEqual([]);
  const [{ links, attributes, members }] = declarations;
  expect(links.map(({ type }) => type)).toEqual(['cites', 'superseded by']);
  expect(attributes[0].name.text).toBe('cites');
  expect([sketch(members[0].value), sketch(members[1].steps[0].text)]).toEqual(['2[kg]', '"Use <CAN>."']);
});

test('the formatter lays it out', () => {
  const text = 'decision D-1{cites A,\nB;superseded  by D-2\nweight cost  #1 #22 ~ - 2kg\noptions:\n\tOne\n\t\tTwo\n}';
  expect(format(decisions, text)).toEqual({
    text: 'decision D-1 {\n  cites A, B\n  superseded by D-2\n  weight cost #1 #22 ~ -2 kg\n  options:\n    One\n      Two\n}\n',
  });
});

test('its grammar tells the formatter of its lists and clauses', () => {
  expect(format(decisions, 'decision D {\nvoters {\nAnn\nBo\n}\nreview Yearly\nuntil 2030-01-01\n}')).toEqual({
    text: 'decision D {\n  voters { Ann, Bo }\n  review Yearly\n    until 2030-01-01\n}\n',
  });
});

test('its hints show in messages', () => {
  expect(read(decisions, 'decision D {\n quotes A\n weight w ~ 1\n}').problems).toMatchObject([
    { message: '`quotes` is not a keyword', replacement: 'cites' },
    { hint: 'For example: `weight cost #1 ~ 2 kg`' },
  ]);
});

test('its mistakes get the same messages', () => {
  expect(messages(decisions, 'decision D {\n citse A\n superseded B\n weight w ~ 1\n}')).toEqual([
    '`citse` is not a keyword',
    '`superseded` is always followed by `by`',
    'A ticket must follow `w`, not `~`',
  ]);
});

test('it and the built-in languages name each other', () => {
  expect(messages(decisions, 'const A = 1')).toEqual(['`const` belongs in a .defs file, not in this .adr file']);
  expect(messages(languages[0], 'goal G {\n cites A, B\n}')).toEqual([
    '`cites` belongs in an .adr file, not in this .req file',
  ]);
});
