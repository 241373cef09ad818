import { expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { memoryHost } from '../src/memory/index.js';
import { loadWorkspace } from '../src/portable.js';

/** A project with a plugin that borrows a grammar and has these semantics. */
function open(semantics) {
  const plugin = {
    ...languages.find(({ name }) => name === 'risks'),
    name: 'supply',
    extension: '.sup',
    rules: [],
    vocabulary: {
      kinds: [{ name: 'order', description: 'What is bought.' }],
      links: [{ name: 'affects', description: 'What waits for it.', from: ['order'], to: ['order'] }],
    },
    semantics,
  };
  const files = { '/p/weft.json': '{ "plugins": ["supply"] }', '/p/a.sup': 'order PO-1' };
  const host = { ...memoryHost(files), importPlugin: async () => plugin };
  return loadWorkspace({ root: '/p', languages, host });
}

const member = { name: 'lead', description: 'How long it takes.', type: 'Time[]', on: ['order'], read: () => null };

test('sound semantics load', async () => {
  const { faults, project } = await open({
    forms: [{ form: 'supply.stage', on: ['order'] }],
    members: [member],
    verdicts: [{ kind: 'order', evidence: ['affects', 'see'] }],
  });
  expect([faults, project.verdict(project.items[0])]).toEqual([[], 'open']);
});

test.each([
  [{ verdicts: [{ kind: 'orders' }] }, 'it has a verdict for "orders", which is none of its kinds'],
  [{ verdicts: [{ kind: 'order', evidence: ['affect'] }] }, 'its verdict for "order" names the link "affect"'],
  [{ forms: [{ form: 'supply.stage', on: ['orders'] }] }, 'its form "supply.stage" names the kind "orders"'],
  [{ forms: [{ form: 'supply.stage' }] }, 'its form "supply.stage" has no kinds in "on"'],
  [{ forms: [{ form: 'stage', on: ['order'] }] }, 'the name of its form "stage" does not start with "supply."'],
  [{ members: [{ ...member, on: ['orders'] }] }, 'its member "lead" names the kind "orders"'],
  [{ members: [{ ...member, type: 'Duration' }] }, 'its member "lead" names the type "Duration"'],
])('a slip in %j refuses the plugin', async (semantics, words) => {
  const { faults } = await open(semantics);
  expect(faults.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

test('an error in a plugin names the plugin, its function and the item', async () => {
  const { project } = await open({ members: [{ ...member, read: (item) => item.lead.real }] });
  expect(() => project.diagnostics()).toThrow(
    /^The plugin "supply" failed in semantics.members\[lead\].read, for PO-1: /,
  );
});

test("the semantics that come along with a borrowed grammar are not the plugin's, and count once", async () => {
  const { faults, project } = await open(languages.find(({ name }) => name === 'risks').semantics);
  expect([faults, project.judgedKinds.map(({ kind }) => kind)]).toEqual([
    [],
    ['goal', 'requirement', 'hazard', 'test'],
  ]);
});

test.each(languages)('the $name language loads as a plugin, with no other beside it', async (language) => {
  const host = { ...memoryHost({ '/p/weft.json': '{ "plugins": ["one"] }' }), importPlugin: async () => language };
  const workspace = await loadWorkspace({ root: '/p', languages: [], host });
  expect([workspace.faults, workspace.languages.map(({ name }) => name)]).toEqual([[], [language.name]]);
});
