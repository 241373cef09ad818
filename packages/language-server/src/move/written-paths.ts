import type { ProjectFile } from '@weft-lang/model';
import { type Language, writeText } from '@weft-lang/services';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Replacement } from '../text-edits.js';
import { asRelative, type Moves } from './moves.js';

/** One of a project's own Weft files, before a move. */
export interface Writer {
  workspace: Workspace;
  file: ProjectFile;
  /** Absolute. */
  path: string;
}

/** What comes before the address of a picture: in Markdown, in a Markdown definition, and in HTML. */
const OPENING = String.raw`!\[[^\]\n]*\]\(\s*|\[[^[\]\n]+\]:[ \t]*|<(?:img|object|embed)\b[^<>]*?\s(?:src|data)\s*=\s*\\?["']?`;
const PICTURE = new RegExp(String.raw`(${OPENING})(?:<([^>\n]+)>|((?:[^\s()"'\\>]|\([^\s()"]*\))+))`, 'gi');

/** A `file` attribute starts at the project's folder. One that is computed is left alone, and then shows as missing. */
export function movedFileAttributes({ workspace: { root, project }, file }: Writer, moves: Moves): Replacement[] {
  return file.items.flatMap((item) => {
    const value = item.fact.attributes?.find(({ name }) => name.text === 'file')?.value;
    const isPlain = value?.form === 'text' && value.parts.every((part) => typeof part === 'string');
    const written = isPlain ? project.attribute(item, 'file') : undefined;
    if (!value || typeof written !== 'string' || written === '') return [];
    const target = moves.paths.resolve(root, written.replaceAll('\\', '/'));
    const path = moves.disk.exists(target)
      ? moves.rewritten(written, moves.after(root), moves.after(target))
      : undefined;
    return path === undefined ? [] : { start: value.start, end: value.end, text: writeText(path) };
  });
}

export function movedImports(writer: Writer, moves: Moves): Replacement[] {
  const { file, path } = writer;
  return file.facts.imports.flatMap(({ source, revision }, index) => {
    const outcome = file.imports[index];
    if (Array.isArray(source) || !outcome || !('library' in outcome) || /^\.[\\/]?$/.test(source.path)) return [];
    // The past does not move, so an import of a revision keeps its target.
    const past =
      revision && moves.paths.resolve(writer.workspace.root, outcome.library.slice(revision.text.length + 1));
    const isPackage = /(^|\/)node_modules\//.test(outcome.library);
    const way = isPackage ? undefined : rewritten(source.path, path, writer.workspace.root, moves, past);
    return way === undefined ? [] : { start: source.start, end: source.end, text: JSON.stringify(asRelative(way)) };
  });
}

export function movedPictures({ workspace, file, path }: Writer, language: Language, moves: Moves): Replacement[] {
  if (!/!\[|<(img|object|embed)/i.test(file.text)) return [];
  const texts = language.tokenize(file.text).filter(({ kind }) => kind === 'text' || kind === 'outline');
  return texts.flatMap((token) =>
    [...token.text.matchAll(PICTURE)].flatMap(({ 1: opening, 2: bracketed, 3: bare, index }) => {
      const written = bracketed ?? bare;
      const isFromRoot = written.startsWith('/');
      const from = isFromRoot ? moves.paths.join(workspace.root, 'weft.json') : path;
      const way = rewritten(decoded(written.replace(/^\//, '')), from, workspace.root, moves);
      if (way === undefined) return [];
      const start = token.start + index + opening.length + (bracketed ? 1 : 0);
      const escaped = way.replace(
        /[ "'%()<>[\]{}#?\\]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
      );
      return { start, end: start + written.length, text: (isFromRoot ? '/' : '') + escaped };
    }),
  );
}

/** Imports and pictures start at their file's folder, or, if nothing is there, at the project's. */
function rewritten(written: string, file: string, root: string, moves: Moves, past?: string): string | undefined {
  const { paths, disk } = moves;
  const path = written.replaceAll('\\', '/');
  const bases = [
    [paths.dirname(file), paths.dirname(moves.after(file))],
    [root, moves.after(root)],
  ];
  for (const [before, after] of bases) {
    const target = paths.resolve(before, path);
    if (past === undefined ? !disk.exists(target) : target !== past) continue;
    return moves.rewritten(written, after, past ?? moves.after(target));
  }
  return undefined;
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
