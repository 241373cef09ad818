import { expect, test } from 'vitest';
import { faults, load, put, show, verdicts } from '../fixture.js';
import { pluginOf } from '../syntax/plugins.js';

const ids = (project) => project.items.map(({ id, fact }) => `${fact.kind.text} ${id}`);

test('a project with a kind named `when` keeps its items, in whichever order its files come', () => {
  const [kind, items] = [{ 'a.defs': 'kind when extends note' }, { 'b.req': 'section S { when W-1; when W-2 "Two" }' }];
  for (const files of [
    { ...kind, ...items },
    { ...items, ...kind },
  ]) {
    const project = load(files);
    expect([faults(project), ids(project)]).toEqual([[], ['section S', 'when W-1', 'when W-2']]);
    put(project, 'a.defs', '');
    expect(faults(project)).toContain('b.req:1 unresolved-reference: There is no option named `W-1`');
  }
});

test('such a project writes a condition in brackets', () => {
  const project = load({
    'a.defs': 'kind when extends note',
    'a.variants': 'option O',
    'b.req': 'goal G { when (O) }',
  });
  expect(project.family.view(new Map()).items).toEqual([]);
});

test('a test named `when` keeps its results', () => {
  expect(verdicts(load({ 'a.tst': 'run R { when failed }', 'b.tst': 'test when' }))).toEqual({ when: 'failed' });
});

test("a project's own `product`, `option` and `oneOf` come first", () => {
  const project = load({
    'a.defs': `kind product extends note
      kind option extends note
      attribute product: Text on run
      fn oneOf(a: Integer, b: Integer) = a + b`,
    'a.req': 'product P\noption O',
    'a.tst': 'test T\nrun R { product: "Lamp"; T passed }',
  });
  expect([faults(project), project.family.varies, verdicts(project)]).toEqual([[], false, { T: 'passed' }]);
  expect([ids(project).slice(0, 2), show(project, 'oneOf(1, 2)')]).toEqual([['product P', 'option O'], '3']);
});

test("a plugin's own `when` comes before that of the common grammar", async () => {
  const seen = [];
  const plugin = await pluginOf(
    `interface Trigger extends Statement { condition: Expression }
    entry DecisionsFile returns File: (statements+=(Header | Decision) EOL)*;
    Decision returns Item: ItemHead ('{' (members+=(CommonMember | Trigger) EOL)* '}')?;
    Trigger returns Trigger: 'when' condition=Expression;`,
    ({ $type }) => seen.push($type),
  );
  const { declarations, problems } = plugin.read('decision D { when late }');
  expect([problems, declarations[0].presence, seen]).toEqual([[], undefined, ['Trigger']]);
});
