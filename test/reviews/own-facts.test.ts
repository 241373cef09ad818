import { ownMembersOf, Project, toolsOf } from '@weft-lang/model';
import { defineLanguage } from '@weft-lang/services';
import { expect, test } from 'vitest';
import { faults, languages, put } from '../fixture.js';
import { sourceOf, withMembers } from '../syntax/plugins.js';
import { edited } from './reviewed.js';

// What a review covers of the facts that a plugin's language brings.

const RULES = `${withMembers('Costs | Votes | Lasts')}
interface Costs extends Statement { amount: Expression; note: Text }
interface Votes extends Statement { voters: string[]; label: string; open: boolean }
interface Lasts extends Statement { first: Expression; amount: Expression; last: Expression; about: string }
Lasts returns Lasts: 'lasts' first=Expression ',' amount=Expression ',' last=Expression ':' about=ID;
Costs returns Costs: 'costs' amount=Expression ',' note=Text;
Votes returns Votes: 'votes' label=ID ':' voters+=ID (',' voters+=ID)* (open?='!')?;
`;

const lowering = {
  Costs: (node, lower) => ({
    form: 'decisions.costs',
    ...lower.span(node),
    amount: lower.expression(node.amount, node),
    note: lower.text(node.note),
  }),
  Lasts: (node, lower) => {
    const { end } = lower.span(node);
    return {
      form: 'decisions.lasts',
      ...lower.span(node),
      years: { start: Number(node.first.digits), end: Number(node.last.digits) },
      amount: lower.expression(node.amount, node),
      about: [{ text: node.about, start: end - node.about.length, end }],
    };
  },
  Votes: (node, lower) => ({
    form: 'decisions.votes',
    ...lower.span(node),
    ballot: { label: node.label.replaceAll('_', ' '), voters: [...node.voters], isOpen: node.open, chair: null },
  }),
};

const COSTS = {
  form: 'decisions.costs',
  on: ['decision'],
  formulas: ({ amount }, within) => [{ expression: amount, within }],
  texts: ({ note }) => [note],
};

const LASTS = {
  form: 'decisions.lasts',
  on: ['decision'],
  formulas: COSTS.formulas,
  check(item) {
    const expected = { accepts: ({ form }) => form === 'item', noun: 'item' };
    for (const { about } of ownMembersOf(item, 'decisions.lasts'))
      toolsOf(item).resolve(about, { file: item.file }, expected);
  },
};

const FILES = {
  'a.defs': 'const Fee = 2 kg\nterm Shed { text: "Under a roof." }\nperson Kim "K."\nperson Lee "L."',
  'a.req': 'goal G { see D }',
  'a.adr':
    'decision D {\n  costs Fee + 1 kg, "In the [[Shed]]"\n  votes first: ann, bob\n  votes last: cy\n  lasts 2030, 0.5 kg, 2040: Kim\n  votes at_once: di\n}',
};

const vocabulary = { kinds: [{ name: 'decision', description: 'A choice.' }] };
const decisions = defineLanguage({ ...(await sourceOf(RULES)), vocabulary, lowering });

function stateAfter(edit, fingerprint = undefined) {
  const forms = [COSTS, LASTS, { form: 'decisions.votes', on: ['decision'], ordered: true, fingerprint }];
  const [before, after] = [FILES, edited(FILES, edit)].map(({ 'a.adr': text, ...others }) => {
    const project = new Project([...languages, { ...decisions, semantics: { forms, definingKinds: ['decision'] } }]);
    project.setFile({ path: 'a.adr', text, language: 'decisions', facts: decisions.read(text) });
    for (const [path, other] of Object.entries(others)) put(project, path, other);
    expect(faults(project)).toEqual([]);
    return project;
  });
  after.setReviews([before.reviewFor(before.links[0])]);
  return after.reviewState(after.links[0]);
}

test.each([
  ['a constant that its formula reads', { '2 kg': '3 kg' }],
  ['its prose', { 'In the': 'By the' }],
  ['a term in its prose', { roof: 'tarpaulin' }],
  ['a word', { first: 'second' }],
  ['an element of a list', { bob: 'eve' }],
  ['the order of a list', { 'ann, bob': 'bob, ann' }],
  ['its place, where that counts', { 'first: ann, bob': 'last: cy', 'last: cy': 'first: ann, bob' }],
  ['a number under `start`', { 2030: '2031' }],
  ['a number under `end`', { 2040: '2041' }],
  ['what it names', { ': Kim': ': Lee' }],
  ['a flag', { bob: 'bob !' }],
  ['whether it is there', { '  votes first: ann, bob\n': '' }],
])("a change to a plugin's fact, in %s, makes the link suspect", (_, edit) => {
  expect(stateAfter(edit)).toBe('suspect');
});

test.each([
  ['layout', { 'decision D {': '// Why\ndecision   D {', 'ann, bob': 'ann,bob', 'In the': 'In   the' }],
  ['the unit of a figure', { '1 kg': '1000 g', '0.5 kg': '500 g' }],
  ['the spaces in a string', { at_once: 'at__once' }],
  ['its place among facts of other forms', { '  votes last: cy\n': '', '  votes at': '  votes last: cy\n  votes at' }],
  ['the names of what it reads and mentions', { Fee: 'Price', Shed: 'Hut', Kim: 'Kay' }],
])('a change of %s does not', (_, edit) => {
  expect(stateAfter(edit)).toBe('reviewed');
});

test('a language may choose what a review covers', () => {
  const voters = ({ ballot }) => ballot.voters.toSorted();
  expect(stateAfter({ 'first: ann, bob': 'second: bob, ann' }, voters)).toBe('reviewed');
  expect(stateAfter({ bob: 'eve' }, voters)).toBe('suspect');
});

test('where that choice cannot be computed, the whole fact counts', () => {
  expect(stateAfter({ first: 'second' }, (_, item) => toolsOf(item).abandon())).toBe('suspect');
});
