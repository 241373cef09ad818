import { holdsIn } from '@weft-lang/model';
import { expect, test } from 'vitest';
import { faults, load, put, show, verdicts } from '../fixture.js';
import { BIKE } from './projects.js';

const viewOf = (project, name) => project.family.view(project.family.product(name));
const found = (project) =>
  project
    .diagnostics()
    .filter(({ severity }) => severity === 'error')
    .map(({ code, message, products }) => `${code} [${products}]: ${message}`);

test('a family has options, constraints and products', () => {
  const { family } = load(BIKE);
  expect(
    family.options.map(({ id, title, parent, values, byDefault }) => [id, title, parent?.id, values, byDefault]),
  ).toEqual([
    ['Gps', 'Satellite receiver', undefined, [false, true], false],
    ['Compass', undefined, 'Gps', [false, true], false],
    ['Cell', undefined, undefined, ['small', 'large'], 'small'],
  ]);
  expect(family.products.map(({ name, configuration }) => [name, ...configuration.values()])).toEqual([
    ['Basic', false, false, 'small'],
    ['Pro', true, false, 'large'],
  ]);
  const isValid = (chosen) =>
    family.constraints.every(({ condition }) => holdsIn(condition, family.configure(new Map(Object.entries(chosen)))));
  expect([{}, { Gps: true }, { Compass: true }, { Cell: 'large' }].map(isValid)).toEqual([true, false, false, true]);
});

test('each product has its own items, figures and verdicts', () => {
  const project = load(BIKE);
  const [basic, pro] = [viewOf(project, 'Basic'), viewOf(project, 'Pro')];
  expect(project.diagnostics().filter(({ severity }) => severity === 'error')).toEqual([]);
  expect([basic, pro].map((view) => show(view, '[Computer.mass + 0 g]'))).toEqual(['[20 g]', '[29 g]']);
  expect([basic, pro].map((view) => show(view, 'Computer.capacity'))).toEqual(['700 mAh', '1200 mAh']);
  expect(verdicts(basic)).toEqual({ 'G-1': 'passed', 'SYS-1': 'passed' });
  expect(Object.keys(verdicts(pro))).toEqual(['G-1', 'SYS-1', 'SYS-9', 'T-9']);
  expect(basic.files.map(({ text }) => text).join()).not.toMatch(/Receiver|SYS-9|T-9|Pro\b|Touring|when/);
});

test('the whole gives no value that depends on the product', () => {
  const project = load(BIKE);
  for (const text of ['Gps', 'Computer.mass', 'Computer.capacity', 'count(G-1.refinedBy)', 'count(items(test))'])
    expect(show(project, text), text).toMatch(/^evaluation/);
  expect(show(project, 'Board.mass')).toBe('20 g');
});

test('a view of any configuration can be turned to another', () => {
  const { family } = load(BIKE);
  const view = family.view(new Map([['Gps', true]]));
  expect([show(view, 'Computer.mass'), show(view, 'Cell')]).toEqual(['29 g', 'small']);
  expect(show(family.view(new Map(), view), 'Computer.mass')).toBe('20 g');
});

test('a finding shows once with its products, and the verdict is the worst', () => {
  const project = load({ ...BIKE, 'b.req': 'requirement L { refines G-1; require Computer.mass <= 25 g }' });
  expect(found(project)).toEqual([expect.stringMatching(/^constraint-violated \[Pro\]: .*29 g/)]);
  expect(verdicts(project)).toMatchObject({ L: 'failed', 'SYS-9': 'passed' });
  expect(project.gate().refusals.map(({ code, products }) => `${code} ${products}`)).toEqual([
    'not-passed Basic',
    'not-passed Pro',
    'errors Pro',
  ]);
  put(project, 'b.req', 'requirement L { refines G-1; require Computer.mass <= 15 g }');
  expect(found(project)).toEqual([expect.stringMatching(/\[Basic,Pro\]: In Basic: .*20 g.*\n {2}In Pro: .*29 g/)]);
});

test('a link to what is absent is an error in the products that lack it', () => {
  expect(found(load({ ...BIKE, 'b.req': 'requirement L { refines SYS-9 }' }))).toEqual([
    'unresolved-reference [Basic]: `SYS-9` is named here, but it is absent from Basic',
  ]);
});

test('a name may have one declaration for each product', () => {
  const project = load({
    ...BIKE,
    'b.arch': `component Lamp {
      part cell: Board when Cell == small
      part cell: Receiver when Cell != small
      property mass = cell.mass
    }`,
  });
  expect(found(project)).toEqual([]);
  expect(['Basic', 'Pro'].map((name) => show(viewOf(project, name), 'Lamp.mass'))).toEqual(['20 g', '9 g']);
  expect(show(project, 'Lamp.mass')).toMatch(/^evaluation/);
});

test.each([
  ['a section', 'section "S" { when Gps; goal A; section "T" { goal B } }\ngoal C', ['C']],
  ['a document at the head of a file', 'document "D" { when Gps }\ngoal A\nsection "T" { goal B }', []],
  ['a document that holds its items', 'document "D" { when Gps; goal A }\ngoal C', ['C']],
  ['two conditions', 'goal A { when not Gps; when Compass }\ngoal C { when not Gps; when not Compass }', ['C']],
])('the `when` of %s covers what is inside', (_, text, kept) => {
  const view = viewOf(load({ ...BIKE, 'b.req': text }), 'Basic');
  expect(view.file('b.req')?.items.flatMap(({ name }) => name || []) ?? []).toEqual(kept);
});

test.each([
  ['Gps', 'Pro'],
  ['Gps == false', 'Basic'],
  ['Cell in [large]', 'Pro'],
  ['small < Cell', 'Pro'],
  ['Cell <= CellSize.small', 'Basic'],
  ['Gps implies Compass', 'Basic'],
  ['Gps != Compass', 'Pro'],
  ['oneOf(Gps, Compass, Cell == small)', 'Basic Pro'],
  ['oneOf(Gps, Cell == large)', ''],
  ['if Gps then Compass else true', 'Basic'],
])('`when %s` holds as the same formula does', (condition, expected) => {
  const project = load({ ...BIKE, 'b.req': `goal A { when ${condition} }` });
  const having = (test) => ['Basic', 'Pro'].filter((name) => test(viewOf(project, name))).join(' ');
  expect(found(project)).toEqual([]);
  expect(having((view) => view.findItems('A').length > 0)).toBe(expected);
  expect(having((view) => show(view, condition) === 'true')).toBe(expected);
});

test.each([
  ['Limit', 'invalid-condition: A `when` can read only options, but `Limit` is a constant'],
  ['Gps and Computer.mass > 3 g', 'invalid-condition: A `when` can read only options, but `mass` is a property'],
  ['G-1.status == draft', 'invalid-condition: A `when` can read only options, and `G-1.status` is none'],
  ['status == draft', 'invalid-condition: A `when` can read only options, but `status` is an attribute'],
  ['Pro', 'invalid-condition: A `when` can read only options, but `Pro` is a product'],
  ['1 < 2', 'invalid-condition: A `when` can read only options, and `1 < 2` is none'],
  ['Cell', 'invalid-condition: `Cell` is not a yes-or-no option, so it must be compared with a value'],
  ['Cell == Size', 'invalid-condition: A `when` can read only options, but `Size` is a constant'],
  ['Cell == larg', 'unresolved-reference: `larg` is no value of the option Cell. Did you mean `large`?'],
  ['Gsp', 'unresolved-reference: There is no option named `Gsp`. Did you mean `Gps`?'],
])('`when %s` gets one error, for the family and for each product', (condition, expected) => {
  const project = load({
    ...BIKE,
    'b.defs': 'const Limit = true\nconst Size: CellSize = small',
    'b.req': `note A { when ${condition} }`,
  });
  for (const one of [project, viewOf(project, 'Basic')])
    expect(faults(one).filter((line) => line.startsWith('b.req'))).toEqual([`b.req:1 ${expected}`]);
});

test.each([
  ['product X { Gps: true }', 'invalid-product [X]: The product X breaks `require Gps implies Cell == large`'],
  ['product X { Compass: true }', 'invalid-product [X]: The product X chooses Compass, which needs Gps'],
  ['product X { Gps: 1 }', 'type-mismatch [X]: `1` is no value of the option Gps'],
  ['product X { Gsp: true }', 'unresolved-reference [X]: There is no option named `Gsp`. Did you mean `Gps`?'],
  ['product X { Gps: false; Gps: false }', 'duplicate-name [X]: `Gps` is given twice'],
  ['option Loud: Mass', 'type-mismatch [Basic,Pro]: The option Loud must be yes or no, or have a value of an enum'],
  ['require Board.mass > 1 g', expect.stringMatching(/^invalid-condition .*A `require` outside an item can read only/)],
])('`%s` gets one error', (text, expected) => {
  const project = load({ ...BIKE, 'b.variants': text });
  expect(found(project)).toEqual([expected]);
  expect(project.gate().refusals.map(({ code }) => code)).toContain('errors');
  if (text.startsWith('product')) expect(found(viewOf(project, 'Basic'))).toEqual([]);
});

test('an option without a default must be chosen, unless its parent is off', () => {
  const text = 'enum E { a, b }';
  expect(found(load({ 'a.defs': text, 'a.variants': 'option O: E\nproduct P' }))).toEqual([
    'invalid-product [P]: The product P gives no value to O',
  ]);
  const project = load({ 'a.defs': text, 'a.variants': 'option G { option O: E; option On = true }\nproduct P' });
  expect([found(project), ...project.family.products[0].configuration.values()]).toEqual([[], false, 'a', false]);
});

test('a broken name is an error also where no product has it', () => {
  expect(found(load({ ...BIKE, 'b.req': 'requirement L { when Compass; refines Nothing }' }))).toEqual([
    'unresolved-reference []: There is no goal or requirement named `Nothing`',
  ]);
});

test.each([
  ['Computer.mass at Pro - Computer.mass at Basic', '9 g'],
  ['Receiver.mass at Pro', '9 g'],
  ['Cell at Pro == large', 'true'],
  ['(Computer.mass at Basic) at Pro', '20 g'],
  ['Receiver.mass at Basic', 'unresolved-reference: In `Basic`: There is no package or item named `Receiver`'],
  ['Board at Pro', expect.stringMatching(/^type-mismatch/)],
  ['map([1 g], x => x at Pro)', expect.stringMatching(/^type-mismatch: `x` reads a parameter/)],
])('`%s` is the same in every product', (text, expected) => {
  const project = load(BIKE);
  expect(['Basic', 'Pro'].map((name) => show(viewOf(project, name), text))).toEqual([expected, expected]);
});

test('a figure at a product follows an edit that only that product sees', () => {
  const project = load({ ...BIKE, 'b.req': 'requirement L { require Computer.mass at Pro <= Computer.mass + 9 g }' });
  expect(found(project)).toEqual([]);
  put(project, 'a.arch', BIKE['a.arch'].replace('9 g', '10 g'));
  expect(found(project)).toEqual([expect.stringMatching(/^constraint-violated \[Basic\]/)]);
});

test('figures that rest on each other across products are an error', () => {
  const project = load({ ...BIKE, 'b.defs': 'const A = B at Pro\nconst B = A at Basic' });
  expect(found(project)).not.toEqual([]);
  expect(show(viewOf(project, 'Pro'), 'A')).toMatch(/^evaluation/);
});
