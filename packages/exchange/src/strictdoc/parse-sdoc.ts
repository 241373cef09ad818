import { MAX_DEPTH } from '../files/limits.js';
import { faultAt } from '../folder/folder.js';
import { quoted } from '../wording.js';

/** `[REQUIREMENT]` and its lines, or any other part of a `.sdoc` file that starts with a tag. */
export interface Block {
  tag: string;
  line: number;
  fields: { name: string; value: string; isLong: boolean }[];
  /** The lines below a word such as `OPTIONS:` or `ELEMENTS:`. */
  groups: Map<string, string[]>;
  children: Block[];
}

const TAG = /^\[(\[?)(\/?)([A-Z][A-Z_]*)\](\]?)$/;
const FIELD = /^([A-Z][\w-]*):(?: +(.*))?$/;
const GROUPS = /^(RELATIONS|REFS|OPTIONS|METADATA|VIEWS|ELEMENTS|BIBFILES|ENTRIES)$/;
/** Before `[[TAG]]`, these were the tags that hold others. */
const HOLDERS = /^(SECTION|COMPOSITE_[A-Z_]+)$/;

/** The blocks at the top of a `.sdoc` or `.sgra` file. It reads the forms of StrictDoc's earlier releases too. */
export function parseSdoc(text: string, path: string): Block[] {
  const lines = text.split('\n');
  const top: Block[] = [];
  const open: Block[] = [];
  let current: Block | undefined;
  let group: string[] | undefined;

  let at = 0;
  const linesUpTo = (end: string): string => {
    const start = at + 1;
    for (at = start; lines[at]?.trimEnd() !== end; at++) {
      if (at >= lines.length) throw faultAt(path, start, `the text that starts here has no ${end} at its end`);
      if (/^[A-Z][\w-]*: >>>$/.test(lines[at]))
        throw faultAt(path, start, `the text that starts here has no ${end} before the next one, in line ${at + 1}`);
    }
    return lines.slice(start, at).join('\n');
  };
  for (; at < lines.length; at++) {
    const line = lines[at].trimEnd();
    if (line === '') continue;
    const [, double, slash, tag, closer] = TAG.exec(line) ?? [];
    const [, name, value = ''] = FIELD.exec(line) ?? [];
    if (tag && double.length === closer.length) {
      [current, group] = [undefined, undefined];
      if (slash) {
        const last = open.pop();
        if (last?.tag !== tag)
          throw faultAt(
            path,
            at + 1,
            last ? `${line} stands where the ${last.tag} of line ${last.line} must end` : `${line} ends nothing`,
          );
        continue;
      }
      const block: Block = { tag, line: at + 1, fields: [], groups: new Map(), children: [] };
      (open.at(-1)?.children ?? top).push(block);
      if (tag === 'FREETEXT')
        Object.assign(block, {
          tag: 'TEXT',
          fields: [{ name: 'STATEMENT', value: linesUpTo('[/FREETEXT]'), isLong: true }],
        });
      else current = block;
      if (double || HOLDERS.test(tag)) open.push(block);
      if (open.length > MAX_DEPTH) throw faultAt(path, at + 1, `sections nest deeper than the limit of ${MAX_DEPTH}`);
    } else if (current && name && value === '' && GROUPS.test(name)) {
      current.groups.set(name, (group = current.groups.get(name) ?? []));
    } else if (current && name) {
      current.fields.push({ name, isLong: value === '>>>', value: value === '>>>' ? linesUpTo('<<<') : value });
      group = undefined;
    } else if (group && /^(- |\s)/.test(line)) group.push(line);
    else
      throw faultAt(
        path,
        at + 1,
        `${quoted(line)} is neither a tag such as [REQUIREMENT] nor a field such as "TITLE: Brakes"`,
      );
  }
  const last = open.at(-1);
  if (last) throw faultAt(path, last.line, `this ${last.tag} has no end`, 'The file may have been cut short.');
  return top;
}

/** The `NAME: value` pairs of these lines, anew at each one that starts with `- ` and the word `first`. */
export function recordsIn(lines: string[], first: string): Map<string, string>[] {
  const records: Map<string, string>[] = [];
  for (const line of lines) {
    const [, dash, name, value = ''] = /^\s*(- )?([\w-]+):(?: +(.*))?$/.exec(line) ?? [];
    if (dash) records.push(new Map());
    if (name) records.at(-1)?.set(name, value);
  }
  return records.filter((record) => record.has(first));
}
