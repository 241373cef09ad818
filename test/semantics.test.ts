import { diffProjects, impactOf, ownMembersOf, Project, remembered, toolsOf } from '@weft-lang/model';
import { ArithmeticFault, integerReal, multiply, plainNumber, quantityOf } from '@weft-lang/model/arithmetic';
import { defineLanguage } from '@weft-lang/services';
import { beforeAll, expect, test } from 'vitest';
import { faults, languages, put, show } from './fixture.js';
import { sourceOf, withMembers } from './syntax/plugins.js';

// The parts of the contract that the example plugin does not use.

const RULES = `${withMembers('Limit | Among | Causes | Weeks')}
interface Limit extends Statement, Named { value: Expression }
interface Among extends Statement { rivals: Rival[] }
interface Rival extends Named {}
interface Causes extends Statement { failure: Path }
interface Weeks extends Statement { first: string; last: string; note?: Text }
Weeks returns Weeks: 'weeks' first=(DATE | NUMBER) ',' last=(DATE | NUMBER) (',' note=Text)?;
Limit returns Limit: 'limit' name=ID '=' value=Expression;
Among returns Among: 'among' rivals+=Rival (',' rivals+=Rival)*;
Rival returns Rival: name=ID;
Causes returns Causes: 'follows' failure=Path;
`;

const lowering = {
  Limit: (node, lower) => ({
    form: 'decisions.limit',
    ...lower.span(node),
    name: lower.name(node),
    value: lower.expression(node.value, node),
  }),
  Among: (node, lower) => ({
    form: 'decisions.among',
    ...lower.span(node),
    rivals: node.rivals.map((rival) => lower.name(rival)),
  }),
  Weeks: (node, lower) => ({
    form: 'decisions.weeks',
    period: { start: Number(node.first) || node.first, end: Number(node.last) || node.last },
    notes: node.note ? [lower.text(node.note)] : [],
  }),
  Causes: (node, lower) => ({ form: 'cause', ...lower.span(node), tree: { failure: lower.path(node.failure) } }),
};

const A_DECISION = { kinds: ['decision'], role: 'A rival must be' };
const rivalsOf = remembered((item, { resolve }) =>
  ownMembersOf(item, 'decisions.among').flatMap(({ rivals }) =>
    rivals.map((name) => resolve([name], item, A_DECISION)?.[0]),
  ),
);

const semantics = {
  forms: [
    {
      form: 'decisions.limit',
      on: ['decision'],
      declares: (fact) => [{ form: 'property', name: fact.name, fact: { ...fact, form: 'property' } }],
    },
    { form: 'decisions.among', on: ['decision'], check: rivalsOf },
    { form: 'decisions.weeks', on: ['decision'], texts: ({ notes }) => notes },
  ],
  members: [
    {
      name: 'rivalry',
      description: 'How many rivals it has.',
      type: 'Integer',
      on: ['decision'],
      read(item) {
        const rivals = rivalsOf(item);
        if (rivals.includes(undefined)) toolsOf(item).abandon();
        if (rivals.includes(item)) throw new ArithmeticFault('evaluation', `${item.id} is its own rival`);
        return plainNumber(integerReal(rivals.length));
      },
    },
  ],
  functions: [
    {
      name: 'twice',
      description: 'Doubles a mass.',
      signatures: [['mass']],
      check: ({ expression, argument }) =>
        expression.arguments.length !== 1
          ? 'misused'
          : {
              type: 'Mass',
              operands: [argument(expression.arguments[0], 'Mass')],
              value: ([mass]) => mass && { ...mass, real: multiply(mass.real, integerReal(2)) },
            },
    },
  ],
  verdicts: [{ kind: 'decision', evidence: ['see'] }],
};

let decisions;

beforeAll(async () => {
  const vocabulary = { kinds: [{ name: 'decision', description: 'A choice.', members: ['cause', 'constraint'] }] };
  decisions = defineLanguage({ ...(await sourceOf(RULES)), vocabulary, lowering, semantics });
});

function load(text, others = {}, installed = languages, changed = {}) {
  const project = new Project([...installed, { ...decisions, semantics: { ...semantics, ...changed } }]);
  project.setFile({ path: 'a.adr', text, language: 'decisions', facts: decisions.read(text) });
  for (const [path, other] of Object.entries(others)) put(project, path, other);
  return project;
}

test('a fact can declare a property, and is no member of the released union', () => {
  const project = load('decision D {\n  limit mass = 2 kg\n  require mass < 1 kg\n}');
  expect(show(project, 'D.mass')).toBe('2 kg');
  expect(faults(project)).toEqual([expect.stringContaining('a.adr:3 constraint-violated')]);
  expect(project.items[0].fact.members.map(({ form }) => form)).toEqual(['constraint']);
});

test('a change to such a fact reaches what reads its property', () => {
  const reader = { 'a.req': 'requirement R { require D.mass < 9 kg }' };
  const [before, after] = [2, 3].map((mass) => load(`decision D {\n  limit mass = ${mass} kg\n}`, reader));
  const [{ fields, affects }] = diffProjects(before, after).changes;
  expect(fields).toEqual([{ name: 'limit', before: 'mass = 2 kg', after: 'mass = 3 kg', computed: false }]);
  expect(affects.map(({ entity }) => entity.id)).toEqual(['R']);
});

test('a list of names is compared whole, and not as one qualified name', () => {
  const [before, after] = ['A, C', 'B, C'].map((names) =>
    load(`decision A\ndecision B\ndecision C\ndecision D {\n  among ${names}\n}`),
  );
  expect(diffProjects(before, after).changes.map(({ fields }) => fields[0].after)).toEqual(['B, C']);
});

test("a function is checked and computed, and a project's own takes its place", () => {
  const project = load('');
  expect(show(project, 'twice(3 g)')).toBe('6 g');
  expect(show(project, 'twice(3 m)')).toBe('type-mismatch: The argument of twice must be Mass, but `3 m` is Length');
  expect(show(project, 'twice()')).toBe('type-mismatch: twice is written `twice(mass)`');
  expect(show(load('', { 'a.defs': 'fn twice(x: Mass) = 5 * x' }), 'twice(3 g)')).toBe('15 g');
});

test('a computed member passes a fault on, and has its own reported once, at its item', () => {
  const reader = { 'a.defs': 'const N = D.rivalry' };
  expect(show(load('decision A\ndecision D {\n  among A\n}', reader), 'N')).toBe('1');
  expect(faults(load('decision D {\n  among X\n}', reader))).toEqual([expect.stringContaining('a.adr:2 unresolved')]);
  expect(faults(load('decision D {\n  among D\n}', reader))).toEqual(['a.adr:1 evaluation: D is its own rival']);
});

test('what it remembers is forgotten after an edit that reaches it', () => {
  const project = load('decision D {\n  among A\n}');
  expect(faults(project)).toHaveLength(1);
  project.setFile({ path: 'b.adr', text: 'decision A', language: 'decisions', facts: decisions.read('decision A') });
  expect([faults(project), show(project, 'D.rivalry')]).toEqual([[], '1']);
});

test("a project's attribute hides a computed member only on the kinds that have it", () => {
  const text = 'decision A\ndecision D {\n  among A\n}';
  expect(show(load(text, { 'a.defs': 'attribute rivalry: Integer on decision = 7' }), 'D.rivalry')).toBe('7');
  const project = load(text, { 'a.defs': 'attribute rivalry: Integer on goal = 7', 'a.req': 'goal G' });
  expect(show(project, '[D, G].rivalry')).toBe('[1, 7]');
});

test('a verdict rests on the links that its rule names, and never on nothing', () => {
  const verdictWith = (checks) => {
    const project = load('decision D', { 'a.tst': checks });
    return project.verdict(project.items[0]);
  };
  expect(verdictWith('')).toBe('open');
  expect(verdictWith('test T { see D }\nrun R { T passed }')).toBe('passed');
  expect(verdictWith('test T { see D }\nrun R { T failed }')).toBe('failed');
});

test("a plugin may use another language's form, and is told if that language is missing", () => {
  const text = 'decision D {\n  follows F\n}';
  expect(show(load(text, { 'a.risk': 'failure F { probability: 0.25 }' }), 'D.probability')).toBe('0.25');
  expect(faults(load(text, {}, []))).toEqual([
    'a.adr:2 syntax: This cannot be checked, because no language that is installed defines the form of fact `cause`',
  ]);
});

const loadWith = (changed, text = 'decision D') => load(text, {}, languages, changed);
const lead = (read) => ({
  members: [{ name: 'lead', description: 'How long.', type: 'Time', on: ['decision'], read }],
});

test('a computed value must be of the type that its language states', () => {
  const day = integerReal(86_400);
  expect(show(loadWith(lead(() => quantityOf(day, 'Time'))), 'D.lead == 1 d')).toBe('true');
  for (const wrong of [plainNumber(day), quantityOf(day, 'Mass'), 86_400, '1 d']) {
    const project = loadWith(lead(() => wrong));
    expect(faults(project)).toEqual([expect.stringContaining('a.adr:1 evaluation: D.lead must be Time, but')]);
    expect(show(project, 'D.lead')).toMatch(/^evaluation: /);
  }
});

test.each(['A', 'B', 'C'])('a computation that needs its own result is one cycle, if %s is asked first', (first) => {
  const leadOf = remembered((item) => rivalsOf(item).map(leadOf)[0] ?? null);
  const text = 'decision A {\n  among B\n}\ndecision B {\n  among A\n}\ndecision C {\n  among B\n}';
  const project = loadWith(lead(leadOf), text);
  expect(show(project, `${first}.lead`)).toMatch(/^evaluation: /);
  expect(faults(project)).toEqual(['a.adr:1 cycle: What is computed for A depends on itself: A -> B -> A']);
});

test.each(['fail', undefined, 'Passed'])('a ground with the verdict %s leaves its item open', (verdict) => {
  const grounds = () => ['passed', verdict].map((one) => ({ verdict: one, code: 'late', message: 'It is late' }));
  const project = loadWith({ verdicts: [{ kind: 'decision', grounds }] });
  expect(project.verdict(project.items[0])).toBe('open');
});

test.each([
  ['1, 5', '1, 6'],
  ['2026-01-01, 2026-02-01', '2026-01-01, 2026-03-01'],
])('data under `start` and `end` is not taken for layout: %s to %s', (old, fresh) => {
  const linked = { 'a.req': 'goal G { see D }' };
  const [before, laidOut, after] = [old, ` ${old.replace(' ', '')}`, fresh].map((weeks) =>
    load(`decision D {\n  weeks ${weeks}\n}`, linked),
  );
  const outcome = (project) => {
    project.setReviews([before.reviewFor(before.links[0])]);
    return [diffProjects(before, project).changes.length, project.reviewState(project.links[0])];
  };
  expect([outcome(laidOut), outcome(after)]).toEqual([
    [0, 'reviewed'],
    [1, 'suspect'],
  ]);
});

test('the values in the prose of a fact are filled in, and a new one is a change', () => {
  const [before, after] = [2, 3].map((mass) =>
    load('decision D {\n  weeks 1, 5, "Up to {{ Most }}, once"\n}', { 'a.defs': `const Most = ${mass} kg` }),
  );
  const { fields } = diffProjects(before, after).changes.find(({ entity }) => entity.id === 'D');
  expect(fields).toMatchObject([
    { name: 'weeks', before: '1, 5, "Up to 2 kg, once"', after: '1, 5, "Up to 3 kg, once"' },
  ]);
});

test('a figure of an item that a fact names reaches the item with the fact', () => {
  const project = load('decision A {\n  limit mass = 2 kg\n}\ndecision D {\n  among A\n}');
  const [mass] = project.items[0].children;
  expect(impactOf(project, [mass]).map(({ entity }) => entity.id)).toEqual(['D']);
});

test('a property takes the place of a computed member everywhere, and a review covers the constants that it reads', () => {
  const text = 'decision D {\n  limit rivalry = Most\n}';
  const [before, after] = [2, 3].map((most) =>
    load(text, { 'a.defs': `const Most = ${most}`, 'a.req': 'goal G { see D }' }),
  );
  expect([show(after, 'D.rivalry'), after.computedValues(after.findItems('D')[0])]).toEqual(['3', []]);
  after.setReviews([before.reviewFor(before.links[0])]);
  expect(after.reviewState(after.links[0])).toBe('suspect');
});

test.each([
  ['weeks 1, 5', 'weeks 1, /* was 4 */ 5', 0],
  ['weeks 1, 5, """\n  - one\n    - two\n  """', 'weeks 1, 5, """\n  - one\n  - two\n  """', 1],
])('in a fact, a comment is no change, and the depth of a list is one: %j to %j', (old, fresh, changes) => {
  const [before, after] = [old, fresh].map((line) =>
    load(`decision D {\n  ${line}\n}`, { 'a.req': 'goal G { see D }' }),
  );
  after.setReviews([before.reviewFor(before.links[0])]);
  expect(diffProjects(before, after).changes).toHaveLength(changes);
  expect(after.reviewState(after.links[0])).toBe(changes > 0 ? 'suspect' : 'reviewed');
  expect(after.ownMembers(after.findItems('D')[0])[0].fields[0].text).not.toContain('was');
});

test.each([
  ['decision B "First"\ndecision C "Second"', 'B', 'reviewed'],
  ['decision A "First"\ndecision C "Second"', 'C', 'suspect'],
])('a review covers a name in a fact by what it stands for: %j, among %s', (rivals, name, state) => {
  const linked = { 'a.req': 'goal G { see D }' };
  const before = load('decision A "First"\ndecision C "Second"\ndecision D {\n  among A\n}', linked);
  const after = load(`${rivals}\ndecision D {\n  among ${name}\n}`, linked);
  expect(faults(before)).toEqual([]);
  after.setReviews([before.reviewFor(before.links[0])]);
  expect(after.reviewState(after.links[0])).toBe(state);
});
