import { expect, test } from 'vitest';
import { faults, load } from '../../../../test/fixture.js';
import { impactOf } from '../../src/index.js';

function impact(files, id) {
  const project = load(files);
  expect(
    faults(project).filter(
      (fault) => !/ (un\w+|budget-gap|dropped-target|unmitigated-hazard|unrefined-goal):/.test(fault),
    ),
  ).toEqual([]);
  const origins = project.files.flatMap(({ entities }) => entities).filter((entity) => entity.id === id);
  return impactOf(project, origins).map(
    ({ entity, way, link, through }) => `${entity.id} ${link ?? way} ${through.id}`,
  );
}

test('follows links and mentions downward, and never to what an item itself rests on', () => {
  const files = {
    'a.req': `goal G-1
      requirement A { refines G-1 }
      requirement B { refines A }
      requirement Other { refines G-1 }
      note N { text: "See [[B]]." }`,
    'a.tst': 'test T-1 { verifies B }\nrun R-1 { T-1 passed }',
  };
  expect(impact(files, 'A')).toEqual(['B refines A', 'N mention B', 'T-1 verifies B', 'R-1 result T-1']);
});

test('a dropped item is not affected and passes nothing on', () => {
  const files = { 'a.req': 'requirement A\nrequirement B { refines A; status: dropped }\nnote N { see B }' };
  expect(impact(files, 'A')).toEqual([]);
});

const design = {
  'a.defs': 'const Count = 4\nconst Light = 1 g\nfn twice(mass: Mass) = 2 * mass',
  'a.arch': `component Screw { property mass = Light; property cost = 1 }
    component Nut { property mass = 2 g }
    component Cover { part nut: Nut; part screws: Screw[Count] }
    component Box { part cover: Cover; property mass = total(mass) }
    component Sealed { part screw: Screw; property mass = 9 g }
    component Crate { part sealed: Sealed; property mass = total(mass) }`,
  'a.req': 'requirement M { require twice(Box.mass) < 1 kg }\nrequirement C { require Screw.cost < 2 }',
};

test('a figure reaches the totals above it, through assemblies that do not state it', () => {
  expect(impact(design, 'Light')).toEqual(['Screw.mass value Light', 'Box.mass total Screw.mass', 'M value Box.mass']);
  expect(impact(design, 'Count')).toContain('Box.mass total Count');
  expect(impact(design, 'twice')).toEqual(['M value twice']);
});

test('a component stands for its properties too, and reaches what it is a part of', () => {
  expect(impact(design, 'Nut')).toEqual([
    'Nut.mass member Nut',
    'Cover part Nut',
    'Box part Cover',
    'Box.mass total Nut.mass',
    'M value Box.mass',
  ]);
});

test('a failure reaches its hazard, and what reads the probability', () => {
  const files = {
    'a.risk': 'failure F-1 { probability: 0.1 }\nhazard H { caused by F-1 }',
    'a.req': 'requirement S { require H.probability < 0.5 }',
  };
  expect(impact(files, 'F-1')).toEqual(['H cause F-1', 'S value H']);
});

test('values that are read through links, and defaults', () => {
  const files = {
    'a.defs': 'const Usual = 3\nattribute cost: Number on requirement = Usual',
    'a.arch': 'component A { property mass = 1 g }\ncomponent B { property mass = 2 g; satisfies R }',
    'a.req': `requirement R { cost: 1; require sum(satisfiedBy.mass) < 1 kg }
      requirement P { cost: 9; require sum(refinedBy.cost) < cost }
      requirement Q { refines P }`,
  };
  expect(impact(files, 'B.mass')).toContain('R value B.mass');
  expect(impact(files, 'A.mass')).toEqual([]);
  expect(impact(files, 'Q')).toEqual(['P value Q']);
  expect(impact(files, 'Usual')).toContain('Q value cost');
});

test('a chain 20,000 deep', () => {
  const lines = Array.from({ length: 20_000 }, (_, i) => `requirement R${i + 1} { refines R${i} }`);
  expect(impact({ 'a.req': `goal R0\n${lines.join('\n')}` }, 'R0')).toHaveLength(20_000);
});
