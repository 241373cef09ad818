import { createFactReader } from '@weft-lang/services';
import { describe, expect, test } from 'vitest';
import { filesIn, languageOf, languages, read, sketch, withoutSpans } from './reading.js';

const files = filesIn('valid');
const path = (names) => names.map(({ text }) => text).join('.');

function factsOf(name) {
  const { text } = files.find((file) => file.path === name);
  return { ...read(name, text), source: ({ start, end }) => text.slice(start, end) };
}

describe.each(files)('$path', ({ path, text }) => {
  const clean = read(path, text);

  test('has no problem, and its facts survive JSON', () => {
    expect(clean.problems).toEqual([]);
    expect(JSON.parse(JSON.stringify(clean))).toStrictEqual(clean);
  });

  test.each([
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['no final newline', text.trimEnd()],
    ['a byte-order mark', `\ufeff${text}`],
    ['decomposed accents', text.normalize('NFD')],
    ['non-breaking spaces', text.replaceAll(' ', '\u00a0')],
    ['a space after each line', text.replaceAll('\n', ' \n')],
  ])('reads the same with %s', (_, saved) => {
    expect(withoutSpans(read(path, saved))).toEqual(withoutSpans(clean));
  });

  test('is covered by its tokens', () => {
    const tokens = languageOf(path).tokenize(text);
    expect(tokens.filter(({ kind }) => kind === 'unknown')).toEqual([]);
    expect(
      tokens
        .map((token) => token.text)
        .join('')
        .replace(/\s/g, ''),
    ).toBe(text.replace(/\s/g, ''));
  });
});

test('headers, sections, links and ignores', () => {
  const facts = factsOf('system.req');
  expect(path(facts.package)).toBe('pump.system');
  expect(
    facts.imports.map(({ source, revision, alias }) => [source.path ?? path(source), revision?.text, alias?.text]),
  ).toEqual([
    ['pump.parts', undefined, 'parts'],
    ['pump.safety', undefined, undefined],
    ['../vendor/motor.req', undefined, 'motor'],
    ['.', 'v2.0', 'baseline'],
  ]);
  expect(facts.declarations.map(({ kind, name }) => `${kind.text} ${name?.text}`)).toEqual([
    'document undefined',
    'goal G-1',
    'goal 3.1.4',
    'section Dosing',
    'set First',
    'note N-1',
  ]);
  const [requirement] = facts.declarations[3].members[0].members;
  expect(requirement.links.map((link) => [facts.source(link), ...link.targets.map((t) => t.id ?? path(t))])).toEqual([
    ['refines', 'G-1', '3.1.4', 'POL-17'],
    ['conflicts with', 'SYS-2'],
    ['evolves', 'baseline.SYS-1'],
    ['applicable for', 'Bench'],
    ['mitigates', 'HAZ-1'],
  ]);
  const [ignore] = facts.ignores;
  expect([facts.source(ignore.code), facts.source(ignore)]).toEqual(['untested', facts.source(requirement)]);
  expect(facts.comments).toHaveLength(3);
});

test('an ignore covers the next line where no declaration starts there', () => {
  const text = 'enum E {\n  // weft-ignore a-code: why\n  // more\n  x, y\n  z\n}';
  expect(read('a.defs', text).ignores.map(({ start, end }) => text.slice(start, end))).toEqual(['x, y']);
});

test('an ignore may list several codes', () => {
  const text = '// weft-ignore untested, unallocated: bought in\nrequirement R';
  expect(read('a.req', text).ignores.map(({ code }) => text.slice(code.start, code.end))).toEqual([
    'untested',
    'unallocated',
  ]);
});

test('definitions', () => {
  const { declarations, source } = factsOf('project.defs');
  const [unit, direction, , rated, , , runtime, , priority, required, kind, rule] = declarations;
  expect(sketch(unit.value)).toBe('0.05[mL]');
  expect(path(direction.literals)).toBe('in.out.none');
  expect(rated.extends.map(path)).toEqual(['Window', 'pump.Base']);
  expect(rated.fields.map(({ type }) => [type.form, source(type), source(type.element)])).toEqual([
    ['optional', 'Text?', 'Text'],
    ['list', 'Length / Time^2[]', 'Length / Time^2'],
  ]);
  expect(rated.fields[1].type.element.factors.map(({ power }) => power)).toEqual([1, -2]);
  expect([runtime.parameters.length, sketch(runtime.body)]).toEqual([2, '(if (== draw 0[µA]) 0[h] (/ capacity draw))']);
  expect([priority.on.map(path), sketch(priority.default), priority.required]).toEqual([
    ['goal', 'requirement'],
    'should',
    false,
  ]);
  expect([required.on, required.required]).toEqual([[], true]);
  expect(path(kind.extends)).toBe('requirement');
  expect([rule.when.length, rule.require.length, sketch(rule.message)]).toEqual([1, 1, '"<id> needs an owner."']);
});

test('a component', () => {
  const { members } = factsOf('pump.arch').declarations[1];
  expect(members.map(({ form }) => form).join(' ')).toBe('property part part port port connection item item modes');
  expect([path(members[1].component), sketch(members[1].count)]).toEqual(['parts.Screw', '(* 2 2)']);
  const shown = ({ from, to, on, when, after }) =>
    [from.text, to.text, on?.text, when?.form, after?.form].filter(Boolean).join(' ');
  expect(members.at(-1).transitions.map(shown)).toEqual([
    'Idle Running tick binary',
    'Running Idle number',
    'Running Blocked tick binary',
    'Blocked on',
    'on initial',
    'initial Idle',
  ]);
});

test('a run of one operator is one gate', () => {
  const shown = (tree) => (tree.gate ? `${tree.gate}(${tree.inputs.map(shown).join(' ')})` : path(tree.failure));
  expect(shown(factsOf('hazards.risk').declarations[2].members[0].tree)).toBe('or(and(F-1 F-2 or(F-3 F-4)) F-5)');
});

test('steps and results', () => {
  const [first, second, run] = factsOf('acceptance.tst').declarations;
  const shown = ({ text, expect, steps }) => [`${expect ? '!' : ''}${sketch(text).slice(1, -1)}`, ...steps.map(shown)];
  expect(first.members[0].steps.map(shown)).toEqual([
    ['Fill the "syringe" from C:\\new; don\'t shake it {gently}.'],
    ['Run <Pump> for <Duration>.', ['Keep the café at 20 °C, see https://example.com.', ['!No alarm sounds.']]],
    ['Write down [[this]].'],
  ]);
  expect(second.attributes.map(({ name }) => name.text)).toEqual(['steps', 'automated']);
  expect(run.members.map((r) => [path(r.test), r.outcome, r.note?.parts[0], r.measurements.length])).toEqual([
    ['T-1', 'passed', undefined, 1],
    ['pump.T-2', 'failed', 'Display froze', 0],
    ['T-3', 'skipped', undefined, 0],
  ]);
});

test('steps that mix tabs and spaces are reported once, and still nest', () => {
  const { problems, declarations } = read('a.tst', 'test T {\n  steps:\n    One\n\t\tTwo\n\t\tThree\n}');
  expect(problems.map(({ code }) => code)).toEqual(['mixed-indentation']);
  expect(declarations[0].members[0].steps[0].steps).toHaveLength(2);
  expect(declarations[0].broken).toBeUndefined();
});

test('tokens tell a line that continues from one that starts a statement', () => {
  const tokens = languages[0].tokenize('goal G { // why\n  require 2 kg\n    and x\n  see "\n}');
  expect(tokens.map(({ kind, continues }) => kind + (continues ? '+' : '')).join(' ')).toBe(
    'name name symbol comment keyword number unit keyword+ name keyword text symbol',
  );
});

test('a fault in a language is a problem of the file', () => {
  const faulty = { ...languages[0], read: () => JSON.parse('{') };
  expect(createFactReader([faulty])(faulty, '').problems[0].message).toMatch(/^The requirements language failed/);
});
