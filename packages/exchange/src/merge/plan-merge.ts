import { posix } from 'node:path';
import type { Item, Project } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { type FileWrite, WeftError } from '@weft-lang/workspace';
import { fullName, itemsIn } from '../delivery/surroundings.js';
import type { Value } from '../delivery/value.js';
import { spareOf } from '../export/as-written.js';
import { Selection } from '../export/selection.js';
import { allOf } from '../tree.js';
import { partsOf } from '../update/accepted.js';
import type { Changes } from '../update/changes.js';
import { type Remarks, some } from '../wording.js';
import { listAdditions } from './additions.js';
import { Author } from './author.js';
import type { DraftProject } from './draft-project.js';
import { Differences, type Edit } from './edits.js';
import { ItemMerger } from './item-merger.js';
import { type Match, Matching } from './matching.js';
import { declareAttributes } from './new-attributes.js';
import { addItems, type NewItems, PARTNER_FILE } from './new-items.js';
import { notePassedOn } from './passed-on.js';
import { Pictures } from './pictures.js';
import { type Cells, DESCRIBING, ID, type ReturnedFile, type Row, SECTION } from './returned-file.js';
import { printsOf } from './stamp.js';

export interface Merging {
  file: ReturnedFile;
  /** The file as it went out, for one that has lost its stamps. */
  sent?: ReturnedFile;
  /** An answer to the same export that was merged before. */
  after?: ReturnedFile;
  draft: DraftProject;
  root: string;
  /** From the root: where files for new items and attributes go. */
  folder?: string;
  remarks: Remarks;
}

/** One look at the file and the project. Adding an item or an attribute calls for another. */
interface Survey {
  matching: Matching;
  edits: Map<Match, Edit[]>;
}

export function wholeOf(project: Project, root: string): Selection {
  return new Selection({ project, root, items: project.items });
}

/** Brings what the partner edited into the draft. Gives the pictures to write too, by their paths from the root. */
export function planMerge(merging: Merging): {
  changes: Changes;
  pictures: Map<string, Uint8Array>;
  lists: FileWrite[];
} {
  const { draft, remarks } = merging;
  const plain = new Matching(merging.file, wholeOf(draft.project, merging.root), { isClaimed: true });
  const author = new Author(plain, merging.sent);
  let survey = surveyOf(merging, author, new Map(), author.isPartner ? undefined : plain);
  const first = survey.matching.matches.find(({ item }) => item)?.item;
  if (!first)
    throw new WeftError(
      'none of its items is in this project',
      'Merge it in the project that exported it, or import it with --out.',
    );
  const folder =
    merging.folder ?? (author.isPartner ? theirFolder(survey.matching) : undefined) ?? folderFor(draft.project, first);
  noteLosses(survey.matching, merging);

  const missing = [...survey.edits].filter(
    ([{ item, row }, edits]) => !item && !row.isDocument && edits.some(isWorthAnItem),
  );
  const revived = new Set(missing.flatMap(([{ row, stamp }]) => (stamp ? row : [])));
  const { texts, places } = addItems(new Set(missing.map(([match]) => match)), survey.matching, folder, author.scope);
  draft.change(texts);
  if (texts.size > 0) survey = surveyOf(merging, author, places);

  const declared = declareAttributes(
    draft.project,
    [...survey.edits].flatMap(([{ item }, edits]) => (item ? [[item, edits] as [Item, Edit[]]] : [])),
    folder,
  );
  draft.change(declared.texts);
  for (const name of declared.names)
    remarks.addInFull(`New attributes, declared in ${[...declared.texts.keys()][0]}`, withColumn(name, author));
  if (declared.texts.size > 0) survey = surveyOf(merging, author, places);

  const merger = new ItemMerger(draft.project, survey.matching.comparison, (item, name) =>
    spareOf(item, name, survey.matching.whole.importOf(item)?.record),
  );
  const pictures = new Pictures(merging.root, survey.matching.comparison, remarks);
  const added = new Set<string>();
  const written = new Map<Item, string[]>();
  for (const [{ item, row }, edits] of survey.edits) {
    if (!item) {
      if (row.isDocument && edits.some(({ name, by }) => name === 'text' && by !== 'us'))
        remarks.add('Texts of specifications that have no document here are not taken', row.identifier);
      continue;
    }
    const label = merger.labelOf(item);
    if (places.has(row)) added.add(label);
    for (const remark of row.remarks ?? []) remarks.addInFull(remark, label);
    if (revived.has(row)) {
      merger.mark(item, undefined, `${label} was deleted here, but the partner changed it.`);
      merger.changes.conflicts.push({ id: label, message: 'was deleted here but changed by the partner, and is back' });
    }
    const names = merger.merge(
      item,
      edits.flatMap((edit) => (isToMerge(edit, row, label, remarks) ? pictures.placed(edit, row, item, label) : [])),
    );
    if (!places.has(row)) written.set(item, names);
    merger.quoteLinkValues(item, row);
    pictures.nameDifferent(row, item, label);
  }
  if (author.isPartner) notePassedOn(survey.matching, written, remarks);
  const isKept = ({ by, name }: Edit): boolean => by === 'us' && !DESCRIBING.has(name);
  if (!merging.after && [...survey.edits].some(([{ item }, edits]) => item && edits.some(isKept)))
    remarks.add(
      'If one of these came from an earlier answer, and the partner has withdrawn it, name that answer with --after',
    );
  const files = draft.finish(merger.texts());
  const finished = new Map(files.flatMap((file) => allOf(itemsIn(file))).map((item) => [fullName(item), item]));
  const valueOf = (item: Item, name: string): Value | undefined => {
    const now = written.get(item)?.includes(name) ? finished.get(item.id) : undefined;
    return now && partsOf(now).get(name);
  };
  const { changed, conflicts } = merger.changes;
  const changes = { added: [...added], changed: changed.filter(({ id }) => !added.has(id)), removed: [], conflicts };
  const lists = listAdditions(
    survey.matching,
    survey.edits,
    ({ row }) => places.has(row),
    declared.names,
    author,
    valueOf,
  );
  return { changes, pictures: pictures.contents, lists };
}

function withColumn(name: string, { columns }: Author): string {
  return (columns.get(name) ?? name) === name ? name : `${name} (since ${columns.get(name)} is taken)`;
}

function surveyOf(
  { file, sent, after, draft, root }: Merging,
  author: Author,
  places: NewItems['places'],
  made?: Matching,
): Survey {
  const { project } = draft;
  // A link that the answer kept back is no change of ours, and the partner cannot have removed it.
  const whole = made?.whole ?? new Selection({ project, root, items: project.items }, author.answerIn(project));
  const matching = made ?? new Matching(file, whole, { isClaimed: true });
  const sentPrints = new Map<Item | undefined, string>();
  const before = sent && new Matching(sent, whole, { isClaimed: true });
  for (const { row, item, stamp } of before?.matches ?? [])
    if (item) sentPrints.set(item, stamp?.prints ?? printsOf(before!.comparison.theirs(row, item, false)));
  for (const match of matching.matches) {
    const place = places.get(match.row);
    if (!place) continue;
    match.item = project.file(place.path)!.items.find(({ name }) => name === place.name)!;
    matching.comparison.noteAdded?.(match.row, match.item);
  }
  const differences = new Differences(
    matching,
    ({ item }) => sentPrints.get(item),
    after && answeredIn(after, matching),
  );
  return {
    matching,
    edits: new Map(
      matching.matches.map((match) => [
        match,
        places.has(match.row) ? differences.ofNew(match, author) : differences.in(match, author),
      ]),
    ),
  };
}

/** What an earlier answer had for each item. */
function answeredIn(after: ReturnedFile, { whole, exports }: Matching): (match: Match) => Cells | undefined {
  const earlier = new Matching(after, whole, { isClaimed: true });
  if (exports.size > 0 && ![...exports].some((id) => earlier.exports.has(id)))
    throw new WeftError(
      'the file after --after answers another export',
      'Name the earlier answer to the same file that you sent.',
    );
  const rows = new Map(earlier.matches.map(({ item, row }) => [item, row]));
  return ({ item, stamp }) =>
    item && rows.has(item) ? earlier.comparison.theirs(rows.get(item)!, item, stamp?.isAnswer ?? false) : undefined;
}

function isWorthAnItem({ name, by, theirs }: Edit): boolean {
  return by !== 'us' && theirs.text !== '' && !DESCRIBING.has(name);
}

/** Tells of the differences that are neither an edit to take nor a conflict. */
function isToMerge({ name, by, theirs }: Edit, row: Row, label: string, remarks: Remarks): boolean {
  if (by === 'us') {
    if (!DESCRIBING.has(name)) remarks.addInFull('Changed here since the export, and kept', `${label} ${name}`);
    return false;
  }
  if (row.identifier && name === SECTION) {
    remarks.addInFull('The partner moved these items, which stay where they are here', label);
    return false;
  }
  // DOORS numbers the objects that it takes in.
  return !(row.identifier && name === ID && /^\d*$/.test(theirs.text));
}

function noteLosses({ matches, exports, whole }: Matching, { sent, remarks }: Merging): void {
  const stamps = matches.flatMap(({ stamp }) => stamp ?? []);
  if (exports.size === 0 && !sent)
    remarks.add(
      'The file has no stamps of this project, so Weft cannot tell who changed a value. Name the file that you sent with --sent',
    );
  if (exports.size !== 1 || stamps.length >= stamps[0].count) return;
  const present = new Set(matches.map(({ item }) => item));
  const absent = whole.project.items.filter((item) => !present.has(item)).map(({ id }) => id);
  const lacking = stamps[0].count - stamps.length;
  const names = absent.length === lacking ? `: ${some(absent, 30)}` : '';
  remarks.add(`The file lacks ${counted(lacking, 'item')} that the export had. A merge deletes nothing${names}`);
}

/** What one partner adds does not go into the files of another. */
function theirFolder({ matches, whole }: Matching): string | undefined {
  const theirs = matches.find(({ item }) => item && whole.importOf(item))?.item;
  return theirs && whole.allImports.length > 1 ? posix.dirname(theirs.file.path) : undefined;
}

/** Beside the first item, since the project's settings may leave other folders out. */
function folderFor(project: Project, first: Item): string {
  const earlier = project.files.find(
    ({ path, library }) => !library && posix.basename(path) === `${PARTNER_FILE}.defs`,
  );
  return posix.dirname((earlier ?? first.file).path);
}
