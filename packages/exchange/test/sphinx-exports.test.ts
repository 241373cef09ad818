import { expect, test } from 'vitest';
import { fromRst } from '../src/rst/from-rst.js';
import { folderWith, read, succeed, weft } from './project.js';

const FILES = {
  'weft.json': '{}',
  'a.defs': ['p_mW: Integer', 'p_MW: Integer', 'codes: Text[]']
    .map((each) => `attribute ${each} on requirement\n`)
    .join(''),
  'a.req': 'requirement R-1 { text: "It shall \\[[copy(a<b)]] `\\[[a]]`."; p_mW: 1; p_MW: 2; codes: ["a, b"] }',
};

test('the page keeps apart the fields that differ in case, and names the lists that sphinx-needs splits', async () => {
  const root = folderWith(FILES);
  const { stdout, stderr } = await weft(root, 'export', 'rst', '--out', 'a.rst');
  expect(read(root, 'a.rst')).toContain(':p_mw: 1\n   :p_mw_2: 2\n');
  expect(stdout + stderr).toMatch(/p_MW is p_mw_2\n.*splits.*: R-1 codes\n/);
});

test('needs.json brings its settings, and its text calls no function of sphinx-needs', async () => {
  const { conf_py: settings, versions } = JSON.parse(await succeed(folderWith(FILES), 'export', 'needs'));
  expect(settings).toContain('"p_MW": {"schema": {"type":"integer"}');
  expect(settings).toContain('"title": {"parse_dynamic_functions": False}');
  const { content } = versions['1.0'].needs['R-1'];
  expect(content).toBe('It shall [\u2060[copy(a<b)]] :literal:`[[a]]`.');
  expect(fromRst(content, () => {})).toBe('It shall [[copy(a\\<b)]] `[[a]]`.');
});
