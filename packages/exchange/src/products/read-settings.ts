import { LineIndex } from '@weft-lang/model';
import { WeftError } from '@weft-lang/workspace';
import { quoted } from '../wording.js';

/** What a file says of one name. A text has no quotes, and a number stays as it is written. */
export interface Setting {
  name: string;
  value: boolean | string | null;
  line: number;
}

/** Of two lines for one name the later counts, as it does for Kconfig. */
export function readKconfig(text: string): Setting[] {
  const settings = new Map<string, Setting>();
  for (const [at, written] of text.split(/\r\n?|\n/).entries()) {
    const [content, line] = [written.trim(), at + 1];
    const unset = /^#\s*([\w-]+) is not set$/.exec(content)?.[1];
    if (!unset && /^(#|$)/.test(content)) continue;
    const [, name = unset, string, word] =
      /^([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^"\s#]*))\s*(?:#.*)?$/.exec(content) ?? [];
    if (!name)
      throw new WeftError(
        `line ${line}: ${quoted(content)} is no line of a .config file`,
        'A line is NAME=value, or "# NAME is not set". Import the .config that Kconfig writes, not a Kconfig file.',
      );
    const plain = unset || word === 'n' ? false : word === 'y' || word || null;
    settings.set(name, { name, value: string?.replace(/\\(.)/g, '$1') ?? plain, line });
  }
  return [...settings.values()];
}

const JSON_ENTRY = /("(?:[^"\\]|\\.)*")\s*:\s*("(?:[^"\\]|\\.)*"|[^\s,}]+)/g;
const JSON_WORDS = new Map(Object.entries({ true: true, false: false, null: null }));

/** A name that stands twice comes out twice, where `JSON.parse` would hide the first. */
export function readFlatJson(text: string): Setting[] {
  const lines = new LineIndex(text);
  try {
    JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const place = position ? `line ${lines.positionAt(Number(position)).line}: ` : '';
    throw new WeftError(`${place}this is not valid JSON: ${message.replace(/ (in JSON )?at position.*/, '')}`);
  }
  return [...text.matchAll(JSON_ENTRY)].map(({ 1: name, 2: written, index }) => {
    const plain = JSON_WORDS.has(written) ? JSON_WORDS.get(written)! : written;
    const value = written.startsWith('"') ? (JSON.parse(written) as string) : plain;
    return { name: JSON.parse(name) as string, value, line: lines.positionAt(index).line };
  });
}
