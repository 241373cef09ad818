import type { Item, Kind, Project, ProjectFile } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import { linkDefinitions } from './names.js';
import { countBefore } from './ordered.js';

/** The IDs that differ only in a number at their end. */
interface Series {
  highest: number;
  /** The digits of its padded numbers. */
  width: number;
  count: number;
  inTens: boolean;
}

/** A file's named items. It is kept, so that a keystroke reads only the file that it changes. */
interface Digest {
  byStem: Map<string, Series>;
  byKind: Map<string, Item[]>;
}

/** Where a new item will stand. A file that does not exist yet is left out. */
export interface Spot {
  file?: ProjectFile;
  offset: number;
  within?: Item;
}

const NUMBERED = /^(.*?)(\d{1,15})$/s;
const digests = new WeakMap<ProjectFile, Digest>();

function join(a: Series | undefined, b: Series): Series {
  if (!a) return b;
  const [highest, width] = [Math.max(a.highest, b.highest), Math.max(a.width, b.width)];
  return { highest, width, count: a.count + b.count, inTens: a.inTens && b.inTens };
}

function digestOf(file: ProjectFile): Digest {
  let digest = digests.get(file);
  if (digest) return digest;
  digests.set(file, (digest = { byStem: new Map(), byKind: new Map() }));
  const { byStem, byKind } = digest;
  for (const item of file.items.filter(({ name }) => name)) {
    if (!byKind.get(item.fact.kind.text)?.push(item)) byKind.set(item.fact.kind.text, [item]);
    const [, stem, digits] = NUMBERED.exec(item.name) ?? [];
    if (digits === undefined) continue;
    const [highest, width] = [Number(digits), digits.startsWith('0') ? digits.length : 0];
    byStem.set(stem, join(byStem.get(stem), { highest, width, count: 1, inTens: highest % 10 === 0 }));
  }
  return digest;
}

function seriesOf(project: Project, stem: string): Series | undefined {
  return project.files
    .flatMap((file) => (file.library ? [] : (digestOf(file).byStem.get(stem) ?? [])))
    .reduce<Series | undefined>(join, undefined);
}

/** The item of a kind that a new one should resemble: the one above, else below, else the last in another file. */
export function neighbourOf(project: Project, kind: Kind, { file, offset }: Spot): Item | undefined {
  const isFinished = ({ fact, nameSpan }: Item): boolean => offset < fact.start || nameSpan.end < offset;
  const items = (file && digestOf(file).byKind.get(kind.name)) ?? [];
  const above = countBefore(items, offset, ({ fact }) => fact.start);
  const near = items.slice(Math.max(0, above - 2), above).findLast(isFinished) ?? items.find(isFinished);
  if (near) return near;
  const alikeIn = (other: ProjectFile): Item | undefined =>
    other === file || other.library || (kind.language && other.language !== kind.language)
      ? undefined
      : digestOf(other).byKind.get(kind.name)?.at(-1);
  const holder = project.files.findLast(alikeIn);
  return holder && alikeIn(holder);
}

/** The `prefix` of the nearest enclosing item that has one, or else of the file's document. */
function prefixAt(project: Project, { file, within }: Spot): string | undefined {
  const holders: Item[] = [];
  for (let item = within; item; item = item.parent?.form === 'item' ? item.parent : undefined) holders.push(item);
  const document = file?.items[0];
  if (document && !document.name && !document.fact.members) holders.push(document);
  return holders.map((item) => project.text(item, 'prefix')).find((prefix) => prefix);
}

/** Things that take part in the trace are numbered; people, terms and components go by their names. */
function isNumbered(project: Project, { builtIns, members }: Kind): boolean {
  const isSource = linkDefinitions(project).some(({ from }) =>
    from.some((name) => name !== 'item' && builtIns.includes(name)),
  );
  return members.includes('result') || (isSource && !members.includes('property'));
}

function stemFor(project: Project, kind: Kind, spot: Spot): string | undefined {
  const neighbour = neighbourOf(project, kind, spot);
  const usual = neighbour && NUMBERED.exec(neighbour.name)?.[1];
  const prefix = prefixAt(project, spot);
  const { file } = spot;
  if (prefix && file) {
    const isHere = neighbour?.file === file;
    if (isHere && usual?.startsWith(prefix)) return usual;
    // Goals called G-1 keep their own series in a document whose requirements have its prefix.
    const owner = file.items.find(({ name }) => name.startsWith(prefix));
    if (!isHere || !owner || owner.fact.kind.text === kind.name) {
      const stems = /[\p{L}\p{N}]$/u.test(prefix) ? ['-', '_', '', '.'].map((sign) => prefix + sign) : [prefix];
      return stems.find((stem) => seriesOf(project, stem)) ?? stems[0];
    }
  }
  if (neighbour || !isNumbered(project, kind)) return usual;
  return `${[...kind.name]
    .slice(0, kind.name.length > 8 ? 3 : 1)
    .join('')
    .toUpperCase()}-`;
}

/** The next free ID for an item of a kind. Nothing, if such items are not numbered. Gaps stay: an ID is never used twice. */
export function nextId(workspace: Workspace, kind: Kind, spot: Spot): string | undefined {
  const stem = stemFor(workspace.project, kind, spot);
  return stem === undefined ? undefined : freeIds(workspace, stem, 1)[0];
}

/** The same for several items. Those that go by their names get an ID to start with, such as `Term1`. */
export function nextIds(workspace: Workspace, kind: Kind, spot: Spot, wanted: number): string[] {
  const stem = stemFor(workspace.project, kind, spot) ?? kind.name.replace(/^./u, (first) => first.toUpperCase());
  return freeIds(workspace, stem, wanted);
}

function freeIds(workspace: Workspace, stem: string, wanted: number): string[] {
  const { highest = 0, width = 0, count = 0, inTens = false } = seriesOf(workspace.project, stem) ?? {};
  const step = inTens && count > 1 ? 10 : 1;
  const ids: string[] = [];
  for (let number = highest + step; ids.length < wanted; number += step) {
    const id = stem + String(number).padStart(width, '0');
    if (!isCited(workspace, id)) ids.push(id);
  }
  return ids;
}

/** Whether a link, a tag, a result or a review names an ID. A new item would inherit what was meant for a deleted one. */
export function isCited({ project, reviews }: Workspace, id: string): boolean {
  const word = wordOf(id);
  const names = (text: string): boolean => text.includes(id) && word.test(text);
  return (
    project.files.some(({ library, text }) => !library && names(text)) ||
    reviews.some(({ source, target }) => names(source) || names(target))
  );
}

/** Finds an ID in a text, but not as a part of a longer one. */
export function wordOf(id: string): RegExp {
  return new RegExp(
    String.raw`(?<![\p{L}\p{N}_-])${id.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?![\p{L}\p{N}_]|-[\p{L}\p{N}])`,
    'u',
  );
}
