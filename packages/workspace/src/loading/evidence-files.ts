import { emptyFacts, type Problem, type Span } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { findFiles, type FoundFile } from '../discovery/find-files.js';
import { isUnderAny } from '../files/paths.js';
import { type ParsedSettings, type Settings } from '../settings/settings.js';
import type { Gap } from '../sources/file-source.js';
import type { FileUse } from './file-contents.js';
import { mayHoldTags } from './missing-parts.js';
import type { PlacedFile } from './placed-file.js';
import { relateSources } from './related-sources.js';
import { isWeftsOwn, type Loader } from './weft-files.js';

export interface ResultsOptions {
  /** Globs of JUnit files, besides those in `weft.json`. */
  results?: string[];
  /** Takes `results` in place of those in `weft.json`. */
  onlyResults?: boolean;
  /** The folders from which each of those globs is tried, until it matches. By default, the root. */
  resultsFrom?: string[];
  /** Where those results were obtained. Without `results`, it stands for the entries of `weft.json` that name none. */
  environment?: string;
  /** The product that was tested for the globs in `results`. */
  product?: string;
}

type Said = Omit<Settings['results'][number], 'files'>;

/** Also gives the problems that belong in `weft.json`. */
export async function loadResults(
  { project: { source, real: root }, contents, onGap }: Loader,
  { settings, spans }: ParsedSettings,
  { results = [], onlyResults, resultsFrom = [root], environment, product }: ResultsOptions,
): Promise<{ files: PlacedFile[]; problems: Problem[] }> {
  const uses = new Map<string, Omit<PlacedFile, 'content'>>();
  const take = (
    glob: string,
    all: string[],
    from: string,
    { environment, ignore = [], kind, product }: Said,
  ): boolean => {
    if (glob.startsWith('!')) return true;
    const globs = [glob, ...all.filter((other) => other.startsWith('!'))];
    const accept = (name: string, inFolder: boolean): boolean => !inFolder || /\.xml$/i.test(name);
    const found = findFiles({ source, root, from, globs, accept, ignored: true, onGap });
    for (const file of found) {
      const earlier = uses.get(file.real);
      const said = {
        environment,
        // A wider entry that names no product takes nothing away from one that does.
        products: product === undefined ? earlier?.products : [...(earlier?.products ?? []), product],
        ignore: [...(earlier?.ignore ?? []), ...ignore],
        kinds: kind ? [kind] : earlier?.kinds,
      };
      uses.set(file.real, { ...file, source, role: 'results', ...said });
    }
    return found.length > 0;
  };

  const configured = settings.results.map(({ files }) => files);
  const problems = (onlyResults ? [] : settings.results).flatMap(({ files, ...said }, index) => {
    const place = said.environment ?? (results.length === 0 ? environment : undefined);
    const matched = take(files, configured, root, { ...said, environment: place });
    return matched ? [] : { ...unmatched(files, spans.results[index]), ...(said.product && { product: said.product }) };
  });
  const missing = results.filter(
    (glob) => !resultsFrom.some((from) => take(glob, results, from, { environment, product })),
  );

  const read = await contents.read([...uses.values()]);
  const files: PlacedFile[] = [...uses.values()].map((use, index) => ({ ...use, content: read[index] }));
  for (const glob of missing) {
    const content = { text: '', facts: emptyFacts([unmatched(glob, { start: 0, end: 0 })]) };
    files.push({ source, path: glob, real: '', role: 'text', content });
  }
  return { files, problems };
}

/** Leaves out the files and folders in `taken`, which have another role. */
export async function loadSources(loader: Loader, settings: Settings, taken: Set<string>): Promise<PlacedFile[]> {
  const { source, real: root } = loader.project;
  const accept = (name: string): boolean => !isWeftsOwn(loader.languages, name);
  // A link that leads nowhere is no text file, and is common in a source tree before its build.
  const exists = ({ real, failure }: FoundFile): boolean => !failure || source.status(real) !== undefined;
  const missing = new Set<string>();
  const onGap = (gap: Gap): void => {
    if (!mayHoldTags(gap.real)) return;
    missing.add(gap.real);
    loader.onGap(gap);
  };
  const uses = findFiles({ source, root, globs: settings.sources, exclude: settings.exclude, accept, onGap })
    .filter((file) => exists(file) && !missing.has(file.real) && !isUnderAny(source.paths, taken, file.real))
    .map((file): FileUse => ({ ...file, source, role: 'tags', tagForms: settings.tags }));
  const contents = await loader.contents.read(uses);
  const kinds = new Map<string, string[]>();
  for (const { files, kind } of settings.sourceKinds) {
    for (const { real } of findFiles({ source, root, globs: [files], exclude: settings.exclude, accept }))
      append(kinds, real, kind);
  }
  const files = uses.map((use, index) => ({ ...use, kinds: kinds.get(use.real), content: contents[index] }));
  await relateSources(files, loader.contents.facts);
  return files;
}

function unmatched(glob: string, span: Span): Problem {
  const hint = 'Run the tests first, or correct the path.';
  return { code: 'unmatched-results', message: `No results file matches "${glob}"`, hint, ...span };
}
