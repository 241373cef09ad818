import { diffProjects } from '@weft-lang/model';
import { expect, test } from 'vitest';
import { faults, put } from '../fixture.js';
import { edited, open, review, unsettled } from './reviewed.js';

const FILES = {
  'a.defs': `const Base = 250 ms
const MaxStop = 2 * Base
const Budget = Drive.mass + 1 kg
const Preamble = "In the [[Shed]],"
const Choice = if 1 < 2 then "the [[Yard]]" else "nowhere"
const Unused = 1
fn slack(span: Time, extra: Time) = span - extra - 3 ms
type Range { low: Mass; high: Mass }
enum Level { low, high }
term SafeState "Safe state" { text: "The motor is [[Idle]]."; status: draft }
term Idle { text: "Unpowered, as in the [[SafeState]]." }
term Shed { text: "Under a roof." }
term Yard { text: "Outdoors." }
person Ann "Ann"
person Bob "Bob"
category Safety
category Comfort
category Cost
attribute deadline: Time on requirement
attribute period: Time on requirement
attribute level: Level on requirement = low
attribute spare: Mass on requirement
attribute range: Range on requirement
attribute remark: Text on requirement
attribute stamp: Text on requirement`,
  'a.arch': `component Drive { property mass = 2 kg; property spin = 3 kg }
component Brake { property mass = 4 kg }`,
  'doc/a.req': `requirement S-0 "Other" { text: "Other words."; period: 7 ms }
requirement S-9 "Ninth"
requirement S-1 "Stop" {
  text: "{{ Preamble }} {{ Choice }}, {{ id }} ({{ status }}) enters the [[SafeState]] like [[S-0]]. ![a](a.svg) <img src='b%20c.png'> ![d][ref] [ref]: <d.png>"
  rationale: "Because."
  status: draft
  owner: Ann
  issues: ["1"]
  uid: "u1"
  categories: [Safety, Comfort]
  deadline: 200 ms
  period: S-0.period
  spare: 9 kg - Drive.mass
  range: { low: 1 g, high: 2 g }
  remark: "First"
  stamp: "Monday"
  require slack(MaxStop, 1 ms) > 40 ms
  require Drive.mass <= 5 kg
  require Budget <= 6 kg
  require all([1, 2], n => n < 8)
}`,
  'doc/a.svg': 'drawing',
  'b c.png': 'two',
  'd.png': 'three',
  'a.tst': `test T-1 "Stopping" {
  verifies S-1
  file: "stop.py"
  automated: "stop.*"
  measure took: Time
  require took < 9 s
  steps:
    Start the drive.
      expect: It turns.
    Cut the power.
}`,
  'stop.py': 'script',
};

const ignore = ['stamp'];
const lock = review(FILES, '', /^/, { ignore });
const stateAfter = (edit) => {
  const project = open(edited(FILES, edit), lock, ignore);
  expect(faults(project).filter((fault) => /syntax|unresolved|mismatch/.test(fault))).toEqual([]);
  return project.standing(project.links.find(({ type }) => type === 'verifies'));
};

test('all is reviewed to begin with', () => {
  expect(unsettled(open(FILES, lock, ignore))).toEqual([]);
});

test.each([
  ['its title', { '"Stop"': '"Halt"' }],
  ['its text', { enters: 'leaves' }],
  ['a constant behind a constant in a constraint', { '250 ms': '25 ms' }],
  ['a function in a constraint', { '- 3 ms': '- 4 ms' }],
  ["the order of a function's parameters", { 'span - extra': 'extra - span' }],
  ['an argument', { 'MaxStop, 1 ms': 'MaxStop, 2 ms' }],
  ['an operator', { '<= 5 kg': '< 5 kg' }],
  ['a quantifier', { 'all(': 'any(' }],
  ['the condition of a quantifier', { 'n < 8': 'n < 7' }],
  ['the fixed part of a constant that reads the design', { '+ 1 kg': '+ 2 kg' }],
  ['which property a constraint reads', { 'Drive.mass <=': 'Drive.spin <=' }],
  ['whose property a constraint reads', { 'Drive.mass <=': 'Brake.mass <=' }],
  ['a constraint that goes', { '  require Budget <= 6 kg\n': '' }],
  ['a term', { 'The motor is': 'The brake is' }],
  ['a term that a term mentions', { Unpowered: 'Braked' }],
  ['a term that a constant mentions', { 'Under a roof': 'Under water' }],
  ['a term that a computed text mentions', { Outdoors: 'Indoors' }],
  ['which item it mentions', { '[[S-0]]': '[[S-9]]' }],
  ['a picture beside the file', { drawing: 'sketch' }],
  ['a picture in HTML, from the root', { two: 'due' }],
  ['a picture by reference', { three: 'tre' }],
  ['a figure in an attribute', { '200 ms': '200.00001 ms' }],
  ['an attribute that follows another', { '7 ms': '8 ms' }],
  ['the formula of an attribute', { '9 kg -': '8 kg -' }],
  ['a field of a record', { 'high: 2 g': 'high: 3 g' }],
  ['a text attribute', { First: 'Second' }],
  ['a default', { '= low': '= high' }],
  ['an attribute that leaves its default', { '  uid:': '  level: high\n  uid:' }],
  [
    'which attribute has a value',
    { 'deadline: 200 ms\n  period: S-0.period': 'period: 200 ms\n  deadline: S-0.period' },
  ],
  ['a category', { '[Safety, Comfort]': '[Safety, Cost]' }],
])('a change of %s changes the target', (_, edit) => {
  expect(stateAfter(edit)).toMatchObject({ state: 'suspect', changed: ['target'], holding: undefined });
});

test.each([
  ['its title', { Stopping: 'Starting' }],
  ['a step', { 'Cut the': 'Restore the' }],
  ['an inner step', { 'It turns': 'It stands' }],
  ['what is an expectation', { 'expect: It': 'It' }],
  ['the order of its steps', { 'Start the drive': 'Cut the power', 'Cut the power': 'Start the drive' }],
  ['its limit', { '9 s': '90 s' }],
  ['its pattern', { 'stop.*': 'start.*' }],
  ['the content of its file', { script: 'empty' }],
  ['its file to a missing one', { '"stop.py"': '"gone.py"' }],
])('a change of %s changes the source', (_, edit) => {
  expect(stateAfter(edit)).toMatchObject({ state: 'suspect', changed: ['source'] });
});

test.each([
  ['a status', { draft: 'approved' }],
  ['the owner', { 'owner: Ann': 'owner: Bob' }],
  ['the issues, the uid and the rationale', { '["1"]': '["2"]', u1: 'u2', Because: 'Since' }],
  ['an attribute under review.ignore', { Monday: 'Tuesday' }],
  ['a figure in the design', { '= 2 kg': '= 2.5 kg' }],
  ['another constant', { 'Unused = 1': 'Unused = 2' }],
  ['the unit of a figure', { '250 ms': '0.25 s', '200 ms': '0.2 s' }],
  ['layout and comments', { 'Drive.mass <= 5 kg': '(Drive.mass<=5.0 kg) // Why', ' enters ': '   enters ' }],
  ['the order of lines', { 'Drive.mass <= 5 kg': 'Budget <= 6 kg', 'Budget <= 6 kg': 'Drive.mass <= 5 kg' }],
  [
    'the order of categories and fields',
    { 'Safety, Comfort': 'Comfort, Safety', 'low: 1 g, high: 2 g': 'high: 2 g, low: 1 g' },
  ],
  ['a default that is written out', { '  uid:': '  level: low\n  method: none\n  uid:' }],
  ['the text of a requirement that it mentions', { 'Other words': 'More words' }],
  [
    'the names of constants, functions and parameters',
    { MaxStop: 'Most', Budget: 'Sum', slack: 'rest', span: 'all_', 'n => n': 'k => k' },
  ],
  ['the names of its ends', { 'S-1': 'S-5', 'T-1': 'T-5' }],
  ['the names of what it mentions', { SafeState: 'Safe', Idle: 'Off', 'S-0': 'S-7' }],
  ['the names of a component and a property', { Drive: 'Motor', mass: 'weight' }],
  ['the names of its categories', { Safety: 'Hazardous', Comfort: 'Pleasant' }],
  ['the name of a measurement', { took: 'lasted' }],
  ['the places of its pictures and its file', { 'a.svg': 'z.svg', 'stop.py': 'rig/stop.py' }],
  [
    'every package',
    {
      'const Base': 'package p\nconst Base',
      'component Drive': 'package p\ncomponent Drive',
      'requirement S-0': 'package p\nrequirement S-0',
      'test T-1': 'package p\ntest T-1',
    },
  ],
])('a change of %s leaves the link reviewed', (_, edit) => {
  expect(stateAfter(edit)).toMatchObject({ state: 'reviewed', changed: [] });
});

test.each([
  ['<img alt="x" src="p.png">', 'doc/p.png'],
  ['![](/p.png)', 'p.png'],
  ['![a [b]](<p q.png> "Title")', 'doc/p q.png'],
  ['![](p%5Fq.svg#top)', 'doc/p_q.svg'],
])('the picture in %s is %s', (text, path) => {
  const files = {
    'doc/a.req': `goal G\nrequirement S { refines G; text: """${text} """ }`,
    'doc/p.png': 'near',
    [path]: 'old',
  };
  expect(unsettled(open({ ...files, [path]: 'new' }, review(files)))).toEqual(['S refines G: suspect']);
});

test.each([
  ['a text that a constraint compares', 'require "a {{ 1 }}" != "b"', { '"a ': '"c ' }],
  ['a record in a constraint', 'require sum([1]) < f({ low: 1, high: 2 })', { 'low: 1, high: 2': 'low: 2, high: 1' }],
  ['a figure that a text shows', 'text: "{{ Box.mass }}"', { '5 g': '6 g' }],
  ['an attribute that a text shows', 'text: "{{ G.cost }}"', { 'goal G': 'goal G { cost: 2 }' }],
  ['a term in a list of texts', 'notes: ["a", "[[Wet]]"]', { Water: 'Oil' }],
  ['a term that a function mentions', 'text: "{{ say() }}"', { Water: 'Oil' }],
  ['a list that a constraint reads', 'require 1 in Sizes', { '[1, 2]': '[1, 3]' }],
  ['a record that a constraint reads', 'require f(Span) > 0', { 'high: 7': 'high: 8' }],
  ['an attribute that a constraint reads', 'require G.cost < 9', { 'G.cost': 'G.time' }],
  ['an item that a constraint reads', 'require G.cost < 9', { 'G.cost': 'H.cost' }],
])('a change of %s makes the link suspect', (_, line, edit) => {
  const files = {
    'a.defs': `type R { low: Number; high: Number }\nfn f(r: R) = r.high\nconst Sizes = [1, 2]
      const Span: R = { low: 6, high: 7 }\nattribute cost: Number = 1\nattribute time: Number = 1
      attribute notes: Text[]\nterm Wet { text: "Water" }\nfn say() = "[[Wet]]"`,
    'a.arch': 'component Box { property mass = 5 g }',
    'a.req': `goal G\ngoal H\nrequirement S { refines G; ${line} }`,
  };
  const project = open(edited(files, edit), review(files));
  expect(project.standing(project.links[0]).changed).toContain('source');
});

test('a new owner is no suspicion, and neither is a new text for the link to the owner', () => {
  const ofOwner = (edit) => unsettled(open(edited(FILES, edit), lock, ignore)).filter((line) => line.includes('owner'));
  expect(ofOwner({ 'owner: Ann': 'owner: Bob' })).toEqual(['S-1 owner Bob: unreviewed']);
  expect(ofOwner({ enters: 'leaves' })).toEqual([]);
});

test('a new entry in review.ignore makes nothing suspect, and hides no other change', () => {
  const more = [...ignore, 'remark'];
  expect(unsettled(open(FILES, lock, more))).toEqual([]);
  for (const edit of [{ enters: 'leaves' }, { '[[S-0]]': '[[S-9]]' }])
    expect(unsettled(open(edited(FILES, edit), lock, more))).toContain('T-1 verifies S-1: suspect');
});

test('a review that is kept takes in new names, so that what was renamed may change later', () => {
  const renamed = edited(FILES, { 'S-0': 'S-7' });
  const kept = review(renamed, lock, /^$/, { ignore });
  expect(unsettled(open(edited(renamed, { 'Other words': 'More words' }), kept, ignore))).toEqual([]);
});

test('an edit reaches the links of a project that stays open', () => {
  const project = open(FILES, lock, ignore);
  for (const edit of [
    { 'T-1': 'T-5' },
    { 'T-1': 'T-5', Stopping: 'Starting' },
    { Unpowered: 'Braked' },
    { Idle: 'Off' },
  ]) {
    unsettled(project);
    const files = edited(FILES, edit);
    for (const [path, text] of Object.entries(files)) if (project.file(path)?.text !== text) put(project, path, text);
    expect(unsettled(project)).toEqual(unsettled(open(files, lock, ignore)));
  }
});

test('a text that shows a verdict, and a long chain of constants, can be reviewed', () => {
  const chain = Array.from({ length: 300 }, (_, i) => `const C${i + 1} = C${i} + 0 g`).join('\n');
  const files = {
    'a.arch': 'component Box { property mass = 1 g }',
    'a.defs': `const C0 = Box.mass\n${chain}`,
    'a.req': 'requirement S { text: "It is {{ verdict }}."; require C300 < 5 g }',
    'a.tst': 'test T { verifies S }\nrun R { T passed }',
  };
  const project = open(files, review(files));
  expect([unsettled(project), project.verdict(project.findItems('S')[0])]).toEqual([[], 'passed']);
});

test.each(['Twice', 'heavy()', 'count(refinedBy) * 1 g'])(
  'an attribute of %s does not follow the design',
  (formula) => {
    const files = {
      'a.defs': 'const Once = Box.mass\nconst Twice = 2 * Once\nfn heavy() = Box.mass\nattribute load: Mass',
      'a.arch': 'component Box { property mass = 5 g }',
      'a.req': `goal G { load: ${formula} }\nrequirement S { refines G }`,
    };
    const later = { ...edited(files, { '5 g': '6 g' }), 'b.req': 'requirement N { refines G }' };
    expect(unsettled(open(later, review(files)))).toEqual(['N refines G: unreviewed']);
  },
);

test('review.ignore hides no change of an item that refers to nothing', () => {
  const files = { 'a.req': 'goal G "Old"\nrequirement S { refines G }' };
  expect(unsettled(open(edited(files, { Old: 'New' }), review(files), ['stamp']))).toEqual(['S refines G: suspect']);
});

const MORE = {
  'a.defs': `type Note { say: Text; by: Text }\nattribute note: Note\nattribute load: Mass
    term Wet { text: "Water"; rationale: "Why" }`,
  'a.req': 'goal G { status: draft }\nrequirement S { note: { say: "[[Wet]]", by: "me" } }',
  'a.tst': `test T { verifies S; text: "![](https://example.org/a.png)"; load: if G.status == draft then 1 g else 2 g }`,
};

test.each([
  ['a term in a field of a record', { Water: 'Oil' }],
  ['the address of a picture on the web', { 'a.png': 'b.png' }],
])('a change of %s is a change of meaning', (_, edit) => {
  expect(unsettled(open(edited(MORE, edit), review(MORE)))).toEqual(['T verifies S: suspect']);
});

test.each([
  ['a status that an attribute reads', { 'status: draft': 'status: approved' }],
  ['empty texts and lists', { 'verifies S;': 'verifies S; categories: []; file: none;', 'test T': 'test T ""' }],
])('a change of %s is none', (_, edit) => {
  expect(unsettled(open(edited(MORE, edit), review(MORE)))).toEqual([]);
});

test("the hashes stay as they are, since users' locks hold them", () => {
  expect(lock.split('\n').filter((line) => line.includes('verifies'))).toEqual([
    'T-1 verifies S-1 d0ec551fbaf4cfc6 7fa10a10939b28a1+28735595beec+d0727b5a.ab9e17 840343ead2ec37d5+6b45513aeab3+59079eb4.dc278d+48293660.0e937f+f74209f2.532cc8+3a262a96.620b10+d28c07a7.6b2654+5971eb88.7532e8+6599a07a.dc278d+d65044f5.dc278d+8e0dd8b9.06fb80',
  ]);
});

const BLOCKS = {
  'a.defs': 'enum Level { low, medium, high }\nenum Side { left, right }',
  'a.req': `goal G
requirement S {
  refines G
  text: """
    It stops if:

    - it is hot
      - for long
    - it is wet

    ~~~
    if hot:
      off()
    ~~~
  """
  require Level.high >= Level.medium and Side.left != Side.right
}`,
};

test.each([
  [{ '      - for': '    - for' }, ['S refines G: suspect']],
  [{ '      off': '    off' }, ['S refines G: suspect']],
  [{ 'low, medium': 'medium, low' }, ['S refines G: suspect']],
  [{ '      - for': '        - for', 'It stops': 'It\n    stops' }, []],
  [{ 'left, right': 'right, left' }, []],
])('indentation and the order of an enum count only where they mean something: %j', (edit, states) => {
  const [before, after] = [open(BLOCKS), open(edited(BLOCKS, edit), review(BLOCKS))];
  expect(unsettled(after)).toEqual(states);
  if (states.length > 0) expect(diffProjects(before, after).changes).toHaveLength(1);
});
