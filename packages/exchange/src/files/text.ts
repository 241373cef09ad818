import { LineIndex } from '@weft-lang/model';
import { decodeText, type Encoding, WeftError } from '@weft-lang/workspace';

/** The text of a delivery, or a refusal that names the line where its encoding fails. */
export function textOf(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const { text, encoding, problem } = decodeText(bytes);
  if (!problem) return { text, encoding };
  const place = text === '' ? '' : `line ${new LineIndex(text).positionAt(problem.start).line}: `;
  throw new WeftError(
    place + problem.message.replace(/^This/, 'this'),
    `${problem.hint} Or name its encoding, as in --encoding shift_jis.`,
  );
}
