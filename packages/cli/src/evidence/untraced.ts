import { nameOfScope } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import type { Untraced } from '@weft-lang/workspace';
import { table } from '../table.js';
import { oneLine } from '../terminal.js';

export function untracedJson({ found, total, unsearched }: Untraced): object {
  const untraced = found.map(({ file, line, scope }) => ({ name: nameOfScope(scope), kind: scope.form, file, line }));
  return { version: 1, total, untraced, unsearched };
}

export function untracedText({ found, total, unsearched }: Untraced): string {
  const rows = found.map(({ file, line, scope }) => [nameOfScope(scope), scope.form, `${file}:${line}`]);
  const all = counted(total, 'function or test', 'functions and tests');
  const sum =
    total === 0
      ? 'The files under "sources" in weft.json have no function or test that Weft can find.'
      : found.length === 0
        ? `A tag covers each of ${all}.`
        : `No tag covers ${grouped(found.length)} of ${all}.`;
  const unread = `${counted(unsearched.length, 'file')} could not be searched, such as ${oneLine(unsearched[0] ?? '')}.`;
  return [
    ...(rows.length > 0 ? [table([['Untraced', 'Kind', 'Place'], ...rows]), ''] : []),
    sum,
    ...(unsearched.length > 0
      ? [`${unread} Weft parses C, C++, Python, Java, Rust, Go, JavaScript and TypeScript.`]
      : []),
  ].join('\n');
}
