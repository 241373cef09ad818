import { WeftError } from '@weft-lang/workspace';
import { type Entry, valueOf } from '../delivery/delivery.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import { quoted } from '../wording.js';
import { areAlike, subjectWords } from './likeness.js';
import type { Plan } from './plan-import.js';

/** Refuses a file that shares only its IDs or its name with an import. Any two lists may be numbered from 1. */
export function demandRelated(plan: Plan): void {
  const { earlier, delivery, pairs } = plan;
  if (!earlier || isRelated(plan, earlier)) return;
  const entries = entriesOf(delivery.documents);
  const example = entries.find((entry) => wordingOf(entry) && wordingOf(pairs.get(entry)) && !isSame(entry, pairs));
  const difference = example
    ? `${example.id} is ${quoted(wordingOf(pairs.get(example)))} there, and ${quoted(wordingOf(example))} in this file`
    : 'they have hardly an item in common';
  throw new WeftError(
    `it does not look like a new version of ${earlier.receipts.at(-1)?.file ?? earlier.title}, which it would replace: ${difference}`,
    'Import it into another folder. If it is the next delivery, add --force; with --dry-run as well, you first see what would change.',
  );
}

function isRelated({ delivery, pairs }: Plan, earlier: ImportRecord): boolean {
  // A ReqIF tool gives the identifier of a specification to no other. Weft makes it of the file's name.
  const identifiers = new Set(earlier.documents.map(({ key }) => key));
  const isSameSpecification = delivery.documents.some(({ key }) => identifiers.has(key) && !/^( |weft-)/.test(key));
  if (earlier.format === 'reqif' && isSameSpecification) return true;

  const [now, before] = [delivery, earlier].map(({ documents }) => entriesOf(documents).filter(wordingOf));
  const fewest = Math.min(now.length, before.length);
  // One item is too little to judge by, so its ID decides, unless that is a mere number.
  const isSingle = now.length === 1 && before.length === 1;
  if (isSingle && pairs.has(now[0]) && !now[0].generated && /\p{L}/u.test(now[0].id ?? '')) return true;
  const wordings = new Set(before.map(wordingOf));
  const common = commonWords([...now, ...before]);
  const subject = (entry?: Entry): Set<string> =>
    new Set([...subjectWords(wordingOf(entry))].filter((word) => !common.has(word)));
  const earlierAt = (entry: Entry, index: number): Entry | undefined => pairs.get(entry) ?? before[index];
  const continued = now.filter((entry, index) => {
    const was = earlierAt(entry, index);
    return wordings.has(wordingOf(entry)) || (was && areAlike(subject(entry), subject(was)));
  });
  return continued.length * 3 > fewest || continued.length === fewest;
}

/** Such as `system`, where every row of both lists starts with "The system shall". */
function commonWords(entries: Entry[]): Set<string> {
  const counts = new Map<string, number>();
  for (const entry of entries)
    for (const word of subjectWords(wordingOf(entry))) counts.set(word, (counts.get(word) ?? 0) + 1);
  return new Set([...counts].flatMap(([word, count]) => (count > 4 && count > entries.length * 0.8 ? word : [])));
}

function wordingOf(entry: Entry | undefined): string {
  const text = valueOf(entry, 'text');
  return (typeof text === 'string' ? text : entry?.id === undefined ? '' : entry.title) ?? '';
}

function isSame(entry: Entry, pairs: Map<Entry, Entry>): boolean {
  return wordingOf(entry) === wordingOf(pairs.get(entry));
}
