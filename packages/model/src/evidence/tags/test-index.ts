import type { ProjectFile } from '../../core/project-file.js';
import { type CodeScope, isRoutine } from '../../data/facts/code.js';
import { append } from '../../data/multimap.js';
import { fixedPartsOf, titleOf } from './case-names.js';
import { Homes, stepsOf } from './homes.js';

/** Where a case comes from. */
export interface Origin {
  file: ProjectFile;
  path: string;
  scope: CodeScope;
  /** What has run it, if it does not stand there: a class that inherits it, or the test that runs a Go suite. */
  runBy?: Origin;
}

/** The source files and their tests, by each name that a runner may know them by. */
export class TestIndex {
  readonly files = new Homes();
  /** By their paths without the extension. */
  readonly modules = new Homes();
  /** Go's, by their folders. */
  readonly packages = new Homes();
  private readonly byKey = new Map<string, Origin[]>();

  constructor(files: readonly ProjectFile[]) {
    for (const file of files) {
      const { language, scopes } = file.facts.code!;
      const steps = stepsOf(file.path);
      this.files.add(steps, file);
      if (language === 'python' || language === 'c') this.modules.add(withoutExtension(steps), file);
      if (language === 'go') this.packages.add(steps.slice(0, -1), file);
      for (const scope of scopes)
        for (const key of keysOf(scope, file)) append(this.byKey, key.join('\0'), { file, path: file.path, scope });
    }
  }

  get(...key: string[]): Origin[] {
    return this.byKey.get(key.join('\0')) ?? [];
  }
}

function withoutExtension(steps: string[]): string[] {
  return steps.with(-1, steps.at(-1)!.replace(/\.[^.]*$/, ''));
}

/** Under which a title with values in it is kept, and under which one without is sought among those. */
export function firstWordOf(title: string): string {
  return /^\S+(?= )/.exec(title)?.[0] ?? '';
}

function keysOf(scope: CodeScope, { path, facts, text }: ProjectFile): string[][] {
  const { language } = facts.code!;
  const { name, within, shownAs } = scope;
  if (scope.titled) {
    if (scope.form !== 'test') return [];
    const parts = language === 'c' ? [] : fixedPartsOf(titleOf(scope));
    return [[`${language} title`, titleOf(scope)], ...(parts.length > 1 ? [['varying', firstWordOf(parts[0])]] : [])];
  }
  const names = shownAs ? [name, shownAs] : [name];
  if (scope.form === 'class')
    return language === 'java' || language === 'python'
      ? [...names.map((one) => ['class', one]), ...(scope.bases ?? []).map((base) => ['heir', base])]
      : [];
  if (!isRoutine(scope) || scope.bodiless) return [];
  if (language === 'rust') return [['rust', [...modulePathOf(path), ...within, name].join('::')]];
  if (language === 'go') return /["`]/.test(text[scope.head.start]) ? [] : [['go', name]];
  return language === 'c' && scope.form === 'test' && within.length > 0 ? [['suite', within.at(-1)!, name]] : [];
}

/** `src/pump/valve.rs` is `pump::valve`. A file under `tests` is a crate of its own, whose name comes first. */
function modulePathOf(path: string): string[] {
  const steps = withoutExtension(stepsOf(path));
  const root = steps.includes('src') ? steps.lastIndexOf('src') : steps.lastIndexOf('tests');
  return steps.slice(root + 1).filter((step, index, all) => index < all.length - 1 || !/^(lib|main|mod)$/.test(step));
}
