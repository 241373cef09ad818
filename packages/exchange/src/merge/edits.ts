import type { Mention } from '../editing/reword.js';
import { asTyped } from '../markdown/additions.js';
import type { Author } from './author.js';
import { throughMap } from './mapped-edits.js';
import type { Match, Matching } from './matching.js';
import { type Cell, type Cells, DESCRIBING, ID, LONG_NAME } from './returned-file.js';
import { spellingsOf } from './spellings.js';
import { printIn, printsOf, wasSent } from './stamp.js';

/** A value that the partner's file has otherwise than the project. */
export interface Edit {
  name: string;
  theirs: Cell;
  ours: Cell;
  /** Who has changed it since the export. Without a stamp, that is unknown. */
  by: 'partner' | 'us' | 'both' | 'unknown';
  /** The partner's name for a link that a map has turned round or split, so that a merge cannot write it. */
  deliveredAs?: string;
  /** The file names items by the partner's own IDs. */
  isAnswer?: boolean;
  /** What the export made of a mention. */
  mention?: Mention;
}

const NOTHING: Cell = { text: '' };

/** What Weft writes into a table about an item, and another Weft project imports as if it were a value. */
const PASSED_THROUGH = /^(Kind|Verdict|Section|Source file|uid|(kind|verdict|uid)_value|section(_\d+)?|source_file)$/;

/** Compares each row with its item, and with what was sent. */
export class Differences {
  private readonly isAnswer: boolean;
  private readonly sentNames = new Map<string, boolean>();

  /** `sent` gives the prints of a row that has lost its stamp, and `answered` its cells in an answer that was merged before. */
  constructor(
    private readonly matching: Matching,
    private readonly sent: (match: Match) => string | undefined,
    private readonly answered?: (match: Match) => Cells | undefined,
  ) {
    this.isAnswer = matching.whole.partner !== undefined || matching.matches.some(({ stamp }) => stamp?.isAnswer);
  }

  in(match: Match, author: Author): Edit[] {
    return this.compare(match, this.baseOf(match), author);
  }

  /** Under the names of their columns, even where a merge would not take those for ours. */
  asNamed(match: Match): Edit[] {
    return this.compare(match, this.baseOf(match));
  }

  /** For a row whose item has just been made: all that it has is the partner's. */
  ofNew(match: Match, author: Author): Edit[] {
    const edits = this.compare(match, undefined, author);
    return edits.flatMap((edit) => (edit.theirs.text === '' || edit.name === 'uid' ? [] : { ...edit, by: 'partner' }));
  }

  private baseOf(match: Match): string | undefined {
    const prints = match.stamp?.prints ?? this.sent(match);
    const delivered = prints === undefined && match.item ? this.matching.comparison.delivered(match.item) : undefined;
    return prints ?? (delivered && printsOf(delivered));
  }

  private compare(match: Match, base: string | undefined, author?: Author): Edit[] {
    const { comparison, exports } = this.matching;
    const { row, item, stamp } = match;
    // A row that the partner added is spelled like the others.
    const isAnswer = stamp?.isAnswer ?? this.isAnswer;
    const ours: Cells = item ? comparison.ours(item, isAnswer) : new Map();
    const theirs = comparison.theirs(row, item, isAnswer);
    const answered = this.answered?.(match);
    const isPassedThrough = !row.identifier && row.stamps.length > 0 && !exports.has(row.stamps.at(-1)!.export);
    // ReqIF goes out with all the attributes that it came with, even empty ones.
    let asDelivered: Cells | undefined;
    const delivered = (): Cells | undefined => (asDelivered ??= item && comparison.delivered(item));
    const edits = [...theirs].flatMap(([column, cell]) => {
      if (isPassedThrough && PASSED_THROUGH.test(column)) return [];
      const isNew = author && item && !this.wasColumn(column) && !delivered()?.has(column);
      const name = isNew ? author.attributeFor(column, item, this.matching, (each) => theirs.has(each)) : column;
      const values = { name, theirs: cell, ours: ours.get(name) ?? NOTHING };
      if (cell === values.ours) return [];
      if (!cell.isStruck && spellingsOf(cell, values.ours.text).includes(values.ours.text)) return [];
      // What the partner had edited in their earlier answer is what they now go on from.
      const earlier = answered?.get(column);
      const isEdited = earlier && base !== undefined && !spellingsOf(earlier).some((text) => wasSent(base, name, text));
      const start = isEdited
        ? printsOf([[name, { text: spellingsOf(earlier).find((text) => text === values.ours.text) ?? earlier.text }]])
        : base;
      const by = start === undefined ? this.guessEditor(values) : editorOf(values, start);
      // An earlier merge has taken this very edit.
      if (by === 'both' && cell.isInTable && !cell.isStruck && asTyped(values.ours.text) === cell.text) return [];
      return by ? { ...values, by, isAnswer, mention: this.matching.whole.mention } : [];
    });
    return withOneTitle(edits, match, ours, theirs).flatMap((edit) => throughMap(edit, item, this.matching.whole));
  }

  /** Without a stamp, only a value where there can have been none is surely the partner's. */
  private guessEditor({ name, theirs, ours }: Omit<Edit, 'by'>): Edit['by'] | undefined {
    const isAddedRow = this.matching.exports.size > 0;
    if (DESCRIBING.has(name) || (isAddedRow && theirs.text === '')) return undefined;
    return ours.text === '' && (isAddedRow || !this.wasColumn(name)) ? 'partner' : 'unknown';
  }

  /** Without stamps, whether an export would have it now. */
  private wasColumn(name: string): boolean {
    const { matches, comparison } = this.matching;
    const had = (match: Match): boolean => {
      const prints = match.stamp?.prints ?? this.sent(match);
      if (prints !== undefined) return printIn(prints, name) !== undefined;
      return (
        this.matching.exports.size === 0 && Boolean(match.item && comparison.ours(match.item, false).get(name)?.text)
      );
    };
    if (!this.sentNames.has(name)) this.sentNames.set(name, matches.some(had));
    return this.sentNames.get(name)!;
  }
}

function editorOf({ name, theirs, ours }: Omit<Edit, 'by'>, base: string): Edit['by'] {
  if (!theirs.isStruck && spellingsOf(theirs).some((text) => wasSent(base, name, text))) return 'us';
  return wasSent(base, name, ours.text) ? 'partner' : 'both';
}

/** The long name of a ReqIF object counts where it is the title, and the partner has not edited that otherwise. */
function withOneTitle(edits: Edit[], { item }: Match, ours: Cells, theirs: Cells): Edit[] {
  const longName = edits.find(({ name }) => name === LONG_NAME);
  const others = edits.filter((edit) => edit !== longName);
  if (!longName || longName.by === 'us') return others;
  const { text } = longName.theirs;
  const title = edits.find(({ name, by }) => name === 'title' && by !== 'us');
  const repeats = title
    ? [title.theirs]
    : [theirs.get(ID), theirs.get('text'), longName.ours.text ? undefined : theirs.get('title')];
  if (repeats.some((cell) => cell?.text.startsWith(text))) return others;
  const isTitle = !title && (!item?.fact.title || (ours.get('title') ?? longName.ours).text === longName.ours.text);
  const isOurs = !item?.fact.title && longName.ours.text !== '';
  return isTitle && !isOurs
    ? [...others.filter(({ name }) => name !== 'title'), { ...longName, name: 'title' }]
    : edits;
}
