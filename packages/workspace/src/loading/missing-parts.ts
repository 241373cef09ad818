import { emptyFacts, type Problem, type Span } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { relativePath } from '../files/paths.js';
import type { Gap } from '../sources/file-source.js';
import type { Origin } from './import-resolver.js';
import type { PlacedFile } from './placed-file.js';

export const INCOMPLETE = 'incomplete-project';

const OR_EXCLUDE = 'If it is no part of the project, list it under "exclude" in weft.json.';
const BINARY =
  /\.(a|bin|bmp|dll|docx?|elf|exe|gif|gz|ico|jar|jpe?g|lib|mp[34]|o|otf|pdf|png|pptx?|so|tiff?|ttf|wav|webp|woff2?|xlsx?|xz|zip|7z)$/i;

/** Of a file that cannot be read, only the name tells. */
export function mayHoldTags(name: string): boolean {
  return !BINARY.test(name);
}

export function isLfsPointer(text: string): boolean {
  return text.length < 1024 && /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n[^]*^oid sha256:/m.test(text);
}

export function lfsProblem(text: string): Problem {
  const message = 'Only a Git LFS pointer stands here, so what the file holds is not checked';
  const hint = 'Run "git lfs pull". In GitHub Actions, check out with "lfs: true".';
  return { code: INCOMPLETE, message, hint, start: 0, end: text.search(/[\r\n]/) };
}

/** @param isOff It was not tried, as against having failed. */
export function pluginProblem(name: string, span: Span, isOff: boolean): Problem {
  const message = `The plugin "${name}" ${isOff ? 'is turned off' : 'does not run'}, so its files and rules are not checked`;
  const hint = isOff
    ? "A plugin runs only from a folder that you trust. Open the project's folder in the editor, and trust it or turn plugins on."
    : 'The error at this place tells why.';
  return { code: INCOMPLETE, message, hint, ...span };
}

/**
 * A stand-in for each missing folder, and one for all that a sparse checkout leaves out, to carry the diagnostic.
 * @param reason Why the project needs them, where "exclude" would not change that.
 */
export function standInsFor({ source, real: root }: Origin, gaps: Gap[], reason?: string): PlacedFile[] {
  const distinct = [...new Map(gaps.map((gap) => [gap.real, gap])).values()];
  const groups = groupBy(distinct, ({ real, cause }) => (cause === 'sparse' ? cause : real));
  return [...groups.values()].map(([{ real, cause }, ...others]): PlacedFile => {
    const path = relativePath(source.paths, root, real);
    const { message, hint } = wordingOf(cause, path, others.length);
    const advice = reason ? `${reason} ${hint.replace(` ${OR_EXCLUDE}`, '')}` : hint;
    const problem = { code: INCOMPLETE, message, hint: advice, start: 0, end: 0 };
    return { source, path, real, role: 'text', content: { text: '', facts: emptyFacts([problem]) } };
  });
}

function wordingOf(cause: Gap['cause'], path: string, more: number): { message: string; hint: string } {
  switch (cause) {
    case 'submodule':
      return {
        message: `The submodule ${path} is not checked out, so what it holds is not checked`,
        hint: `Run "git submodule update --init --recursive". ${OR_EXCLUDE}`,
      };
    case 'submodule-commit':
      return {
        message: `This clone lacks the submodule ${path} as it was at that revision`,
        hint: 'Check that revision out once, and run "git submodule update --init --recursive".',
      };
    case 'sparse':
      return {
        message: `The sparse checkout leaves out ${path}${more > 0 ? ` and ${counted(more, 'more file')}` : ''} of the project`,
        hint: 'Add what is missing with "git sparse-checkout add", or run "git sparse-checkout disable".',
      };
    case 'link':
    case 'file-link':
      return {
        message: `The link ${path} brings no ${cause === 'link' ? 'folder' : 'file'} here, so what that holds is not checked`,
        hint: `Check out what it leads to. On Windows, clone with "git clone -c core.symlinks=true". ${OR_EXCLUDE}`,
      };
    case 'unlisted':
      return {
        message: 'This is a sparse checkout, and without git Weft cannot tell what it leaves out',
        hint: 'See to it that "git status" works in this folder.',
      };
  }
}
