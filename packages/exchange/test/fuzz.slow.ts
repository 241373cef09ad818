import { Project } from '@weft-lang/model';
import { createFactReader, format } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInLanguages as languages } from '../../cli/src/languages.js';
import { entriesOf } from '../src/delivery/record.js';
import { READING } from '../src/delivery/rereading.js';
import { readSource } from '../src/read-source.js';
import { planImport } from '../src/update/plan-import.js';
import { Remarks } from '../src/wording.js';
import { chapter, light, needsJson, quiet, reqif, stop } from './deliveries.js';
import { workbookParts, zipped } from './workbook.js';

const RUNS = Number(process.env.WEFT_FUZZ_RUNS ?? 150);
const read = createFactReader(languages);

const rich =
  '<ul><li><i>a</i></li></ul><table><tr><td>b</td></tr></table><object data="a.png" type="image/png">c</object>';
const xml = reqif([chapter({ ...stop, children: [light] }), { ...quiet, text: rich, cost: 2, needs: ['b', 'far'] }]);
const json = needsJson([
  {
    id: 'A',
    title: 'One',
    content: 'a\n b',
    status: 'open',
    tags: ['x'],
    links: ['B[v==1]', 'Z'],
    sections: ['In', 'Page'],
    size: 2,
  },
  {
    id: 'B',
    type: 'spec',
    status: 'draft',
    refines: ['A'],
    refines_back: [],
    parent_needs: ['A'],
    docname: 'index',
    lineno: 4,
  },
]);
const rows = [
  ['ID', 'Title', 'Text', 'Status', 'Parent', 'Count', 'Due'],
  ['A-1', 'One', 'It shall stop.', 'Draft', '', '1', '2026-01-02'],
  ['A-2', 'Two', 'It shall light up.', 'Open', 'A-1', '2.5', ''],
];
const csv = `Title\n${rows.map((row) => row.join()).join('\r\n')}\n"A-3",,"a\n""b"""\n`;
const parts = workbookParts({
  List: [
    ...rows,
    [
      ['', '<v>2.2</v>'],
      ['t="b"', '<v>1</v>'],
      ['s="1"', '<f>A1</f><v>46056</v>'],
    ],
  ],
});
const SHEET = 'xl/worksheets/sheet1.xml';

const WORDS = [
  ...'"\',;\t\n\r\\`<>&{}[]:.-/ 09\0é\u0301\u2028\uFEFF\u00A0😀',
  ...`""" [[ {{ // __proto__ constructor status text uid id kind none true require section document refines item Text Status dropped
    part_of owner see A-1 B-1 ../ 1e999 99999999999 null [] {} &#1; &nbsp; \\ud800 \\n package import steps external method`.split(
    /\s+/,
  ),
];

/** Edits of single characters break the syntax. Those of whole words and values mostly keep it, and reach further. */
const edits = fc.array(fc.tuple(fc.nat(5), fc.nat(1e6), fc.nat(1e6), fc.constantFrom(...WORDS)), {
  minLength: 1,
  maxLength: 4,
});

function mutate(original, changes) {
  return changes.reduce((text, [how, here, there, word]) => {
    const pattern = [
      /[^]/g,
      /[^]/g,
      /[\w.-]+/g,
      /(?<=")[\w .-]+(?=")|(?<=>)[^<>\n]+(?=<)|(?<=^|,)[\w .-]+/gm,
      /(?<=[">,])[\w .-]+(?=["<,])/g,
      /^.*\n|<[\w-]+[^<>]*\/>/gm,
    ][how];
    const pieces = [...text.matchAll(pattern)];
    if (pieces.length === 0) return text;
    const [{ index, 0: piece }, [other]] = [pieces[here % pieces.length], pieces[there % pieces.length]];
    const replacement = [word, '', word, there % 2 ? word : piece + word, other, there % 2 ? '' : piece + other][how];
    return text.slice(0, index) + replacement + text.slice(index + piece.length);
  }, original);
}

/** Plans an import, and gives a function that reads its outcome. */
async function importInto(state, name, bytes) {
  const source = await readSource(bytes, { name, options: {}, usual: {}, beside() {}, remarks: new Remarks() });
  const imports = state.records.map((record) => ({ record, folder: '.' }));
  const to = { folder: '.', ...state, imports, languages, mapFor() {} };
  const { delivery, earlier, retired, texts } = planImport(source, 'fuzz', to);
  const written = () =>
    [...texts]
      .filter(([, text]) => text)
      .map(([path, text]) => {
        const language = languages.find(({ extension }) => path.endsWith(extension));
        return { path, text, facts: read(language, text), language: language.name };
      });
  return () => ({
    files: [...state.files.filter(({ path }) => !texts.has(path)), ...written()],
    records: [
      ...state.records.filter((record) => record !== earlier),
      JSON.parse(JSON.stringify({ ...delivery, format: source.format, part: source.part, retired, reading: READING })),
    ],
    texts,
  });
}

function expectSound({ files, records }) {
  const project = new Project(languages);
  for (const file of files) project.setFile(file);
  const errors = project.diagnostics().filter(({ severity }) => severity === 'error');
  expect(
    errors.map(({ message }) => message),
    files.map(({ text }) => text).join('\n'),
  ).toEqual([]);
  expect(project.items.map(({ name }) => name).sort()).toEqual(
    entriesOf(records.flatMap(({ documents }) => documents))
      .flatMap(({ id }) => id ?? [])
      .sort(),
  );
}

const asText = (text) => (changes) => Buffer.from(mutate(text, changes));
const asBytes = (bytes) => (changes) => Buffer.from(mutate(Buffer.from(bytes).toString('latin1'), changes), 'latin1');

const archiveWith = (name) => zipped({ [name]: 'picture', 'in/a.reqif': reqif([{ ...quiet, text: rich }]) });

test.each([
  ['a.reqif', asText(xml)],
  [
    'a.reqifz',
    (changes) =>
      changes[0]?.[1] % 2 ? asBytes(archiveWith('a.png'))(changes) : archiveWith(mutate('in/a.png', changes)),
  ],
  ['needs.json', asText(json)],
  ['a.csv', asText(csv)],
  [
    'a.xlsx',
    (changes) => {
      const path = [SHEET, SHEET, ...Object.keys(parts)][(changes[0]?.[2] ?? 0) % 6];
      return zipped({ ...parts, [path]: mutate(parts[path], changes) });
    },
  ],
])(
  'a mutated %s is refused, or gives a sound project both afresh and as an update',
  { timeout: 120_000 + RUNS * 200 },
  async (name, bytesWith) => {
    const empty = { files: [], records: [] };
    const original = (await importInto(empty, name, bytesWith([])))();
    let refused = 0;
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = bytesWith(changes);
      let outcome;
      try {
        outcome = await importInto(empty, name, bytes);
      } catch (error) {
        if (!(error instanceof WeftError)) throw error;
        return void refused++;
      }
      // Checking the result costs far more than making it, so a long run checks one in twenty.
      if (RUNS > 2000 && (changes[0][1] + changes[0][2]) % 20 !== 7) return;
      const fresh = outcome();
      expectSound(fresh);
      for (const { text, language } of fresh.files)
        expect(
          format(
            languages.find((each) => each.name === language),
            text,
          ),
        ).toEqual({ text });
      const updated = (await importInto(original, name, bytes))();
      expectSound(updated);
      expect((await importInto(updated, name, bytes))().texts).toEqual(new Map());
    });
    await fc.assert(property, { seed: 8, numRuns: RUNS });
    expect(refused).toBeLessThan(RUNS);
  },
);
