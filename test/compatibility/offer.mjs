import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outputOf, weft } from './programs.mjs';

/** All that a built checkout offers by name, with one line for each thing that a user may rely on. */
export async function offerOf(checkout) {
  const lists = await Promise.all([commands, codes, settings, grammar, exports].map((list) => list(checkout)));
  return lists.flat();
}

/** The entry points of the published packages. `report` is the name of the API report of one that has types. */
export function entryPointsOf(checkout) {
  return readdirSync(join(checkout, 'packages')).flatMap((folder) => {
    const manifest = JSON.parse(readFileSync(join(checkout, 'packages', folder, 'package.json'), 'utf8'));
    return Object.entries(manifest.private ? {} : manifest.exports).map(([subpath, { types }]) => ({
      specifier: manifest.name + subpath.slice(1),
      report: types && folder + subpath.slice(1).replace('/', '-'),
    }));
  });
}

async function commands(checkout) {
  const help = async (...command) => outputOf(await weft(checkout, tmpdir(), ['help', ...command]));
  const main = await help();
  const lines = usage('weft', main);
  for (const name of entriesOf(main, 'Commands').map((entry) => entry.split(' ')[0])) {
    lines.push(`weft ${name}`);
    if (name !== 'help') lines.push(...usage(`weft ${name}`, await help(name)));
  }
  return lines;
}

/** The entries under a heading of a help text, each on one line. */
function entriesOf(help, heading) {
  const section = help.split('\n\n').find((text) => text.startsWith(`${heading}:`)) ?? '';
  return section
    .replace(/\n {3,}/g, ' ')
    .split(/\n {2}/)
    .slice(1);
}

function usage(command, help) {
  const operands = help.split('\n')[0].match(/[<[](?!options)\S+/g) ?? [];
  return [
    ...operands.flatMap((operand, index) => [
      `${command} takes argument ${index + 1}`,
      ...(operand.startsWith('[') ? [`${command} does without argument ${index + 1}`] : []),
      ...(operand.includes('...') ? [`${command} takes several of argument ${index + 1}`] : []),
    ]),
    ...entriesOf(help, 'Arguments').flatMap((entry) => choices(command, entry)),
    ...entriesOf(help, 'Options').flatMap((entry) => {
      const [term] = entry.split('  ');
      const flags = term.match(/(?<=^|, )-[\w-]+/g).map((flag) => `${command} ${flag}`);
      return flags.flatMap((flag) => [term.includes('<') ? `${flag} VALUE` : flag, ...choices(flag, entry)]);
    }),
  ];
}

function choices(prefix, entry) {
  const words = /\(choices: (.*)\)/.exec(entry)?.[1].split(', ') ?? [];
  return words.map((word) => `${prefix} ${word.replaceAll('"', '')}`);
}

async function codes(checkout) {
  const list = outputOf(await weft(checkout, tmpdir(), ['explain', '-C', join(checkout, 'docs')]));
  return [...list.matchAll(/^(\S+) +(error|warning|info|off) /gm)].map(([, code, level]) => `code ${code} ${level}`);
}

function settings(checkout) {
  const schema = JSON.parse(readFileSync(join(checkout, 'packages/workspace/weft.schema.json'), 'utf8'));
  return Object.keys(schema.properties).map((name) => `setting ${name}`);
}

/** What the grammar of a plugin may call or extend. */
function grammar(checkout) {
  const text = readFileSync(resolve(checkout, '@weft-lang/common/grammar.langium'), 'utf8');
  const declarations = text.matchAll(/^(?:(interface|fragment|terminal) |infix )?([A-Z]\w*)/gm);
  return [...declarations].map(([, keyword = 'rule', name]) => `common.langium ${keyword} ${name}`);
}

function resolve(checkout, specifier) {
  return createRequire(join(checkout, 'package.json')).resolve(specifier);
}

async function exports(checkout) {
  const lines = [];
  for (const { specifier, report } of entryPointsOf(checkout)) {
    const path = resolve(checkout, specifier);
    if (report)
      lines.push(...valuesOf(await import(pathToFileURL(path).href)).map((value) => `${specifier} exports ${value}`));
    else lines.push(`file ${specifier}`);
  }
  return lines;
}

function valuesOf(module, prefix = '') {
  return Object.entries(module).flatMap(([name, value]) =>
    value[Symbol.toStringTag] === 'Module' ? valuesOf(value, `${name}.`) : `${typeof value} ${prefix}${name}`,
  );
}
