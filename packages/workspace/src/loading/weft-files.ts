import type { ImportFact, ImportOutcome } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import type { Language } from '@weft-lang/services';
import { findFiles, type FoundFile } from '../discovery/find-files.js';
import { foldersUpward, isUnderAny, isWithin, relativePath } from '../files/paths.js';
import { LOCK_FILE } from '../evidence/lock.js';
import { parseSettings, type Settings, SETTINGS_FILE } from '../settings/settings.js';
import type { Gap } from '../sources/file-source.js';
import { placedMessage, WeftError } from '../weft-error.js';
import type { FileContents, FileUse } from './file-contents.js';
import type { ImportResolver, Origin } from './import-resolver.js';
import type { PlacedFile } from './placed-file.js';

export interface Loader {
  project: Origin;
  languages: readonly Language[];
  contents: FileContents;
  resolver: ImportResolver;
  /** Is told of each part of the project that is missing. */
  onGap(gap: Gap): void;
}

interface Importer {
  file: PlacedFile;
  /** By the index of the import. */
  targets: (Origin | WeftError | undefined)[];
}

export function languageOf(languages: readonly Language[], path: string): Language | undefined {
  const name = path.toLowerCase();
  return languages.find(({ extension }) => name.endsWith(extension));
}

export function isWeftsOwn(languages: readonly Language[], name: string): boolean {
  return name === SETTINGS_FILE || name === LOCK_FILE || languageOf(languages, name) !== undefined;
}

export function findWeftFiles({ languages, onGap }: Loader, { source, real }: Origin, settings: Settings): FoundFile[] {
  const accept = (name: string): boolean => languageOf(languages, name) !== undefined;
  return findFiles({ source, root: real, globs: settings.include, exclude: settings.exclude, accept, onGap });
}

/** The project's own files out of those found, and all that their imports bring, directly or not. */
export async function loadWeftFiles(
  loader: Loader,
  found: FoundFile[],
): Promise<{ files: PlacedFile[]; claimed: Set<string> }> {
  const { kept, claimed } = withoutLibraries(loader.project, await readImporters(loader, loader.project, found));
  const outcomes = new Map<string, ImportOutcome>();
  // The list grows while it is walked, by the files of each library that is met for the first time.
  for (const { file, targets } of kept) {
    for (const [index, target] of targets.entries()) {
      if (!target) continue;
      file.imports ??= targets.map(() => undefined);
      if (target instanceof WeftError) {
        file.imports[index] = { problem: target.message, hint: target.hint };
        continue;
      }
      const library = labelOf(loader, target);
      if (!outcomes.has(library)) {
        const loaded = await loadLibrary(loader, target, library);
        if (Array.isArray(loaded)) for (const importer of loaded) kept.push(importer);
        outcomes.set(library, Array.isArray(loaded) ? { library } : loaded);
      }
      file.imports[index] = outcomes.get(library);
    }
  }
  return { files: kept.map(({ file }) => file), claimed };
}

async function loadLibrary(loader: Loader, origin: Origin, library: string): Promise<Importer[] | ImportOutcome> {
  const { source, real } = origin;
  const shown = (path: string): string => labelOf(loader, { ...origin, real: source.paths.join(real, path) });
  const endings = `Weft files end in ${listed(
    loader.languages.map(({ extension }) => extension),
    'or',
  )}.`;
  if (source.status(real)?.kind === 'file') {
    if (!languageOf(loader.languages, real)) return { problem: `${library} is not a Weft file`, hint: endings };
    return readImporters(loader, origin, [{ path: library, real }], library);
  }

  const { text = '', facts } = (await readBeside(loader.contents, origin, SETTINGS_FILE))?.content ?? {};
  const { settings, problems } = parseSettings(text);
  // Only `include` and `exclude` apply here, and a later Weft may know more settings.
  const fault = facts?.problems[0] ?? problems.find(({ message }) => !message.startsWith('There is no setting'));
  if (fault) return { problem: placedMessage(shown(SETTINGS_FILE), text, fault), hint: fault.hint };
  const found = findWeftFiles(loader, origin, settings).map((file) => ({ ...file, path: shown(file.path) }));
  if (found.length === 0) {
    return {
      problem: `There are no Weft files in ${library}`,
      hint: `${endings} For a submodule, run "git submodule update --init".`,
    };
  }
  return withoutLibraries(origin, await readImporters(loader, origin, found, library)).kept;
}

/** A file such as `weft.json` at the top of a folder, if it is there. */
export async function readBeside(
  contents: FileContents,
  origin: Origin,
  name: string,
): Promise<PlacedFile | undefined> {
  const { source } = origin;
  const real = source.realPath(source.paths.join(origin.real, name));
  if (!real) return undefined;
  const use: FileUse = { source, real, path: name, role: 'text' };
  const [content] = await contents.read([{ ...use, library: origin.revision }]);
  return { ...use, content };
}

async function readImporters(
  loader: Loader,
  origin: Origin,
  found: FoundFile[],
  library?: string,
): Promise<Importer[]> {
  const uses = found.map((file): FileUse => {
    return { ...file, source: origin.source, library, role: languageOf(loader.languages, file.path) ?? 'text' };
  });
  const contents = await loader.contents.read(uses);
  return uses.map((use, index) => ({
    file: { ...use, content: contents[index], root: origin.real },
    targets: contents[index].facts.imports.map((fact) => targetOf(loader.resolver, fact, use.real, origin)),
  }));
}

function targetOf(resolver: ImportResolver, fact: ImportFact, file: string, from: Origin): Importer['targets'][number] {
  try {
    return 'path' in fact.source ? resolver.resolve(fact.source.path, fact.revision?.text, file, from) : undefined;
  } catch (error) {
    if (error instanceof WeftError) return error;
    throw error;
  }
}

/**
 * What is imported from inside the folder is a library only. Files that do nothing but import each other stay,
 * or they would silently go unchecked.
 */
function withoutLibraries(origin: Origin, importers: Importer[]): { kept: Importer[]; claimed: Set<string> } {
  const { paths } = origin.source;
  const claimsOf = ({ file, targets }: Importer): string[] =>
    targets.flatMap((target) => {
      if (!target || target instanceof WeftError) return [];
      const isPresent = target.source === origin.source && target.revision === origin.revision;
      return isPresent && isWithin(paths, origin.real, target.real) && !isWithin(paths, target.real, file.real)
        ? target.real
        : [];
    });
  const inside = new Map(importers.flatMap(claimsOf).map((path): [string, Importer[]] => [path, []]));
  const claimed = new Set<string>();
  if (inside.size === 0) return { kept: importers, claimed };

  const reached = new Set<Importer>();
  for (const importer of importers) {
    const around = [...foldersUpward(paths, importer.file.real)].filter((folder) => inside.has(folder));
    for (const folder of around) inside.get(folder)!.push(importer);
    if (around.length === 0) reached.add(importer);
  }
  for (const importer of reached) {
    for (const path of claimsOf(importer)) {
      if (!claimed.has(path)) for (const member of inside.get(path)!) reached.add(member);
      claimed.add(path);
    }
  }
  return { kept: importers.filter(({ file }) => !isUnderAny(paths, claimed, file.real)), claimed };
}

/** `../vendor/motor.req`, or `v2.0:system.req` as git would write it. */
function labelOf({ project }: Loader, { real, revision }: Origin): string {
  return (revision === undefined ? '' : `${revision}:`) + relativePath(project.source.paths, project.real, real);
}
