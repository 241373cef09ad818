import { LineIndex } from '@weft-lang/model';
import { expect, test } from 'vitest';
import { codeFrame } from '../src/diagnostics/code-frame.js';
import { colorsFor } from '../src/terminal.js';

/** The frame for a text in which «» mark the span. */
function frame(marked, more = {}, width?) {
  const lines = new LineIndex(marked.replace(/[«»]/g, ''));
  const end = lines.positionAt(marked.indexOf('»') - 1);
  const place = { file: 'a.req', ...lines.positionAt(marked.indexOf('«')), endLine: end.line, endColumn: end.column };
  return codeFrame(
    { code: 'code', severity: 'error', message: 'Message', ...place, ...more },
    lines,
    colorsFor({}, {}),
    width,
  ).split('\n');
}

test('shows the place, the label, the hint and related places', () => {
  const related = [
    { message: 'Declared here', file: 'b.req', line: 3, column: 4 },
    { message: 'this', file: 'said.req' },
  ];
  expect(
    frame('\n  require «a > b» // c\r\n', { message: 'Wrong\n  because', label: 'short', hint: 'Do\nthis', related }),
  ).toEqual([
    'error[code]: Wrong',
    '  because',
    '  ┌─ a.req:2:11',
    ' 2│   require a > b // c',
    '  │           ^^^^^ short',
    '  = Do',
    '    this',
    '  = Declared here (b.req:3:4)',
  ]);
});

test.each([
  ['\ta\t«b»', ' 1│     a   b', '  │         ^'],
  ['電池 e\u0301 😀 «目標»', ' 1│ 電池 e\u0301 😀 目標', '  │           ^^^^'],
  ['\x1B[2J\u202E «b»', ' 1│ ␛[2J\uFFFD b', '  │       ^'],
  ['a«»', ' 1│ a', '  │  ^'],
  ['a «b {\n}»', ' 1│ a b {', '  │   ^^^'],
])('the carets stand under the span of %j', (text, ...expected) => {
  expect(frame(text).slice(2)).toEqual(expected);
});

test('a long line is cut around the span', () => {
  const [, , line, carets] = frame(`${'a'.repeat(100_000)}«XY»${'b'.repeat(100_000)}`, {}, 80);
  expect(line).toMatch(/^ 1│ …a+XYb+…$/);
  expect([line.length, carets.indexOf('^^')]).toEqual([80, line.indexOf('XY')]);
});

test('a file without text has no frame', () => {
  expect(frame('«»')).toEqual(['error[code]: Message', '  ┌─ a.req']);
});

test('colour is for a terminal, unless NO_COLOR is set', () => {
  const red = (output, env) => colorsFor(output, env).red('x');
  expect([red({ isTTY: true }, {}), red({ isTTY: true }, { NO_COLOR: '1' }), red({}, {})]).toEqual([
    '\x1B[31mx\x1B[39m',
    'x',
    'x',
  ]);
});
