import MarkdownIt from 'markdown-it';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeText } from '@weft-lang/services';
import { openBike } from './bike.js';
import { directly } from './directly.js';

function hoverOn(path, text, options = undefined) {
  const editor = directly(undefined, options);
  const offset = editor.project.file(path).text.indexOf(text.replace('‸', '')) + Math.max(0, text.indexOf('‸'));
  return editor.on(path, offset).ask('onHover')?.contents.value;
}

const plainly = (path, text) => hoverOn(path, text, { client: {} });

it("shows an item's verdict, text and links", () => {
  expect(plainly('checks.tst', 'SYS-1').split('\n\n')).toEqual([
    'requirement SYS-1 "Battery life"',
    '✓ passed',
    'Runs the Commute for **at least** 40 h.',
    'require runtime(Battery.capacity, Computer.draw) >= MinRuntime (✓ 45 h, 12.5% margin)',
    'refines G-1\napplicable for Bench\nowner: Lead\nverified by T-1 ✓ passed\nsatisfied by Battery',
    'priority: should',
  ]);
  expect(hoverOn('checks.tst', 'SYS-1')).toContain('Runs the [Commute](file:///nowhere/project.defs#L20) for');
});

it('breaks a budget down by part', () => {
  expect(plainly('system.req', 'Computer.‸mass').split('\n')).toEqual([
    'property Computer.mass: Mass = 60 g',
    '',
    '= 30 g + total(mass)',
    '',
    'Part              Count  Each  total(mass)',
    'battery: Battery  1      18 g  18 g',
    'sensors: Sensor   2      6 g   12 g',
  ]);
});

it.each([
  ['system.req', 'MaxMass', 'const MaxMass: Mass = 80 g\n\nWhat the buyer will carry.'],
  ['system.req', '{{ ‸MinRuntime', 'const MinRuntime: Time = 40 h'],
  ['system.req', 'runtime', 'runtime(Battery.capacity, Computer.draw): Time = 45 h'],
  ['system.req', 'require r', 'Computer.draw = 20 mA'],
  ['system.req', 'refines', 'The goals or requirements that this follows from.'],
  ['system.req', 'method', 'enum Method { test, analysis, inspection, demonstration }'],
  ['system.req', 'goal', 'What a stakeholder wants to achieve.'],
  ['computer.arch', 'total', 'total(mass): Mass = 30 g'],
  ['computer.arch', 'mAh', 'milliampere-hour, a unit of Charge'],
  ['computer.arch', 'wake: ‸Tick', 'message Tick { period: Time }'],
  ['project.defs', '2 ‸* MaxMass', '2 * MaxMass: Mass = 160 g'],
  ['project.defs', 'parent =>', 'parent: goal or requirement'],
  ['project.defs', 'software', 'kind software extends requirement'],
  ['checks.tst', '[[‸Commute', 'term Commute "Commute profile"'],
  ['checks.tst', 'T-1', 'passed in R-1: 2026-11-03, Bench, lasted = 44 h'],
  ['hazards.risk', 'HAZ-1', 'probability = 0.001'],
])('%s: %s', (path, text, expected) => expect(plainly(path, text)).toContain(expected));

it.each([
  ['system.req', 'Ru‸ns the'],
  ['project.defs', 'bu‸yer'],
  ['checks.tst', 'Ri‸de'],
])('has nothing to say of prose in %s', (path, text) => expect(hoverOn(path, text)).toBeUndefined());

it('says why an item has not passed, also from a source tag', async () => {
  const editor = await openBike('//- weft.json\n{ "sources": ["*.c"] }\n//- a.c\n// [satisfies SYS‸-1]\n');
  const shown = async () => (await editor.request('textDocument/hover')).contents.value;
  await editor.replace('checks.tst', '44 h', '39 h');
  expect(await shown()).toContain('**✗ failed**: T-1 failed');
  await editor.replace('checks.tst', 'T-1 passed { lasted: 39 h }', '');
  expect(await shown()).toContain('**○ open**: T-1 is open');
});

it("keeps a user's text from becoming HTML, an image or a link that acts", () => {
  const markdown = new MarkdownIt({ html: true });
  markdown.validateLink = () => true;
  const pieces = [
    '<b>',
    '<',
    'img src=x>',
    '<command:x>',
    '[a]',
    '[',
    ']',
    '(command:x)',
    '!',
    '(https://example.com)',
  ];
  const signs = ['\\', '`', '``', '```', '\n', '\n\n', ': command:x', ' ', '|', '    ', '> '];
  const text = fc.array(fc.constantFrom(...pieces, ...signs), { maxLength: 7 }).map((parts) => parts.join(''));
  const editor = directly({});
  fc.assert(
    fc.property(text, text, text, (first, value, last) => {
      const inner = (part) => writeText(part.replaceAll('\n', '¶')).slice(1, -1).replaceAll('¶', '\\n');
      editor.put('a.defs', `const V = "${inner(value)}"`);
      const source = `goal ‸G "${inner(first)}" { text: "${inner(first)}{{ V }}${inner(last)}[[G]]"; uid: V }`;
      const tokens = markdown.parse(editor.at('a.req', source).ask('onHover').contents.value, {});
      const active = tokens
        .flatMap((token) => [token, ...(token.children ?? [])])
        .filter((token) => /html|image/.test(token.type) || !/^(https|file):/.test(token.attrGet('href') ?? 'file:'));
      expect(active).toEqual([]);
    }),
    { seed: 4, numRuns: 400 },
  );
}, 60_000);
