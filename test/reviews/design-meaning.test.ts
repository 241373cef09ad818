import { expect, test } from 'vitest';
import { faults } from '../fixture.js';
import { edited, open, review, unsettled } from './reviewed.js';

const MANY = Array.from({ length: 70 }, (_, index) => `C${index}`);
const FILES = {
  'a.defs': `enum Level { low, high }\ncategory Safety\ncategory Cost\nattribute topic: category = Safety\nattribute remark: Text
    ${MANY.map((name) => `const ${name} = Box.mass`).join('\n')}`,
  'a.arch': `component Box { property mass = 5 g; property spare = 6 g; part lid: Lid { mass = spare } }
    component Lid { property mass = 7 g }
    component Left extends Box
    component Right extends Box
    component Lamp { property power = if mode == On then 2 W else 0 W; modes { initial Off; Off -> On } }
    component Crate { part boxes: Box[3]; part lid: Lid }`,
  'd.png': 'old',
};

function statesAfter(line, edit) {
  const files = { ...FILES, 'a.req': `goal G\nrequirement S { refines G; ${line} }` };
  const [before, project] = [open(files), open(edited(files, edit))];
  project.setReviews(before.links.flatMap((link) => before.reviewFor(link) ?? []));
  expect(faults(project).filter((fault) => /syntax|mismatch/.test(fault))).toEqual([]);
  return unsettled(project).filter((state) => state.startsWith('S refines'));
}

test.each([
  ['text: "{{ Lamp.power }}"', { '2 W': '3 W' }],
  ['text: "{{ 1 / 0 }}"', { '1 / 0': '2 / 0' }],
  ['text: "[[Nothing]]"', { Nothing: 'Nobody' }],
  ['categories: [Nothing]', { Nothing: 'Nobody' }],
  ['', { '= Safety': '= Cost' }],
  ['require max([Level.low, Level.high]) == Level.high', { 'low, high': 'high, low' }],
  ['require Left.lid.mass < 9 g', { 'Left.lid': 'Right.lid' }],
])('an item with `%s` is changed by %j', (line, edit) => {
  expect(statesAfter(line, edit)).toEqual(['S refines G: suspect']);
});

test.each([
  ['the name of a mode', 'require (Lamp.mode == On) or true', { On: 'Lit' }],
  ['a number of copies', 'require max([Crate.boxes.mass, Crate.lid.mass]) < 9 g', { 'Box[3]': 'Box' }],
  ['the names of properties', 'require Box.mass + Lid.mass < Box.spare', { mass: 'weight', spare: 'rest' }],
  ['a figure that many constants read', `require sum([${MANY.join(', ')}]) < 1 kg`, { '5 g': '4 g' }],
  ['a file that is linked, and not shown', 'text: "a < b [ref]: d.png"', { old: 'new' }],
])('a change of %s changes no item', (_, line, edit) => {
  expect(statesAfter(line, edit)).toEqual([]);
});

test('a new entry in review.ignore leaves an item that refers to nothing reviewed', () => {
  const files = { 'a.defs': 'attribute remark: Text', 'a.req': 'goal G { remark: "A" }\nrequirement S { refines G }' };
  expect(unsettled(open(files, review(files), ['remark']))).toEqual([]);
});

test.each([
  [{ '< 5': '< 6' }, ['T verifies S: suspect']],
  [{ Text: 'Boolean' }, ['R result of T: suspect']],
])('a link covers all of a test, and a result its procedure: %j', (edit, states) => {
  const files = {
    'a.req': 'requirement S',
    'a.tst':
      'test T { verifies S; measure n: Number; measure note: Text?; require n < 5 }\nrun R { T passed { n: 1 } }',
  };
  expect(unsettled(open(edited(files, edit), review(files)))).toEqual(states);
});

test('a text with too many cases to try is changed by an edit that shows only in the last of them', () => {
  const modes = Array.from({ length: 100 }, (_, index) => `M${index} -> M${index + 1}`).join('; ');
  const unit = (name) =>
    `component ${name} { property load = if mode == M100 then 1 else 0; modes { initial M0; ${modes} } }`;
  const files = {
    'a.arch': ['A', 'B'].map(unit).join('\n'),
    'a.req': 'goal G\nrequirement S { refines G; text: "{{ 2 * A.load + B.load }}" }',
  };
  expect(unsettled(open(edited(files, { '2 *': '3 *' }), review(files)))).toEqual(['S refines G: suspect']);
});
