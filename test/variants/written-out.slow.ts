import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, weft } from '../../packages/cli/test/weft.js';
import { families, PRODUCTS, write } from './random-family.js';

const numRuns = Number(process.env.WEFT_FUZZ_RUNS ?? 12);
const seed = Number(process.env.WEFT_FUZZ_SEED ?? 1);
const forAny = (arbitrary, check, runs = numRuns) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(2), check), { numRuns: runs, seed, endOnFailure: true });

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [join(parentPath, name).slice(folder.length), readFileSync(join(parentPath, name))]);

/** Columns are left out, because a `when` takes up some. */
async function answers(root, ...product) {
  const run = async (...args) => {
    const { status, stdout } = await weft(root, ...args, ...product);
    return { status, stdout };
  };
  const { diagnostics } = JSON.parse((await run('check', '--no-cache', '--format', 'json')).stdout);
  const out = folderWith({});
  return {
    diagnostics: diagnostics.map(({ file, line, code, severity, message, label }) => [
      file,
      line,
      code,
      severity,
      message,
      label,
    ]),
    trace: await run('trace', '--format', 'json', '--require-passed'),
    exports: [await run('export', 'json'), await run('export', 'markdown'), await run('export', 'csv')],
    generated: [
      (await run('generate', 'c', '--out', out)).status,
      filesIn(out).map(([name, bytes]) => `${name}\n${bytes}`),
    ],
  };
}

test('--product gives what the project gives when it is written out for that product', () =>
  forAny(families, async (plan, product) => {
    const [family, alone] = [write(plan), write(plan, product)].map(({ files }) => folderWith(files));
    expect(await answers(family, '--product', PRODUCTS[product])).toEqual(await answers(alone));
  }));

test('no file for one product has a word of what is absent, a figure of a dead branch, or the name of another product', () =>
  forAny(
    families.map((plan) => ({ ...plan, isSound: true })),
    async (plan, product) => {
      const { files } = write(plan);
      const comparison = `requirement Close { refines Aim; require Whole.mass <= 99 * Whole.mass at ${PRODUCTS[0]} }`;
      const figures = (dead) =>
        `if ${plan.limit} then ${isLimited ? 43210 : dead} g else ${isLimited ? dead : 43210} g`;
      const isLimited = write(plan, product).files['a.defs'].includes('Limit = 30 g');
      const branches = {
        'b.defs': `const Most = ${figures(98761)}\nfn most(m: Mass) = m + (${figures(98762)})`,
        'b.arch': `component Lid { property mass = 1 g + (${figures(98763)}) }`,
        'b.req': `${comparison}\nrequirement Far { text: "{{ ${figures(98764)} }}"; require Whole.mass <= (${figures(98765)}) }`,
      };
      const [root, out] = [folderWith({ ...files, ...branches }), folderWith({})];
      await weft(root, 'review', '--all');
      const commands = [
        ['report', '--out', join(out, 'site')],
        ['report', '--single-file', '--out', join(out, 'page.html')],
        ...['json', 'reqif', 'reqifz', 'needs', 'rst', 'markdown', 'csv', 'xlsx'].map((format) => [
          'export',
          format,
          '--out',
          join(out, `all.${format}`),
        ]),
      ];
      for (const command of commands)
        expect((await weft(root, ...command, '--product', PRODUCTS[product])).status).toBeLessThan(2);
      await weft(root, 'generate', 'typescript', '--out', join(out, 'code'), '--product', PRODUCTS[product]);

      const unpacked = filesIn(out).flatMap(([name, bytes]) =>
        /z$|xlsx$/.test(name) ? Object.entries(unzipSync(bytes)) : [[name, bytes]],
      );
      const texts = unpacked.map(([name, bytes]) => [name, `${name}\n${Buffer.from(bytes)}`]);
      const having = (word) => texts.flatMap(([name, text]) => (text.includes(word) ? `${word} in ${name}` : []));
      expect(write(plan, product).absent.flatMap(having)).toEqual([]);
      expect([1, 2, 3, 4, 5].flatMap((n) => having(`9876${n}`))).toEqual([]);
      expect(having('43210').length).toBeGreaterThan(commands.length / 2);
      expect(having('Close').length).toBeGreaterThan(commands.length);
    },
    Math.ceil(numRuns / 3),
  ));
