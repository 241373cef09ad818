import { formatValue, toolsOf } from '@weft-lang/model';
import { plainNumber, toNumber } from '@weft-lang/model/arithmetic';
import { expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { memoryHost } from '../src/memory/index.js';
import { loadWorkspace } from '../src/portable.js';

async function open(load, { rule, semantics }) {
  const plugin = {
    ...languages.find(({ name }) => name === 'risks'),
    name: 'supply',
    extension: '.sup',
    rules: rule ? [{ code: 'overload', severity: 'error', summary: '', why: '', fix: '', ...rule }] : [],
    vocabulary: { kinds: [{ name: 'order', description: 'What is bought.' }] },
    semantics,
  };
  const files = {
    '/p/weft.json': '{ "plugins": ["supply"] }',
    '/p/a.defs': 'attribute load: Number on order',
    '/p/a.sup': `order PO-1 { load: ${load} }`,
  };
  const host = { ...memoryHost(files), importPlugin: async () => plugin };
  return (await loadWorkspace({ root: '/p', languages, host })).project;
}

async function diagnosticsOf(load, plugin) {
  const project = await open(load, plugin);
  return project.diagnostics().map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

const FAULT = 'The plugin "supply" reads only the nominal value of PO-1.load, which is a range';
const reading = (read) => ({ rule: { checkItem: (item, { project }) => read(project.attribute(item, 'load')) } });

test.each([
  ['checkItem', (item, { project }) => project.attribute(item, 'load').real],
  ['checkFile', (file, { project }) => file.items.map((item) => project.attributes(item)[0].value.real)],
  ['checkProject', (project) => project.items.map((item) => project.attribute(item, 'load').real)],
])('a %s that reads only the nominal value is warned of', async (name, check) => {
  expect(await diagnosticsOf('9 ± 2', { rule: { [name]: check } })).toEqual([
    `warning ignored-range: ${FAULT}. So its rule overload may miss a fault`,
  ]);
  expect(await diagnosticsOf('9', { rule: { [name]: check } })).toEqual([]);
});

test('a rule that heeds the range, or only shows the figure, is left alone', async () => {
  for (const read of [({ real, range }) => range?.max ?? real, formatValue, (value) => value !== null])
    expect(await diagnosticsOf('9 ± 2', reading(read))).toEqual([]);
});

test('a member that drops a range has no value', async () => {
  const read = (item) => plainNumber(toolsOf(item).attribute(item, 'load').real);
  const semantics = { members: [{ name: 'peak', description: 'The load.', type: 'Number', on: ['order'], read }] };
  expect(await diagnosticsOf('9 ± 2', { semantics })).toEqual([expect.stringContaining(`error evaluation: ${FAULT}`)]);
  expect(await diagnosticsOf('9', { semantics })).toEqual([]);
});

test('a verdict cannot rest on the nominal value', async () => {
  const grounds = (item) => [
    { verdict: toNumber(toolsOf(item).attribute(item, 'load').real) < 10 ? 'passed' : 'failed' },
  ];
  const verdictAt = async (load) => {
    const project = await open(load, { semantics: { verdicts: [{ kind: 'order', grounds }] } });
    return project.verdict(project.items[0]);
  };
  expect([await verdictAt('9'), await verdictAt('9 ± 2')]).toEqual(['passed', 'open']);
});
