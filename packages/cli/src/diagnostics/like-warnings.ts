import type { Diagnostic } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted, grouped } from '@weft-lang/model/prose';

/** More warnings of one code than anyone reads one by one. */
const MANY = 25;
const SHOWN = 5;
const FILES_NAMED = 3;

/** Where a code has very many warnings, keeps the first few and sums up the others. Errors are all kept. */
export function sumUpLikeWarnings(diagnostics: Diagnostic[]): { listed: Diagnostic[]; sums: string[] } {
  const byCode = groupBy(
    diagnostics.filter(({ severity }) => severity === 'warning'),
    ({ code }) => code,
  );
  const groups = [...byCode.values()].filter((alike) => alike.length > MANY).map((alike) => alike.slice(SHOWN));
  const summed = new Set(groups.flat());
  return { listed: diagnostics.filter((diagnostic) => !summed.has(diagnostic)), sums: groups.map(sumOf) };
}

function sumOf(alike: Diagnostic[]): string {
  const files = [...groupBy(alike, ({ file }) => file)].sort(([, a], [, b]) => b.length - a.length);
  const named = files.slice(0, FILES_NAMED).map(([file, { length }]) => `${grouped(length)} in ${file}`);
  const others = files.slice(FILES_NAMED).flatMap(([, ofFile]) => ofFile);
  if (others.length > 0)
    named.push(`${grouped(others.length)} in ${counted(files.length - FILES_NAMED, 'other file')}`);
  return `warning[${alike[0].code}]: ${grouped(alike.length)} more (--all lists them): ${named.join(', ')}`;
}
