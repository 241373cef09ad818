import type { Entity, LanguageDefinition, ProjectFile } from '@weft-lang/model';
import type { Document } from '../../feature.js';
import type { Edit } from './fix.js';
import { endOfLineAfter, indentAt, insertion, laidOut, lineEndOf } from './layout.js';

/** Where a new declaration goes. */
export interface Home {
  /** Absent if it is yet to be created. */
  file: ProjectFile | undefined;
  offset: number;
  /** What it will stand in. */
  within: Entity | undefined;
  /** ` in project.defs`, or nothing for the file at hand. */
  where: string;
  /** @param lines Indented with tabs. */
  add(lines: string[]): Edit;
}

/** A brace, a text or a comment that is not closed would swallow what is added after it. */
const isSound = ({ facts }: ProjectFile): boolean => facts.problems.every(({ code }) => code === 'mixed-indentation');

/** Takes a project's path apart, which has `/` on every system. The folder is empty, or ends in `/`. */
function partsOf(path: string): { folder: string; name: string } {
  const start = path.lastIndexOf('/') + 1;
  return { folder: path.slice(0, start), name: path.slice(start).replace(/(?<=.)\.[^.]*$/, '') };
}

/** The files of a language that may be written to, nearest first. */
function filesNear({ project, file }: Document, language: LanguageDefinition): ProjectFile[] {
  const { folder, name } = partsOf(file.path);
  const distance = (other: ProjectFile): number => {
    const path = partsOf(other.path);
    return 4 * Number(other.package !== file.package) + 2 * Number(path.folder !== folder) + Number(path.name !== name);
  };
  return project.files
    .filter((other) => !other.library && other.language?.name === language.name)
    .map((other) => ({ other, distance: distance(other) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ other }) => other);
}

/** After the last declaration that is like the new one; else at the end of the nearest file; else in a new file. */
export function homeFor(
  document: Document,
  language: LanguageDefinition,
  likenesses: ((entity: Entity) => boolean)[],
): Home | undefined {
  const { project } = document;
  const files = filesNear(document, language);
  const whereIs = (file: ProjectFile): string => (file === document.file ? '' : ` in ${file.path}`);
  const standsFree = ({ parent, fact, file }: Entity): boolean =>
    (!parent || (parent.form === 'item' && project.kindOf(parent)?.contains.includes('item') === true)) &&
    !('broken' in fact) &&
    !file.facts.problems.some(({ start }) => fact.start <= start && start <= fact.end) &&
    endOfLineAfter(file, fact) !== undefined;

  for (const isLike of likenesses) {
    for (const file of files) {
      const last = file.entities.findLast(isLike);
      if (!last || !standsFree(last)) continue;
      const offset = endOfLineAfter(file, last.fact)!;
      const add = (lines: string[]): Edit =>
        insertion(file, offset, laidOut(['', '', ...lines], file, indentAt(file, last.fact.start)));
      return { file, offset, within: last.parent, where: whereIs(file), add };
    }
  }
  const file = files.find(isSound);
  if (!file) return newHome(document, language);
  const { text } = file;
  const gap =
    text.trim() === '' || /(?:\r\n|\r(?!\n)|\n){2}$/.test(text.slice(-4)) ? 0 : /[\r\n]$/.test(text.slice(-1)) ? 1 : 2;
  const add = (lines: string[]): Edit =>
    insertion(file, text.length, lineEndOf(file).repeat(gap) + laidOut([...lines, ''], file));
  return { file, offset: text.length, within: undefined, where: whereIs(file), add };
}

function newHome(
  { disk, project, workspace, file, lone }: Document,
  { name, extension }: LanguageDefinition,
): Home | undefined {
  if (lone) return undefined;
  const folder = file.language ? partsOf(file.path).folder : '';
  const pathFor = (count: number): string => `${folder}${name}${count > 1 ? `-${count}` : ''}${extension}`;
  let count = 1;
  while (project.file(pathFor(count)) || disk.exists(disk.host.paths.join(workspace.root, pathFor(count)))) count++;
  const path = pathFor(count);
  const { package: segments } = file.facts;
  const header = segments
    ? [`package ${file.excerpt({ start: segments[0].start, end: segments.at(-1)!.end })}`, '']
    : [];
  const add = (lines: string[]): Edit => ({ path, text: laidOut([...header, ...lines, ''], file) });
  return { file: undefined, offset: 0, within: undefined, where: ` in a new file, ${path}`, add };
}
