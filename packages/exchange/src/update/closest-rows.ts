import { append } from '@weft-lang/model/multimap';
import type { Entry } from '../delivery/delivery.js';
import { areAlike, subjectWords } from './likeness.js';
import type { Traits } from './row-traits.js';

export interface RowMatch {
  base: Entry;
  /** It may well be another row. */
  isDoubtful: boolean;
  /** It stands under other headings. */
  hasMoved: boolean;
}

interface Row extends Traits {
  index: number;
  words: Set<string>;
  chapterWords: Set<string>;
  pairs: Pair[];
  isTaken?: boolean;
  hasRival?: boolean;
}

interface Pair {
  row: Row;
  base: Row;
  score: number;
}

/** Less than what one cell, the chapter or the exact wording adds to a score. */
const CLEAR_LEAD = 0.5;
/** The share of words that an edit leaves, if it is beyond doubt. */
const SLIGHT_EDIT = 0.7;
/** Keeps the work in proportion to the rows. */
const MOST_CANDIDATES = 50;

/** Pairs rows that have changed, the best pair of the whole table first. `repeated` has the wordings of several rows. */
export function closestRows(now: Traits[], before: Traits[], repeated: Set<string>): Map<Entry, RowMatch> {
  const matches = new Map<Entry, RowMatch>();
  if (now.length === 0 || before.length === 0) return matches;
  const pairs = possiblePairs(now.map(rowOf), before.map(rowOf));
  const distance = ({ row, base }: Pair): number => Math.abs(row.index - base.index);
  for (const pair of pairs.sort((a, b) => b.score - a.score || distance(a) - distance(b))) {
    const { row, base, score } = pair;
    if (row.isTaken || base.isTaken) continue;
    for (const rival of [...row.pairs, ...base.pairs]) {
      if (rival === pair || rival.row.isTaken || rival.base.isTaken || score - rival.score >= CLEAR_LEAD) continue;
      for (const each of [row, rival.row, rival.base]) each.hasRival = true;
    }
    row.isTaken = base.isTaken = true;
    const hasMoved = row.chapter !== base.chapter;
    const isWeak =
      row.wording === base.wording
        ? hasMoved && repeated.has(row.wording)
        : hasMoved || overlap(row.words, base.words) < SLIGHT_EDIT;
    matches.set(row.entry, {
      base: base.entry,
      isDoubtful: Boolean(row.hasRival || base.hasRival) || isWeak,
      hasMoved,
    });
  }
  return matches;
}

function rowOf(traits: Traits, index: number): Row {
  const { title, text, chapter = '' } = traits;
  return { ...traits, index, words: subjectWords(`${title} ${text}`), chapterWords: subjectWords(chapter), pairs: [] };
}

/** Each row is compared with the earlier ones that share its rarest traits. */
function possiblePairs(rows: Row[], bases: Row[]): Pair[] {
  const cluesOf = ({ id, wording, title, text, cells, chapter, words }: Row): string[] =>
    [wording, title, text]
      .flatMap((said) => [said, `${said}\t${chapter}`, `${said}\t${cells.join('\t')}`])
      .concat([...words], '')
      .map((clue) => `${id}\t${clue}`);
  const having = new Map<string, Row[]>();
  for (const base of bases) for (const clue of new Set(cluesOf(base))) append(having, clue, base);
  return rows.flatMap((row) => {
    const candidates = new Set<Row>();
    const groups = cluesOf(row).map((clue) => having.get(clue) ?? []);
    for (const group of groups.sort((a, b) => a.length - b.length))
      if (group.length <= MOST_CANDIDATES && candidates.size < MOST_CANDIDATES)
        for (const base of group) candidates.add(base);
    for (const base of candidates) {
      if (!mayContinue(row, base)) continue;
      const pair = { row, base, score: scoreOf(row, base) };
      row.pairs.push(pair);
      base.pairs.push(pair);
    }
    return row.pairs;
  });
}

function mayContinue(row: Row, base: Row): boolean {
  if (row.wording === base.wording) return true;
  const isSame = (part: 'id' | 'title' | 'text'): boolean => row[part] !== '' && row[part] === base[part];
  const isRemoved = base.chapter === undefined;
  if (isRemoved) return isSame('text');
  return isSame('id') || isSame('title') || isSame('text') || areAlike(row.words, base.words);
}

function scoreOf(row: Row, base: Row): number {
  const otherCells = row.cells.filter((cell, at) => cell !== base.cells[at]).length;
  return (
    (row.wording === base.wording ? 2.75 : 2 * overlap(row.words, base.words)) +
    (row.chapter === base.chapter ? 1.5 : 0.75 * overlap(row.chapterWords, base.chapterWords)) +
    1.5 / (1 + otherCells)
  );
}

/** From 0 for no word in common to 1 for all. */
function overlap(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared && (2 * shared) / (a.size + b.size);
}
