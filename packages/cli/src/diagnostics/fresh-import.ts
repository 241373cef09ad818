import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted, grouped } from '@weft-lang/model/prose';

/** What keeps a project that verifies nothing yet from a trace. */
export interface LooseEnds {
  external: number;
  /** The links that no verdict and no coverage rests on, by name. */
  plain: [name: string, count: number][];
  /** Those that hold its files. */
  folders: string[];
}

const MOST_NAMED = 6;

export function looseEndsOf({ links, files, languages }: Project): LooseEnds | undefined {
  if (files.some(({ results }) => results) || links.some(({ type }) => type === 'verifies')) return undefined;
  const builtIn = new Set(languages.flatMap(({ vocabulary }) => vocabulary.links ?? []).map(({ name }) => name));
  const plain = links.filter(({ attribute, type }) => attribute && !builtIn.has(type));
  const folders = new Set(['.']);
  for (const { path } of files.filter(({ language, library }) => language && !library))
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  return {
    external: links.filter(({ external }) => external).length,
    plain: [...groupBy(plain, ({ type }) => type)]
      .map(([name, { length }]): [string, number] => [name, length])
      .sort(([, a], [, b]) => b - a),
    folders: [...folders],
  };
}

/** After an import, "no errors" alone would say little. These lines say what is missing, until something is verified. */
export function nextSteps(ends: LooseEnds | undefined, root: string): string[] {
  if (!ends?.folders.some((folder) => existsSync(join(root, folder, '.weft-import')))) return [];
  const { external, plain } = ends;
  const lines = [
    'Nothing verifies a requirement yet, though one that others refine counts as tested. ' +
      'Import your tests, or name your code under "sources" in weft.json.',
  ];
  if (external > 0)
    lines.push(
      `${counted(external, 'link leads', 'links lead')} outside the project. Import the documents that have their targets.`,
    );
  if (plain.length > 0) {
    const named = plain.slice(0, MOST_NAMED).map(([name, count]) => `${name} (${grouped(count)})`);
    const names = [...named, ...(plain.length > MOST_NAMED ? ['and others'] : [])].join(', ');
    lines.push(`These links count for no coverage: ${names}. If one should, say so in the import's .map.json file.`);
  }
  return lines.map((line) => `note: ${line}`);
}
