import { architecture } from '@weft-lang/architecture';
import { diffProjects, impactOf } from '@weft-lang/model';
import { format } from '@weft-lang/services';
import { describe, expect, test } from 'vitest';
import { generated, mainInC, runC } from '../packages/generate/test/toolchains.js';
import { directly } from '../packages/language-server/test/assist/directly.js';
import { fingerprintOf } from '../packages/model/src/evidence/fingerprint.js';
import { deadLinks, siteOf, visible } from '../packages/report/test/pages.js';
import { faults, load, put, show } from './fixture.js';

// What specialised components and computed attributes compute is in the `test/projects` folders. This is about the tools.

const FILES = {
  'item.arch': `component Item { property mass: Mass; property x = 1 m; property growth = 10 %; property expected = mass * (1 + growth) }
component Sensor { output level: Number; property mass = 5 g; property x = 2 m; property expected = mass }`,
  'eps.arch': `component Eps {
  input load: Number
  property cellMass = 46.5 g
  property limit = 2
  part board: Item { mass = 85 g }
  part cells: Item[4] { mass = cellMass; growth = 2 % }
  property expected = total(expected)
  property moment = total(mass * x)
  modes { initial Off; Off -> On on load when load > limit }
}`,
  'big.arch':
    'component Big extends Eps { cellMass = 100 g; limit = 5; part sensor: Sensor; connect sensor.level -> out; output out: Number }\ncomponent Same extends Big',
  'a.req': 'requirement R-1 { require Big.expected < 1 kg }\nrequirement R-2 { require Eps.limit < 3 }',
  'a.defs': `attribute s: Integer on failure
attribute rpn: Integer on failure = s * 10
attribute follows: failure on failure reverse leadsTo
const Worst = max(items(failure).rpn)
const Next = count(F-1.leadsTo)`,
  'a.risk': 'failure F-1 { s: 2 }\nfailure F-2 { s: 3; follows: F-1 }',
};

const edited = (path, from, to) => ({ ...FILES, [path]: FILES[path].replace(from, to) });
const entityNamed = (project, id) => project.files.flatMap(({ entities }) => entities).find((one) => one.id === id);

test('an edit of a base, or a new item, reaches what is computed in other files', () => {
  const project = load(FILES);
  expect([show(project, 'Same.expected'), show(project, 'Worst')]).toEqual(['506.5 g', '30']);
  put(project, 'item.arch', FILES['item.arch'].replace('10 %', '20 %'));
  put(project, 'b.risk', 'failure F-3 { s: 9 }');
  expect([show(project, 'Same.expected'), show(project, 'Worst')]).toEqual(['515 g', '90']);
});

describe('diff', () => {
  const diff = (...edit) => diffProjects(load(FILES), load(edited(...edit)));
  const values = ({ values }) => values.map(({ name, before, after }) => `${name} ${before} > ${after}`);

  test('shows the inherited figures that change, and the requirement that reads them', () => {
    const found = diff('item.arch', '10 %', '20 %');
    expect(found.changes.map(({ entity }) => entity.id)).toEqual(['Item']);
    expect(values(found)).toEqual(
      expect.arrayContaining(['Big.expected 506.5 g > 515 g', 'Eps.board.expected 93.5 g > 102 g']),
    );
    const affected = found.changes[0].affects.map(({ entity }) => entity.id);
    expect([affected.includes('R-1'), affected.includes('R-2')]).toEqual([true, false]);
  });

  test('shows a new value in a part, and a new base', () => {
    const fields = ({ changes }) =>
      changes.flatMap(({ entity, fields }) => fields.map(({ name, after }) => `${entity.id} ${name}: ${after}`));
    const found = diff('eps.arch', '85 g', '90 g');
    expect(fields(found)).toEqual(['Eps part board: Item { mass = 90 g }']);
    expect(values(found)).toContain('Eps.board.mass 85 g > 90 g');
    expect(found.changes[0].affects.map(({ entity }) => entity.id)).toContain('R-1');
    expect(fields(diff('big.arch', 'Same extends Big', 'Same extends Eps'))).toEqual(['Same extends: Eps']);
    expect(fields(diff('a.risk', 's: 2', 's: 4'))).toEqual(['F-1 s: 4', 'F-1 rpn: 40']);
  });

  test('takes neither a new layout nor a new name for a change of what uses it', () => {
    expect(diff('eps.arch', '{ mass = 85 g }', '{\n mass = 85 g\n }').changes).toEqual([]);
    const renamed = Object.fromEntries(
      Object.entries(FILES).map(([path, text]) => [path, text.replace(/\bBig\b/g, 'Large')]),
    );
    const { changes } = diffProjects(load(FILES), load(renamed));
    expect(changes.map(({ status, entity }) => `${status} ${entity.id}`)).toEqual(['renamed Large']);
  });
});

test.each([
  ['Item.growth', ['Eps.board.expected', 'Eps.expected', 'Big.expected', 'R-1'], ['R-2']],
  ['Big.cellMass', ['Big.cells.mass', 'Big.expected', 'Same.moment', 'R-1'], ['Eps.expected', 'R-2']],
  ['Eps.board.mass', ['Eps.moment', 'R-1'], ['R-2']],
  ['F-2', ['Worst', 'Next'], []],
])('the impact of %s', (id, reached, spared) => {
  const project = load(FILES);
  const ids = impactOf(project, [entityNamed(project, id)]).map(({ entity }) => entity.id);
  expect(ids).toEqual(expect.arrayContaining(reached));
  expect(ids.filter((one) => spared.includes(one))).toEqual([]);
});

test('generated code has the figures of each heir, and its machine has its own limit', () => {
  const program = ['EPS_EXPECTED_g', 'BIG_EXPECTED_g', 'BIG_CELLS_MASS_g', 'EPS_BOARD_EXPECTED_g'].map(
    (name) => `printf("%g ", ${name});`,
  );
  const files = generated(FILES, 'c');
  expect(runC({ ...files, 'main.c': mainInC(program.join('\n')) })).toBe('283.22 506.5 100 93.5 ');
  const guards = [...generated(FILES, 'typescript')['weft.ts'].matchAll(/load\S* > (\d)/g)].map(([, limit]) => limit);
  expect(guards.sort()).toEqual(['2', '5', '5']);
});

test('the report draws and adds up what a component inherits', () => {
  const site = siteOf(FILES);
  expect(deadLinks(site)).toEqual([]);
  const [heirs, budgets] = [visible(site['doc-big-arch.html']), visible(site['budgets.html'])];
  for (const words of [
    'Parts and connections of Same',
    'Modes of Same',
    'when load > limit',
    'mass = 100 g (cellMass)',
  ])
    expect(heirs).toContain(words);
  expect(budgets).toContain('Same expected: 506.5 g');
  expect(budgets).toContain('cells Item | 4 | 102 g | 408 g');
  expect(budgets).toMatch(/cells Item \| 4 \| 46\.5 g\S+m \| 186 g\S+m/);
});

test('the formatter lays out bodies and heads', () => {
  const { text } = format(
    architecture,
    'component A   extends B"T"{part p:C[2]{mass=1 g;x=2 m}\nproperty m:Mass\nn=1}',
  );
  expect(text).toBe(
    'component A extends B "T" {\n  part p: C[2] {\n    mass = 1 g\n    x = 2 m\n  }\n  property m: Mass\n  n = 1\n}\n',
  );
});

describe('the editor', () => {
  const labels = (path, text) =>
    directly(FILES)
      .at(path, text)
      .ask('onCompletion')
      .items.map(({ label }) => label);
  const hover = (path, text) => directly(FILES, { client: {} }).at(path, text).ask('onHover').contents.value;

  test.each([
    ['x.arch', 'component N extends ‸', ['Eps', 'Item'], ['R-1', 'N']],
    ['x.arch', 'component N ‸', ['extends'], []],
    ['x.arch', 'component N extends Eps {\n  ‸\n}', ['cellMass', 'limit', 'part', 'satisfies'], []],
    ['x.arch', 'component N extends Eps {\n  part a: Sensor\n  limit = ‸\n}', ['cellMass', 'board'], []],
    ['x.arch', 'component N {\n  part p: Item {\n    ‸\n  }\n}', ['mass', 'growth', 'property'], ['satisfies']],
    ['x.arch', 'component N {\n  property own = 1 g\n  part p: Item {\n    mass = ‸\n  }\n}', ['own', 'growth'], []],
    ['x.arch', 'component N {\n  part p: Sensor\n  property m = total(mass * ‸)\n}', ['x', 'mass'], []],
    ['x.arch', 'component N extends Big {\n  input i: Number\n  connect ‸\n}', ['sensor.level', 'load'], []],
    ['x.arch', 'component N extends Eps {\n  modes {\n    On -> ‸\n  }\n}', ['Off'], []],
    ['x.defs', 'const C = Same.cells.‸', ['mass', 'expected'], []],
    ['x.defs', 'const C = items(‸)', ['failure', 'component'], ['F-1']],
    ['x.defs', 'const C = map(items(failure), f => f.‸)', ['rpn', 'leadsTo'], []],
    ['x.defs', 'attribute twice: Integer on failure = 2 * ‸', ['s', 'rpn'], ['twice']],
  ])('completes %s: %s', (path, text, offered, left) => {
    const found = labels(path, text);
    expect(found).toEqual(expect.arrayContaining(offered));
    expect(found.filter((label) => left.includes(label))).toEqual([]);
  });

  test.each([
    ['x.defs', 'const C = Big.‸expected', ['Big.expected: Mass = 506.5 g', 'Inherited from Eps.', '408 g']],
    ['x.defs', 'const C = Big.‸cells.mass', ['part cells: Item[4]\n', 'expected = 102 g']],
    ['x.defs', 'const C = F-2.‸rpn', ['= s * 10', 'Here it is 30.']],
    [
      'x.arch',
      'component N { part s: Sensor[2]; property m = ‸total(mass * 2) }',
      ['Mass = 20 g', 's: Sensor  2      10 g  20 g'],
    ],
  ])('hovers in %s: %s', (path, text, shown) => {
    for (const words of shown) expect(hover(path, text)).toContain(words);
  });
});

test('a base from an imported file has its faults shown at the heir', () => {
  const project = load({});
  const text = 'component Cell { property n = 1; property each = 1 / n }';
  project.setFile({ path: 'v.arch', library: 'v', text, language: 'architecture', facts: architecture.read(text) });
  const own = 'import "v" as v\ncomponent A extends v.Cell { n = 4 }\ncomponent B extends v.Cell { n = 0 }';
  project.setFile({
    path: 'a.arch',
    text: own,
    language: 'architecture',
    facts: architecture.read(own),
    imports: [{ library: 'v' }],
  });
  expect(show(project, 'A.each')).toBe('0.25');
  expect(faults(project)).toEqual([expect.stringMatching(/^a.arch:3 evaluation: In the inherited B.each/)]);
});

test('bodies that read nothing around them are shared, so a deep tree of them is quick', () => {
  const levels = (body) =>
    Array.from({ length: 30 }, (_, i) => {
      const parts = ['a', 'b'].map((name) => `part ${name}: L${i} { ${body} }`).join('; ');
      return `component L${i + 1} { property v = 1; ${parts}; property n = total(n) }`;
    }).join('\n') + '\ncomponent L0 { property v = 1; property n = v }';
  expect(show(load({ 'a.arch': levels('v = 2') }), 'L30.n')).toBe(String(2 ** 31));
});

test.each([
  ['Eps.board.expected < 1 kg', 'Eps.cells.expected < 1 kg'],
  ['Big.expected < 1 kg', 'Big.cellMass < 1 kg'],
  ['count(Eps.cells) > 1', 'count(Big.cells) > 1'],
  ['count(items(failure)) > 1', 'count(items(component)) > 1'],
  ['sum(map([1], k => k)) > 0', 'sum(map([1], k => 2)) > 0'],
])('a review of `%s` outlasts a new figure, and does not cover `%s`', (before, after) => {
  const requirement = (condition) => `goal G\nrequirement R { refines G; require ${condition} }`;
  const project = load({ ...FILES, 'b.req': requirement(before) });
  const link = () => project.links.find(({ type }) => type === 'refines');
  project.setReviews([project.reviewFor(link())]);
  put(project, 'item.arch', FILES['item.arch'].replace('10 %', '20 %'));
  expect(project.reviewState(link())).toBe('reviewed');
  put(project, 'b.req', requirement(after));
  expect(project.reviewState(link())).toBe('suspect');
});

test('a sum of a formula over a part says where the `sum` goes', () => {
  const hintFor = (formula) =>
    load({
      'a.arch': `component Load { property p = 1 W }\ncomponent Rail { part l: Load[3]; property i = ${formula} }`,
    })
      .diagnostics()
      .find(({ code }) => code === 'type-mismatch').hint;
  expect(hintFor('sum(l.p / 5 V)')).toBe('For all copies, write `sum(l.p) / 5 V`.');
  expect(hintFor('sum(5 V / l.p)')).toContain('sum(map(');
});

test('a guard passes over a part with no copies', () => {
  const guardWith = (count) => {
    const project = load({
      'a.arch': `component Fan { property least = 7 }
component Box { input load: Number; part fans: Fan[${count}]; modes { initial Off; Off -> On on load when max(fans.least, load) > 9 } }`,
    });
    const [box] = project.findItems('Box');
    const terms = (residual) => [
      residual.op === 'apply' ? residual.name : residual.op,
      ...(residual.operands ?? []).flatMap(terms),
    ];
    return terms(project.residualGuard(box, project.modeMachine(box).transitions[0]));
  };
  expect(guardWith(2)).toEqual(['>', 'max', 'constant', 'input', 'constant']);
  expect(guardWith(0)).toEqual(['>', 'input', 'constant']);
});

test('leaving out absent parts keeps the fingerprint that the first version of the lock holds', () => {
  const project = load({
    'm.arch': 'component X { property r = 2 }\ncomponent C { part x: X[2]; part u: X; satisfies R-1 }',
    'a.req':
      'requirement R-1 { text: "It shall."; method: analysis; require max(C.x.r, C.u.r) > 1 and all([C.x, C.u], p => p.r > 1) and any([C.x.r], v => v > 1) and 2 in [C.x.r] }',
  });
  expect(fingerprintOf(project.findItems('R-1')[0])).toBe('e6b887b9851815d8');
});
