import { expect, test } from 'vitest';
import { load } from '../../../../test/fixture.js';
import { diffProjects } from '../../src/index.js';

const diff = (before, after) => diffProjects(load(before), load({ ...before, ...after }));

function changes(before, after) {
  return diff(before, after).changes.map(({ status, entity, before: old, renamed, moved, fields }) =>
    [
      `${status} ${entity.id || entity.fact.kind.text}`,
      ...(renamed ? [`was ${old.id}`] : []),
      ...(moved && status !== 'moved' ? ['moved'] : []),
      ...fields.map((field) => `${field.name}${field.computed ? '*' : ''}: ${field.before} > ${field.after}`),
    ].join('; '),
  );
}

test('added, removed and changed by field', () => {
  expect(
    changes(
      { 'a.req': 'goal G\ngoal H\nrequirement A "Old" { refines G; status: draft }\nrequirement B "Gone"' },
      { 'a.req': 'goal G\ngoal H\nrequirement A "New" { refines G, H; require 1 < 2 }\nrequirement C "Fresh"' },
    ),
  ).toEqual([
    'changed A; title: Old > New; refines: G > G, H; require: undefined > 1 < 2; status: draft > undefined',
    'added C',
    'removed B',
  ]);
});

test('layout, comments, order and the spelling of references are no change', () => {
  expect(
    changes(
      {
        'a.defs': 'package p\nconst M = 1 g+2 g\nfn f(a: Mass) = a\nfn f(a: Time) = a',
        'a.req': 'goal G\ngoal H\nrequirement A { text: "One two {{M}}"; refines G, H; require M<1 kg; require true }',
      },
      {
        'a.defs': 'package p\nfn f(a: Time) = a\nfn f(a: Mass) = a\nconst M = (1 g + 2 g) // Why',
        'a.req': `requirement A {\nrequire true\nrefines H\nrefines G\nrequire p.M < 1 kg
          text: """\n One\n two {{ p.M }}\n """\n}\ngoal H\ngoal G`,
      },
    ),
  ).toEqual([]);
});

test('a rename shows by content, and does not change what refers to the item', () => {
  const text = (id) => `requirement ${id} "Speed"\nrequirement B { refines ${id}; text: "See [[${id}]]." }`;
  expect(changes({ 'a.req': text('A') }, { 'a.req': text('Z') })).toEqual(['renamed Z; was A']);
});

test('a uid shows a rename even where the content changes or IDs are swapped', () => {
  expect(
    changes(
      { 'a.req': 'goal A "One" { uid: "1" }\ngoal B "Two" { uid: "2" }' },
      { 'a.req': 'goal B "One" { uid: "1" }\ngoal A "Second" { uid: "2" }' },
    ),
  ).toEqual(['renamed B; was A', 'changed A; was B; title: Two > Second']);
});

test('items with no content, or with the same as several others, are not taken for renamed', () => {
  expect(changes({ 'a.req': 'goal A' }, { 'a.req': 'goal B' })).toEqual(['added B', 'removed A']);
  expect(changes({ 'a.req': 'goal A "x"\ngoal B "x"' }, { 'a.req': 'goal C "x"' })).toHaveLength(3);
});

test("a component's members follow it when it is renamed", () => {
  const text = (id) => `component ${id} "Cell" { property mass = 1 g; function F }`;
  expect(changes({ 'a.arch': text('A') }, { 'a.arch': text('B') })).toEqual(['renamed B; was A']);
});

test('moves between files and sections, but not with a section that is only retitled', () => {
  const before = { 'a.req': 'section "One" { goal A; goal B }\nsection "Two" { goal C }\ngoal D' };
  expect(
    changes(before, { 'a.req': 'section "First" { goal A }\nsection "Two" { goal C; goal B }', 'b.req': 'goal D' }),
  ).toEqual(['changed section; title: One > First', 'moved B', 'moved D']);
});

const budget = {
  'a.defs': 'const Limit = 10 g',
  'a.arch':
    'component Cell { property mass = 4 g; property cost = 1 }\ncomponent Box { part cells: Cell[2]; property mass = total(mass) }',
  'a.req': `requirement M { text: "At most {{ Limit }}."; method: analysis; require Box.mass <= Limit }
    requirement C { require Cell.cost < 2 }`,
};

test('a new figure shows in values, margins and verdicts, and affects only what reads it', () => {
  const { changes, values, margins, verdicts } = diff(budget, { 'a.arch': budget['a.arch'].replace('4 g', '6 g') });
  expect(changes).toMatchObject([{ fields: [{ name: 'property mass', before: '4 g', after: '6 g' }] }]);
  expect(changes[0].affects.map(({ entity }) => entity.id)).toEqual(['Box.mass', 'M']);
  expect(values).toMatchObject([{ name: 'Cell.mass' }, { name: 'Box.mass', before: '8 g', after: '12 g' }]);
  expect(margins).toMatchObject([{ before: { marginText: '20% margin' }, after: { marginText: '20% over' } }]);
  expect(verdicts).toMatchObject([{ item: { id: 'M' }, before: 'passed', after: 'failed' }]);
});

test('a text that shows a changed value has changed, and the same value in another unit has not', () => {
  expect(changes(budget, { 'a.defs': 'const Limit = 9 g' })).toEqual([
    'changed Limit; definition: 10 g > 9 g',
    'changed M; text*: At most 10 g. > At most 9 g.',
  ]);
  expect(diff(budget, { 'a.defs': 'const Limit = 0.01 kg' })).toMatchObject({ values: [], margins: [] });
});

test("a new run shows in the margin of a test's measurement", () => {
  const run = (id, date, place, took) =>
    `run ${id} { date: ${date}; environment: ${place}; T passed { took: ${took} } }\n`;
  const runs = run('R1', '2026-01-01', 'Hot', '5 s') + run('R2', '2026-01-01', 'Cold', '6 s');
  const { margins } = diff(
    {
      'a.defs': 'environment Hot\nenvironment Cold',
      'a.tst': `test T { measure took: Time; require took <= 10 s }\n${runs}`,
    },
    { 'b.tst': run('R3', '2026-02-01', 'Cold', '9 s') },
  );
  expect(margins.map(({ environment, before, after }) => [environment.id, before.margin, after.margin])).toEqual([
    ['Cold', 0.4, 0.1],
  ]);
});

test('a removed item affects what still refers to it', () => {
  const { changes } = diff({ 'a.req': 'goal G "Goal"', 'b.req': 'requirement A { refines G }' }, { 'a.req': '' });
  expect(
    changes.map(({ status, entity, affects }) => [status, entity.id, affects.map(({ entity }) => entity.id)]),
  ).toEqual([['removed', 'G', ['A']]]);
});

test('where all of a long chain changes, each change lists only the nearest', () => {
  const chain = (title) =>
    `goal R0\n${Array.from({ length: 5000 }, (_, i) => `requirement R${i + 1} "${title}" { refines R${i} }`).join('\n')}`;
  const { changes } = diff({ 'a.req': chain('a') }, { 'a.req': chain('b') });
  expect(changes).toHaveLength(5000);
  expect([changes[0].affects.length, changes[0].affectsMore, changes[4998].affectsMore]).toEqual([100, true, false]);
});

test('a change beyond the printed digits gets those that show it', () => {
  const figures = (clock) => ({
    'a.defs': `const Clock = ${clock}\nconst Tick = Clock / 3\nconst Both = [Tick, 1 Hz]\nconst Band = Tick ± 1 Hz`,
    'a.req': 'requirement R { require Tick < 4 MHz }',
  });
  const { values, margins } = diff(figures('10 MHz'), figures('10.000001 MHz'));
  expect(values.slice(1, 3).map(({ before, after }) => `${before} > ${after}`)).toEqual([
    '3.333333 MHz > 3.333334 MHz',
    '[3.333333 MHz, 1 Hz] > [3.333334 MHz, 1 Hz]',
  ]);
  expect(values[3].before).not.toBe(values[3].after);
  expect(margins.map(({ before, after }) => [before.actualText, after.actualText])).toEqual([
    ['3.333333 MHz', '3.333334 MHz'],
  ]);
});
