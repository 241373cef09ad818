import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, weft } from './weft.js';

const FAMILY = {
  'weft.json': '{}',
  'cells.defs': 'enum CellSize { small, large }',
  'options.variants': 'option Gps\noption HeartRate = true\noption Light = true\noption Cell: CellSize = small',
};

async function imported(file, content, flags = [], project = FAMILY) {
  const root = folderWith({ ...project, [file]: content });
  const result = await weft(root, 'import', file, '--out', '.', ...flags);
  if (result.status !== 0) return result;
  expect((await weft(root, 'check', '--strict')).status).toBe(0);
  const [product] = JSON.parse((await weft(root, 'variants', '--format', 'json')).stdout).products;
  return { ...result, ...product, text: readFileSync(join(root, product.file), 'utf8') };
}

it('makes a product of a .config, and names what it leaves out', async () => {
  const config = `#\r\n# Automatically generated file\r\nCONFIG_GPS=m\r\n# CONFIG_HEART_RATE is not set\r\n# CONFIG_CELL_SMALL is not set\r\nCONFIG_CELL_LARGE=y\r\nCONFIG_HZ=100\r\nCONFIG_NAME="a \\"b\\" # c"\r\n`;
  const { name, configuration, text, stdout } = await imported('pro/.config', config);
  expect([name, configuration]).toEqual(['pro', { Gps: true, HeartRate: false, Light: true, Cell: 'large' }]);
  expect(text).toContain('product pro {\n  Gps: true\n  HeartRate: false\n  Cell: large\n}');
  expect(stdout.split('\n').filter((line) => line.startsWith('note'))).toEqual([
    'note: These are built as modules, which counts as yes: CONFIG_GPS',
    'note: These are no options, and are left out: CONFIG_HZ, CONFIG_NAME',
    'note: The file does not set these options, so they keep their defaults: Light',
  ]);
});

it.each([
  ['pro_defconfig', 'CONFIG_GPS=n\nCONFIG_GPS=y\nCONFIG_CELL="large"'],
  ['pro.txt', '# Ours\nCONFIG_GPS=y\nCONFIG_CELL=LARGE'],
  ['pro.json', '{ "Gps": true, "Cell": "large", "Light": null }'],
  ['pro.json', '\uFEFF{ "CONFIG_GPS": 1, "CELL_LARGE": "y" }'],
])('reads %s', async (file, content) => {
  const { name, configuration } = await imported(file, content);
  expect([name, configuration]).toEqual(['pro', { Gps: true, HeartRate: true, Light: true, Cell: 'large' }]);
});

it('takes the name that it is given', async () => {
  expect((await imported('Gps.json', '{"Gps":true}')).stderr).toContain('already has something named Gps');
  expect((await imported('Gps.json', '{"Gps":true}', ['--product', 'Tour'])).name).toBe('Tour');
});

it('declares the options where the project has none', async () => {
  const { configuration } = await imported('a.config', 'CONFIG_A=y\n# CONFIG_B is not set\nCONFIG_C=3', [], {});
  expect(configuration).toEqual({ A: true, B: false });
});

it.each([
  ['a.config', 'CONFIG_GPS=y\nconfig GPS', 'line 2: "config GPS" is no line of a .config file'],
  ['a.config', 'CONFIG_GPS=3', 'line 1: CONFIG_GPS is "3", but it can only be yes or no'],
  ['a.config', 'CONFIG_CELL="huge"', 'line 1: CONFIG_CELL is "huge", but it can only be small or large'],
  ['a.config', 'CONFIG_CELL_SMALL=y\nCONFIG_CELL_LARGE=y', 'line 2: CONFIG_CELL_LARGE makes Cell large, but line 1'],
  ['a.config', 'CONFIG_OTHER=y', 'nothing in it gives a value to an option'],
  ['a.json', '{ "Gps": true,\n"Gps": false }', 'line 2: Gps makes Gps false, but line 1 makes it true'],
  ['a.json', '{ "Gps": true\n"Cell": "large" }', 'line 2: this is not valid JSON'],
])('refuses %s with %j', async (file, content, message) => {
  const { status, stderr } = await imported(file, content);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
