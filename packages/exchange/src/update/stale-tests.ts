import type { FileInput } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import type { LocalItem } from '../delivery/surroundings.js';
import { oneLine, quoted, some } from '../wording.js';
import type { Citations } from './citations.js';

/**
 * A test that Weft does not read keeps its old ID, and its next run counts for the item that has that ID then. Gives
 * the conflicts by the IDs of their items: the one that takes over the old ID or, if none does yet, the one that had it.
 */
export function staleTests(
  files: FileInput[],
  citations: Citations,
  newIds: Map<LocalItem, string>,
  delivered: Set<string | undefined>,
): Map<string, string[]> {
  const sources = new Map<LocalItem | undefined, FileInput[]>();
  for (const file of files) {
    for (const fact of file.facts.declarations) {
      if (fact.form !== 'tag' || fact.link.type !== 'verifies') continue;
      for (const target of fact.link.targets.filter((each) => Array.isArray(each)))
        append(sources, citations.renamedItem(target.map(({ text }) => text).join('.'), file), file);
    }
  }
  const stale = new Map<LocalItem, string[]>();
  for (const file of files) {
    for (const { name, verifies } of file.results?.cases ?? []) {
      for (const item of verifies.flatMap((path) => citations.renamedItem(path.join('.'), file) ?? []))
        if (!sources.get(item)?.some(({ text }) => mayDefine(text, name))) append(stale, item, quoted(oneLine(name)));
    }
  }
  const conflicts = new Map<string, string[]>();
  for (const [item, names] of stale) {
    const [id, now] = [item.fact.name!.text, newIds.get(item)!];
    const advice = `Change ${id} to ${now} in: ${some([...new Set(names)])}`;
    if (delivered.has(id)) append(conflicts, id, `would get the results of tests that are meant for ${now}. ${advice}`);
    else append(conflicts, now, `has tests that still use its old ID. ${advice}`);
  }
  return conflicts;
}

/** A runner adds parameters and the names of suites to the name that a test has in its source. */
function mayDefine(source: string, test: string): boolean {
  const words = test.replace(/\[[^\]]*\]/g, '').match(/\p{L}{3,}/gu) ?? [];
  const lowered = source.toLowerCase();
  return words.filter((word) => lowered.includes(word.toLowerCase())).length * 2 > words.length;
}
