import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../src/index.js';

const TEXT = 'goal Größe "„groß“ – 5 € at 20 °C"\r\n';

test.each(['utf-8', 'utf-8-bom', 'utf-16le', 'utf-16le-bom', 'utf-16be', 'utf-16be-bom', 'windows-1252'])(
  '%s is recognised and read',
  (encoding) => expect(decodeText(encodeText(TEXT, encoding))).toEqual({ text: TEXT, encoding }),
);

test('Windows-1252 is not Latin-1', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x20, 0x93, 0xe9, 0x20, 0x94)).text).toBe('€ “é ”');
});

test('UTF-16 without a mark is recognised in other scripts too', () => {
  const text = 'goal 目標一 "電池は四十時間持続すること 😀"\n';
  expect(decodeText(Buffer.from(text, 'utf16le'))).toEqual({ text, encoding: 'utf-16le' });
});

test.each([
  ['a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /binary/, 0],
  ['a stray zero', Buffer.from('goal G-1 "A long enough title"\0\n'), /zero byte/, 30],
  ['UTF-32', Buffer.from('fffe000067000000', 'hex'), /UTF-32/, 0],
  ['two encodings', Buffer.concat([Buffer.from('Größe '), Buffer.of(0xe4, 0x20)]), /Windows-1252/, 6],
  ['UTF-16 cut short', Buffer.from('fffe67006f', 'hex'), /cut short/, 1],
  ['Windows-1251', Buffer.from('2220cff0e8e2e5f220e4f0f3e322', 'hex'), /not in UTF-8/, 2],
])('%s is an encoding problem', (_, bytes, message, start) => {
  expect(decodeText(bytes).problem).toMatchObject({ code: 'encoding', message: expect.stringMatching(message), start });
});

test('a character that the code page lacks is refused, not lost', () => {
  expect(() => encodeText('5 Ω', 'windows-1252')).toThrow('Ω cannot be saved in Windows-1252');
});

test('whatever is read without a problem is written back byte for byte', () => {
  const marks = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]);
  fc.assert(
    fc.property(marks, fc.uint8Array({ maxLength: 12 }), (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest]);
      const { text, encoding, problem } = decodeText(bytes);
      return problem !== undefined || bytes.equals(encodeText(text, encoding));
    }),
    { seed: 1, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 3000) },
  );
});
