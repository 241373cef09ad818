import { readExpression, writeName, writeText } from '@weft-lang/services';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languages, read, sketch } from './reading.js';

const runs = { seed: 1, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 1000) };

test.each([
  [String.raw`"a\n\t\"\\\u00e9\u{1F600}"`, '"a\n\t"\\é😀"'],
  [String.raw`"\*not bold\* in C:\dir"`, String.raw`"\*not bold\* in C:\dir"`],
  [String.raw`"\[[a]] \{{ b }} \\[[c]]"`, String.raw`"[[a]] {{ b }} \<c>"`],
  ['"[[[a]]](url) [[ a.`3.1` ]]"', '"[<a>](url) <a.3.1>"'],
  [String.raw`"{{ if a then \"}}\" else { b: 1 }.b }}!"`, '"<(if a "}}" (. {b:1} b))>!"'],
  ['"""\n    a\n\n      "b" [[c]]\n    {{ d +\n    1 }} e\n  """', '"a\n\n  "b" <c>\n<(+ d 1)> e"'],
  ['"""\n a \n b  \n c\u00a0d\\u00a0\n """', '"a\nb  \nc d\u00a0"'],
  ['"""First\n   second"""', '"First\nsecond"'],
  ['"""He said "stop""""', '"He said "stop""'],
  ['""""""', '""'],
  ['"""\n"""', '""'],
])('%s', (source, expected) => {
  const { expression, problems } = readExpression(source);
  expect(problems).toEqual([]);
  expect(sketch(expression)).toBe(expected);
});

test('mentions and values have the spans that they have in the file', () => {
  const source =
    'test T {\r\n  text: """\r\n    a\\n [[p.Q]]\r\n    {{ x + 1 }}\r\n    """\r\n  steps:\r\n    expect: See [[R]].\r\n}';
  const [{ attributes, members }] = read('a.tst', source).declarations;
  const [, mention, , insertion] = attributes[0].value.parts;
  const step = members[0].steps[0].text;
  const spans = [
    mention,
    ...mention.target,
    insertion,
    insertion.value,
    insertion.value.left,
    step,
    step.parts[1].target[0],
  ];
  expect(spans.map(({ start, end }) => source.slice(start, end))).toEqual([
    '[[p.Q]]',
    'p',
    'Q',
    '{{ x + 1 }}',
    'x + 1',
    'x',
    'See [[R]].',
    'R',
  ]);
});

const pieces = [
  '"',
  '"""',
  '\\',
  '[[',
  ']]',
  '[',
  '{{',
  '{',
  '}',
  '\n',
  '\r',
  '\t',
  ' ',
  '\u00a0',
  'n',
  'u0041',
  '*',
  'e\u0301',
  '\u0301',
  '\0',
  '\ud800',
  '<<<<<<< a',
  'a:',
  '//',
  '\u2028',
];
const awkwardText = fc
  .array(fc.oneof(fc.constantFrom(...pieces), fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 })))
  .map((parts) => parts.join(''));

test('any text reads back as it was written', () => {
  fc.assert(
    fc.property(awkwardText, fc.constantFrom('', '    '), (text, indent) => {
      const facts = read('a.req', `goal G {\n  text: ${writeText(text, indent)}\n  status: draft\n}`);
      expect(facts.problems).toEqual([]);
      expect(facts.declarations[0].attributes[0].value.parts.join('')).toBe(text);
    }),
    runs,
  );
});

test('written text stays readable', () => {
  expect(writeText('Größe \\* "5"')).toBe('"Größe \\* \\"5\\""');
  expect(writeText('a "b"\n\n  [[c]]', '  ')).toBe('"""\n  a "b"\n\n    \\[[c]]\n  """');
});

test('a name gets backticks only where it needs them', () => {
  const plain = ['SYS-1', 'Größe', '要求_1', 'type', 'refines', 'in'];
  expect(plain.map(writeName)).toEqual(plain);
  expect(['3.1', 'a b', 'a--b', 'a-', 'none', 'a`b'].map(writeName)).toEqual([
    '`3.1`',
    '`a b`',
    '`a--b`',
    '`a-`',
    '`none`',
    '`a``b`',
  ]);
});

function expectUsable(name) {
  const w = writeName(name);
  // A .variants file holds no items but products.
  for (const { extension } of languages.filter((language) => language.name !== 'variants')) {
    const source = `${w} ${w} "Title" {\n  ${w}: ${w}\n  see ${w}, ${w}.${w}\n  x: [${w}\n${w}, { ${w}: ${w}.${w} }]\n  text: "[[${w.replace(/["\\]/g, '')}]]"\n  see ${w}\n}\nnote ${w}\n`;
    const { problems, declarations } = read(`a${extension}`, source);
    expect(problems, source).toEqual([]);
    const [{ kind, attributes, links }, second] = declarations;
    const names = [
      kind,
      second.name,
      attributes[0].name,
      attributes[0].value,
      ...links.flatMap(({ targets }) => targets.flat()),
    ];
    expect(new Set(names.map(({ text }) => text)), source).toEqual(new Set([name]));
    expect(sketch(attributes[1].value)).toBe(`[${name} ${name} {${name}:(. ${name} ${name})}]`);
  }
  const family = `option ${w}: ${w} = ${w} {\noption ${w}\n}\nrequire ${w}\nproduct ${w} {\n${w}: ${w}\n${w}.${w}: ${w}\n}`;
  expect(read('a.variants', family).problems, family).toEqual([]);
  const definitions = `enum ${w} {\n${w}\n${w}, ${w}\n}\ntype ${w} { ${w}: ${w} }\nkind ${w} extends ${w}\nattribute ${w}: ${w} on ${w} = ${w}\nconst ${w} = ${w}`;
  const { problems, declarations } = read('a.defs', definitions);
  expect(problems, definitions).toEqual([]);
  expect(declarations.map(({ form }) => form)).toEqual(['enum', 'record', 'kind', 'attribute', 'constant']);
}

test.each([...new Set(languages.flatMap((language) => language.keywords().all))])(
  'the keyword %s serves as a name',
  expectUsable,
);

test.each(['3.1.4', 'AC-2(1)', 'a b', '`', 'a//b', '__proto__', 'constructor', 'EOF', 'ID'])(
  '%s serves as a name',
  expectUsable,
);
