import ignore, { type Ignore } from 'ignore';
import { foldersUpward } from '../files/paths.js';
import { type FileSource, readDecoded } from '../sources/file-source.js';

/** The `.gitignore` files that govern one folder, innermost first, each with the way from it to that folder. */
export type IgnoreRules = { patterns: Ignore; prefix: string }[];

export function isIgnored(rules: IgnoreRules, name: string, isFolder: boolean): boolean {
  for (const { patterns, prefix } of rules) {
    const { ignored, unignored } = patterns.test(prefix + name + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules for a subfolder that is not ignored, before its own file is added. */
export function descend(rules: IgnoreRules, name: string): IgnoreRules {
  return rules.map(({ patterns, prefix: outer }) => {
    const prefix = `${outer}${name}/`;
    if (!patterns.ignores(prefix)) return { patterns, prefix };
    // An inner file took the folder back, so this one must no longer hold it against the folder's content.
    const literal = prefix.replace(/[\\*?[\]]/g, '\\$&');
    return { patterns: noPatterns().add(patterns).add(`!/${literal}`), prefix };
  });
}

export function withOwnRules(rules: IgnoreRules, source: FileSource, folder: string): IgnoreRules {
  const path = source.paths.join(folder, '.gitignore');
  if (source.status(path)?.kind !== 'file') return rules;
  try {
    const text = readDecoded(source, path).text.normalize().replace(/\r\n?/g, '\n');
    const patterns = noPatterns().add(text);
    // The library compiles on first use, and a malformed pattern must fail here.
    patterns.test('name');
    return [{ patterns, prefix: '' }, ...rules];
  } catch {
    // Git also goes on without a file that it cannot use.
    return rules;
  }
}

/**
 * What the folders above `start` impose on it, from the top of the repository or else from `root`.
 * Whoever names an ignored folder wants its files, so the rules that ignore it lapse.
 */
export function inheritedRules(source: FileSource, root: string, start: string): IgnoreRules {
  const folders = [...foldersUpward(source.paths, start)];
  const top = folders.findIndex(
    (folder) => folder === source.repository || source.status(source.paths.join(folder, '.git')),
  );
  let rules: IgnoreRules = [];
  for (const folder of folders.slice(0, top < 0 ? Math.max(folders.indexOf(root), 0) : top).reverse()) {
    const name = source.paths.basename(folder).normalize();
    rules = withOwnRules(rules, source, source.paths.dirname(folder));
    rules = name === 'node_modules' || isIgnored(rules, name, true) ? [] : descend(rules, name);
  }
  return rules;
}

function noPatterns(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
