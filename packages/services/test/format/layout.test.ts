import { format } from '@weft-lang/services';
import { describe, expect, it } from 'vitest';
import { languages } from '../../../../test/fixture.js';

const languageOf = (extension) => languages.find((language) => language.extension === extension);
const lines = (...all) => all.map((line) => `${line}\n`).join('');

function expectLayout(extension, written, expected = written) {
  expect(format(languageOf(extension), written)).toEqual({ text: expected });
  expect(format(languageOf(extension), expected)).toEqual({ text: expected });
}

describe('blocks', () => {
  it('have one member a line, indented by two spaces', () => {
    expectLayout(
      '.req',
      '\n\nsection "A"\n{\n\n\trequirement  R-1 "T"{text:"a  b";refines G-1,G-2,;}\n\n\n\ngoal G-1 { \n }\n\n}',
      lines(
        'section "A" {',
        '  requirement R-1 "T" {',
        '    text: "a  b"',
        '    refines G-1, G-2',
        '  }',
        '',
        '  goal G-1 {}',
        '}',
      ),
    );
  });

  it('put each field of a type on its own line', () => {
    expectLayout(
      '.defs',
      'type W extends A,B{low:Length/Time ^ - 2,tags:Text [ ] ?}',
      lines('type W extends A, B {', '  low: Length / Time^-2', '  tags: Text[]?', '}'),
    );
  });

  it('keep a semicolon where a line end would not end the statement', () => {
    expectLayout('.tst', 'run R { by: A; in passed }', lines('run R {', '  by: A;', '  in passed', '}'));
  });

  it('indent the lines that continue a statement', () => {
    expectLayout(
      '.arch',
      'component C {\nmodes {\nA->B\non tick\nwhen a\nand f(\n1,\n2\n)\nB->A\n}\n}',
      lines(
        'component C {',
        '  modes {',
        '    A -> B',
        '      on tick',
        '      when a',
        '      and f(',
        '        1,',
        '        2',
        '      )',
        '    B -> A',
        '  }',
        '}',
      ),
    );
  });

  it('leaves an empty file empty', () => {
    expectLayout('.req', ' \n\n', '');
  });
});

describe('expressions', () => {
  it.each([
    ['1+2*-x', '1 + 2 * -x'],
    ['5%+10kg', '5 % + 10 kg'],
    ['20mm +0.1 mm -0.05 mm', '20 mm +0.1 mm -0.05 mm'],
    ['(100 % +80 %/-20 %)*2', '(100 % +80 %/-20 %) * 2'],
    ['[1\n-2\n(3)\n[4]]', '[1, -2, (3), [4]]'],
    ['\n-2', '\n  -2'],
    ['10 km / 2 h', '10 km / 2 h'],
    ['2 m ^ 2+x ^ 2', '2 m ^ 2 + x^2'],
    ['not(a)and f (b . c , x=>x in[1,2,])', 'not (a) and f(b.c, x => x in [1, 2])'],
    ['type (1)-unit -1', 'type(1) - unit - 1'],
    ['if a then - 1 else{a:1;b:{}}', 'if a then -1 else { a: 1, b: {} }'],
  ])('%s', (written, expected) => {
    expectLayout('.defs', `const A=${written}`, `const A = ${expected}\n`.replace(' \n', '\n'));
  });
});

describe('lists', () => {
  const [a, b] = ['a'.repeat(53), 'b'.repeat(53)];

  it('stay on one line up to column 120, whatever comment follows', () => {
    const line = `const A = [${a}, ${b}]`;
    expect(line).toHaveLength(120);
    expectLayout('.defs', `const A = [\n${a}\n${b}\n] // why`, `${line} // why\n`);
    expectLayout('.defs', `const AB = [${a}, ${b}]`, lines('const AB = [', `  ${a},`, `  ${b},`, ']'));
  });

  it('include enums, records, measurements and link targets', () => {
    expectLayout('.defs', 'enum E {\n  a\n  b\n}', 'enum E { a, b }\n');
    expectLayout('.defs', `enum Long { ${a}, ${b} }`, lines('enum Long {', `  ${a},`, `  ${b},`, '}'));
    expectLayout(
      '.defs',
      `const A = [{ x: ${a} }, { x: ${a}, y: ${b} }]`,
      lines('const A = [', `  { x: ${a} },`, '  {', `    x: ${a},`, `    y: ${b},`, '  },', ']'),
    );
    expectLayout('.tst', 'run R {\nT passed {\na: 1\nb: 2\n}\n}', lines('run R {', '  T passed { a: 1, b: 2 }', '}'));
    expectLayout(
      '.req',
      `goal G {\nsee A,\nB\nrefines ${a}, ${b}, external "X"\n}`,
      lines('goal G {', '  see A, B', `  refines ${a},`, `    ${b},`, '    external "X"', '}'),
    );
  });

  it('take several lines when a comment ends one', () => {
    expectLayout(
      '.defs',
      'enum E { a // one\n, b, /* two */ c\n// last\n}',
      lines('enum E {', '  a, // one', '  b,', '  /* two */ c,', '  // last', '}'),
    );
    expectLayout('.defs', 'const A = [1 /* one */, /* two */ 2]\n');
  });

  it.each(['[f /* why */ (1\n)]', '[not\n  a]'])(
    'stay as written where %j would not bear a line of its own',
    (list) => {
      expectLayout('.defs', `const A = ${list}\n`);
    },
  );

  it('keep the line that an ignore comment silences', () => {
    expectLayout('.defs', lines('const A = [', '  // weft-ignore unresolved-reference: later', '  a, b,', '  c', ']'));
  });
});

describe('comments', () => {
  it('are indented with their block', () => {
    expectLayout(
      '.req',
      '  // top\ngoal G {   // head  \n// at column 0\n/* one\n * two\n */\nsee A\n// last\n}\ngoal H {\n// only\n}\n  // end',
      lines(
        '// top',
        'goal G { // head',
        '  // at column 0',
        '  /* one',
        '   * two',
        '   */',
        '  see A',
        '  // last',
        '}',
        'goal H {',
        '  // only',
        '}',
        '// end',
      ),
    );
  });

  it('turn formatting off and on', () => {
    const table = '// weft-format: off\nconst A   = [1,   2\n      3];  \n\n\n// weft-format: on\n';
    expectLayout('.defs', `const  Z=1\n${table}const  B=2`, `const Z = 1\n${table}const B = 2\n`);
    expectLayout('.defs', '// weft-format: off\nconst  B=2  \n\n');
  });

  it('turn it off for all of the steps that they stand among', () => {
    const steps = 'steps:\n One\n // weft-format: off\n     Two\n // weft-format: on\nsee';
    expectLayout('.tst', `test  T {\n${steps}  A\nsee B\n}`, `test T {\n${steps} A\n  see B\n}\n`);
  });
});

describe('text and steps', () => {
  it('move with their block and are otherwise untouched', () => {
    expectLayout(
      '.tst',
      'test T {\ntext: """\n  a  {{1+2}}  \n\n      b\n  """\nsteps: // how\n\tOne  [[A]]\n\t// why\n\t\t\tTwo\n\t\texpect:  x\n\tThree\n// after\n}',
      lines(
        'test T {',
        '  text: """',
        '    a  {{1+2}}  ',
        '',
        '        b',
        '    """',
        '  steps: // how',
        '    One  [[A]]',
        '      // why',
        '      Two',
        '      expect:  x',
        '    Three',
        '  // after',
        '}',
      ),
    );
  });

  it('leaves the margin of a text whose line does not move', () => {
    expectLayout('.req', lines('goal G {', '  text: """', 'flush', '"""', '  rationale: """', '        deep"""', '}'));
  });
});

it.each(['\r\n', '\r'])('keeps the line end %j and a byte-order mark', (end) => {
  const expected = lines('\ufefftest T {', '  steps:', '    One', '}').replaceAll('\n', end);
  expectLayout('.tst', `\ufefftest T { steps:${end} One${end}}`, expected);
});

it('leaves a file with a syntax error alone, and says where it is', () => {
  const text = 'goal   G {\ntext: "open\n}';
  expect(format(languageOf('.req'), text)).toMatchObject({ text, problem: { code: 'syntax', start: 17 } });
});

it('refuses a layout that would change the facts', () => {
  const requirements = languageOf('.req');
  const countsSpaces = {
    ...requirements,
    read: (text) => ({ ...requirements.read(text), package: [{ text: `p${text.length}`, start: 0, end: 0 }] }),
  };
  expect(format(countsSpaces, 'goal   G')).toMatchObject({ text: 'goal   G', problem: { code: 'format' } });
});

it('lays out lists of 20,000 elements', () => {
  const names = Array.from({ length: 20_000 }, (_, i) => `R-${i}`);
  expectLayout('.req', `set S {includes ${names}}`, `set S {\n  includes ${names.join(',\n    ')}\n}\n`);
  expectLayout('.defs', `const A=[${names}]`, `const A = [\n  ${names.join(',\n  ')},\n]\n`);
});
