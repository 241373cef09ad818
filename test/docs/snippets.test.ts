import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, weft } from '../../packages/cli/test/weft.js';
import { faults, languages, load } from '../fixture.ts';
import { fencesOf, pages } from './pages.js';

const isWeft = ({ type }) => languages.some(({ extension }) => extension === `.${type}`);

// The tutorial's blocks change over time, and those of the rule reference are tested beside their rules.
const snippetPages = pages.filter((page) => !/tutorial|rules/.test(page) && fencesOf(page).some(isWeft));

test.each(snippetPages)('the Weft blocks of %s are right', (page) => {
  const files = {};
  const wrong = [];
  for (const { type, title, marks, content } of fencesOf(page).filter(isWeft)) {
    if (marks.includes('wrong')) wrong.push({ [`wrong.${type}`]: content });
    else if (!marks.includes('fragment')) files[title] = (files[title] ?? '') + content;
    else expect(load({ [`a.${type}`]: content }).files[0].facts.problems).toEqual([]);
  }
  expect(files).not.toHaveProperty('undefined');
  expect(faults(load(files))).toEqual([]);
  for (const file of wrong) expect(faults(load({ ...files, ...file }))).not.toEqual([]);
});

const commandsPage = readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8');
const helpOf = async (...command) => (await weft(import.meta.dirname, ...command, '--help')).stdout;
const commands = [...(await helpOf()).split('Commands:')[1].matchAll(/^ {2}([a-z]+)/gm)]
  .map(([, name]) => name)
  .filter((name) => name !== 'help');
const flagsIn = (text) =>
  [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [])].filter((flag) => flag !== '--help').sort();
const sectionOf = (heading) => commandsPage.split(/^## /m).find((section) => section.startsWith(`${heading}\n`));

test('the command reference has a section for each command, in the order of the help', () => {
  expect([...commandsPage.matchAll(/^## ([a-z]+)$/gm)].map(([, name]) => name)).toEqual(commands);
});

test.each(commands)('the help of %s and the reference name the same options', async (command) => {
  const offered = flagsIn((await helpOf(command)).match(/^ {2}-.*?(?= {2}|$)/gm).join(' '));
  const common = ['--results', '--environment', '--product'];
  const own = (flags) => flags.filter((flag) => !common.includes(flag));
  expect(own(flagsIn(sectionOf(command)))).toEqual(own(offered));
});

test.each(pages)('each weft command in %s exists and takes its options', async (page) => {
  const lines = fencesOf(page).flatMap(({ type, content }) =>
    ['sh', 'console', 'yaml'].includes(type) ? content.split('\n') : [],
  );
  const unknown = [];
  for (const line of lines) {
    const [, command, rest] = /(?:^|\$ |npx |: |- )weft (?:-C \S+ )?([a-z]+)([^|&#]*)/.exec(line) ?? [];
    const help = commands.includes(command) ? await helpOf(command) : undefined;
    if (command && (!help || flagsIn(rest).some((flag) => !help.includes(flag)))) unknown.push(line);
  }
  expect(unknown).toEqual([]);
});

test('the figures that the language reference quotes are those of its project', async () => {
  const blocks = fencesOf('docs/language.md').filter(({ title }) => title);
  const root = folderWith(Object.fromEntries(blocks.map(({ title, content }) => [title, content])));
  const page = readFileSync(new URL('../../docs/language.md', import.meta.url), 'utf8');
  for (const expression of ['Lamp.mass', 'Lamp.draw', 'HAZ-1.probability']) {
    expect(page).toContain(` is ${(await weft(root, 'eval', expression)).stdout.trim()},`);
  }
});
