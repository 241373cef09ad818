import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../../../test/fixture.js';
import { openSheet } from './sheet.js';

const options = { seed: 20261224, endOnFailure: true, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 60) };

const START = `// Of the file
document "D {{ MaxMass }}" { prefix: "R" }

goal G-1 "One" /* c1 */ {}
goal G-2; goal \`G 3\` "Three" // c2

section S-1 "Tidy" {
  // c3
  requirement R-1 "Mass of [[G-1]]" { // c4
    text: """
      At most {{ MaxMass }},
        as [[G-1]] says, or {{ if true then "a" else "b" }}.
      """
    refines G-1, // c5
      G-2
    mass: (5 g) // c6
    require MaxMass > 1 g
    levels: [
      must // c7
      could
    ]
  }

  requirement R-2
}
section S-2 { requirement R-3 { refines G-1,}; requirement R-4 "x" { text: """{{ "q" }} \\{{ MaxMass }} {{ MaxMass }}"""; owner: Ann } }
section S-3 {
\trequirement R-5 {
\t\tsee external "a, b"; see G-2, G-1 when (Gps) // c9
\t\twhen Gps or (not Gps)
\t\tneeds test
\t\tissues: "I-1"
\t}
\tsection S-4 { /* c8 */ }
}`;

const SCRAPS = [
  ...[
    '"',
    '"""',
    '\\',
    '\\n',
    '\\u{41}',
    '{',
    '}',
    '{{',
    '}}',
    '{{ 1 + 1 }}',
    '[',
    '[[',
    ']]',
    '[[G-2]]',
    '`',
    '$&',
    '$1',
  ],
  ...[
    '\n',
    '\n\n',
    '\r',
    '\r\n',
    '\t',
    ' ',
    '  ',
    '\u00a0',
    '\u2028',
    '\ufeff',
    '\0',
    '\u202e',
    'e\u0301',
    '\u0301',
    '😀',
    '\ud800',
  ],
  ...[
    '//',
    '/*',
    '*/',
    ';',
    ',',
    '\n<<<<<<< a\n',
    '\n=======\n',
    '"\nstatus: dropped\ntext: "',
    '} note X {',
    '_slot_',
    '=1+1',
  ],
  ...['word', 'none', 'must', 'true', '5 g', '-1', 'G-1', 'Ann', 'external "x"', ' when true', '<script>', '“', '”'],
];
const hostile = fc.array(fc.constantFrom(...SCRAPS), { maxLength: 6 }).map((scraps) => scraps.join(''));
const pick = (list, number) => list[number % list.length];
const step = fc.record({ row: fc.nat(), other: fc.nat(), at: fc.nat(), text: hostile, keeps: fc.boolean() });
const runs = fc.tuple(fc.constantFrom('\n', '\r\n'), fc.array(step, { minLength: 1, maxLength: 5 }));

/** What a text says, by a parse of its own: for each item, each of its values without its place. */
function read(text) {
  const file = load({ 'a.req': text }).file('a.req');
  const bare = (fact) =>
    JSON.stringify(fact, (key, value) => (['start', 'end', 'weakWording'].includes(key) ? undefined : value));
  const items = file.items.map(({ name, fact, parent }) => {
    const values = { kind: fact.kind.text, name, parent: parent?.name, title: bare(fact.title) };
    for (const one of fact.attributes ?? [])
      values[`attribute:${one.name.text}`] = (values[`attribute:${one.name.text}`] ?? '') + bare(one.value);
    for (const link of fact.links ?? []) values[`link:${link.type}`] = (values[`link:${link.type}`] ?? '') + bare(link);
    return {
      ...values,
      rest: bare([fact.members?.filter(({ form }) => form !== 'item') ?? [], fact.ownMembers, fact.presence]),
    };
  });
  const comments = file.facts.comments.map(({ start, end }) => text.slice(start, end)).sort();
  const problems = file.facts.problems.map(({ message }) => message);
  return { file, meaning: { items, comments, problems } };
}

test('a cell edit with hostile text changes that one value, and nothing else', async () => {
  const { type, table, set } = await openSheet(START);
  const property = fc.asyncProperty(runs, async ([lineEnd, steps]) => {
    let text = START.replaceAll('\n', lineEnd);
    type(text);
    for (const { row, other, at, text: scrap, keeps } of steps) {
      const { rows, inputs } = await table();
      const index = row % rows.length;
      const { key, kind, cells } = rows[index];
      const editable = Object.keys(inputs[kind]).filter((one) => one !== 'id' && !cells[one]?.locked);
      const column = pick(
        [
          ...editable,
          ...Array(6)
            .fill(editable.filter((one) => cells[one]))
            .flat(),
        ],
        other,
      );
      const old = cells[column]?.source ?? cells[column]?.text ?? '';
      const cut = at % (old.length + 1);
      const value = keeps ? old.slice(0, cut) + scrap + old.slice(cut) : scrap;

      const before = read(text);
      const next = await set(key, column, value);
      const after = read(next);
      const written = after.meaning.items[index][column];
      const live = (json = '') => new Set(json.match(/"form":"(insertion|mention)".*?\}\]?\}/g));
      expect([...live(written)].filter((one) => !live(before.meaning.items[index][column]).has(one))).toEqual([]);
      before.meaning.items[index][column] = written;
      expect(after.meaning).toEqual(before.meaning);

      const { start, end } = before.file.items[index].fact;
      const lineStart = text.lastIndexOf('\n', start) + 1;
      expect(next.startsWith(text.slice(0, lineStart)) && next.endsWith(text.slice(end))).toBe(true);
      expect(next.replaceAll(lineEnd, '')).not.toMatch(/[\r\n]/);
      if (inputs[kind][column] === 'text') {
        const cell = (await table()).rows[index].cells[column];
        expect(cell?.source ?? cell?.text ?? '').toBe(value);
        if (value === old + scrap) expect(cell?.marks?.length ?? 0).toBe(cells[column]?.marks?.length ?? 0);
      }
      text = next;
    }
  });
  await fc.assert(property, options);
});

test('adding, moving and deleting leave all other items as they are', async () => {
  const { type, table, change } = await openSheet(START);
  const property = fc.asyncProperty(runs, async ([lineEnd, steps]) => {
    let text = START.replaceAll('\n', lineEnd);
    type(text);
    for (const { row, other, at, keeps } of steps) {
      const { rows } = await table();
      const [from, to] = [1 + (row % (rows.length - 1)), other % rows.length];
      const endOf = (index) =>
        index + 1 + [...rows.slice(index + 1), { depth: -1 }].findIndex(({ depth }) => depth <= rows[index].depth);
      const where = to === 0 ? 'after' : pick(['before', 'after', rows[to].role === 'section' ? 'into' : 'after'], at);
      const gap = { before: to, after: endOf(to), into: to + 1 }[where];
      const place = { row: rows[to].key, where };
      const { items, comments } = read(text).meaning;
      const parent = where === 'into' ? items[to].name : items[to].parent;
      const block = items.slice(from, endOf(from));
      const others = (list) => list.filter((item) => !block.includes(item));

      if (keeps && (to < from || to >= endOf(from)) && !(where === 'into' && gap === from)) {
        const moved = await change({ move: [rows[from].key], to: place });
        const [above, below] = [others(items.slice(0, gap)), others(items.slice(gap))];
        const expected = [...above, { ...block[0], parent }, ...block.slice(1), ...below];
        expect(read((text = moved.text)).meaning).toEqual({ items: expected, comments, problems: [] });
        expect(moved.row).toBe(above.length);
      } else if (at % 2 === 0 || rows.length - block.length < 3) {
        const added = await change({ add: { ...place, kind: 'requirement', count: 1 }, cells: [] });
        const fresh = expect.objectContaining({ kind: 'requirement', parent });
        expect(read((text = added.text)).meaning).toEqual({
          items: items.toSpliced(gap, 0, fresh),
          comments,
          problems: [],
        });
        expect(added.row).toBe(gap);
      } else {
        ({ text } = await change({ remove: rows.slice(from, endOf(from)).map(({ key }) => key) }));
        const { items: left, problems } = read(text).meaning;
        expect([left, problems]).toEqual([others(items), []]);
      }
    }
  });
  await fc.assert(property, options);
});
