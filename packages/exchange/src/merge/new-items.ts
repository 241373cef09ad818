import { posix } from 'node:path';
import type { Item, Kind, Project, ProjectFile } from '@weft-lang/model';
import { writeName, writeText } from '@weft-lang/services';
import { asName } from '../delivery/spelling.js';
import { FileEdits } from '../editing/file-edits.js';
import { ownIdentifier } from '../reqif/identifiers.js';
import { demandReadable } from '../update/drafts.js';
import type { Match, Matching } from './matching.js';
import { NewItemNames } from './new-names.js';
import type { Row } from './returned-file.js';
import { printOf } from './stamp.js';

/** The stem of the files for what a partner adds, where no other file has a place for it. */
export const PARTNER_FILE = 'partner';

export interface NewItems {
  texts: Map<string, string>;
  places: Map<Row, { path: string; name: string }>;
}

/**
 * Gives each of these rows an empty item, after that of the row above it. The merge then fills it like any other.
 * `theirScope` is the package of the partner whose answer it is: their rows stand beside their own items.
 */
export function addItems(
  wanted: Set<Match>,
  { matches, comparison, whole }: Matching,
  folder: string,
  theirScope?: string,
): NewItems {
  const { project } = whole;
  const added: NewItems = { texts: new Map(), places: new Map() };
  const edits = new Map<ProjectFile, FileEdits>();
  const names = new NewItemNames(project);
  let [above, theirsAbove]: (Item | undefined)[] = [];
  for (const match of matches) {
    const { row, item } = match;
    if (item?.name) above = item;
    if (item?.name && whole.senderOf(item)) theirsAbove = item;
    if (!wanted.has(match)) continue;
    const isTheirs = theirScope !== undefined && !match.stamp;
    const last = isTheirs ? theirsAbove : above;
    const kind = kindFor(project, comparison.kindOf(row), last);
    const neighbour = last?.file.language === kind.language && canStandBeside(project, last!) ? last : undefined;
    const apart = posix.join(folder, PARTNER_FILE + kind.language!.extension);
    const scope = (neighbour?.file ?? project.file(apart))?.package ?? theirScope;
    const id = asName(scope && row.id.startsWith(`${scope}.`) ? row.id.slice(scope.length + 1) : row.id);
    const name = names.claim(id, isTheirs ? scope : undefined);
    const uid = uidFor(match, scope ? `${scope}.${name}` : name);
    const write = (indent: string): string =>
      `${writeName(kind.name)} ${writeName(name)}${uid ? ` {\n${indent}  uid: ${writeText(uid)}\n${indent}}` : ''}`;
    const path = neighbour?.file.path ?? apart;
    added.places.set(row, { path, name });
    const file = project.file(path);
    if (file) demandReadable(file);
    if (neighbour)
      edits
        .set(file!, edits.get(file!) ?? new FileEdits(file!))
        .get(file!)!
        .addAfter(neighbour.fact, write);
    else added.texts.set(path, `${added.texts.get(path) ?? ''}\n${write('')}\n`);
  }
  const heading = `// Items that a partner added.\n${theirScope ? `\npackage ${writeName(theirScope)}\n` : ''}`;
  for (const path of new Set([...added.texts.keys(), ...[...edits.keys()].map((file) => file.path)])) {
    const file = project.file(path);
    const before = (file && edits.get(file)?.toString()) ?? file?.text ?? heading;
    added.texts.set(path, appended(before, added.texts.get(path) ?? ''));
  }
  return added;
}

/** A text with more lines at its end, which end as its own do. */
export function appended(text: string, more: string): string {
  const lines = (more !== '' && !/(^|\n)$/.test(text) ? '\n' : '') + more;
  return text + (text.includes('\r\n') ? lines.replaceAll('\n', '\r\n') : lines);
}

/** It tells a partner's item from a namesake in the next exchange. An item of ours that comes back may need none. */
function uidFor({ row, stamp }: Match, id: string): string | undefined {
  if (stamp) return stamp.depth === 0 && row.identifier === ownIdentifier('item', id) ? undefined : row.identifier;
  return (
    row.identifier ??
    (row.stamps.at(-1)?.depth === 0 && row.stamps.at(-1)!.item === printOf(row.id)
      ? ownIdentifier('item', row.id)
      : undefined)
  );
}

function canStandBeside(project: Project, { parent }: Item): boolean {
  return parent?.form !== 'item' || project.isA(parent, 'section');
}

function kindFor(project: Project, stated: string, above: Item | undefined): Kind {
  const file = above?.file ?? project.files.find(({ library, items }) => !library && items.length > 0)!;
  const kinds = project.kindsIn(file).map(({ kind }) => kind);
  const usable = (name: string): Kind | undefined =>
    kinds.find(
      (kind) =>
        kind.name.toLowerCase() === name.toLowerCase() && kind.language && !kind.nestedOnly && kind.name !== 'document',
    );
  const like = above && project.isA(above, 'requirement') ? project.kindOf(above) : undefined;
  return usable(stated) ?? (stated === '' ? like : undefined) ?? usable('requirement')!;
}
