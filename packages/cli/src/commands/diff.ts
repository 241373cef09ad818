import { WeftError } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Compared } from '../change/compared.js';
import { diffJson } from '../change/diff-json.js';
import { diffMarkdown } from '../change/diff-markdown.js';
import { diffText } from '../change/diff-text.js';
import { diffProducts, withoutProduct } from '../change/product-diff.js';
import { settingChanges } from '../change/setting-changes.js';
import { loadSide } from '../change/sides.js';
import type { Context } from '../context.js';
import { environmentOption, formatOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { productNamed } from '../products.js';
import { oneLine } from '../terminal.js';

interface DiffOptions extends ProjectOptions {
  format: 'text' | 'json' | 'markdown';
}

export function addDiff(program: Command, context: Context): void {
  program
    .command('diff')
    .description('show what has changed between git revisions, and what that affects')
    .argument('<from>', 'a tag, a branch or a commit')
    .argument('[to]', 'another one (default: the files as they are now)')
    .addOption(formatOption('text', 'json', 'markdown'))
    .addOption(resultsOption())
    .addOption(environmentOption())
    .addOption(productOption())
    .action(async (first: string, second: string | undefined, { format, ...options }: DiffOptions) => {
      const [from, to] = second === undefined ? splitRange(first) : [first, second];
      if (to !== undefined && options.results) {
        throw new WeftError('--results gives the results of the work tree', `Leave out "${to}" to compare with that.`);
      }
      const [earlier, later] = [
        await loadSide(context, { product: options.product }, from),
        await loadSide(context, options, to),
      ];
      const sides = [earlier.workspace.project, later.workspace.project];
      const { product } = options;
      if (product !== undefined && !sides.some(({ family }) => family.viewpoint)) productNamed(sides[1], product);
      const [before, after] = product === undefined ? sides : sides.map((side) => withoutProduct(side.family.shared));
      const diff = diffProducts(before, after);
      diff.others.push(...settingChanges(earlier.workspace.settings, later.workspace.settings, diff.waivers));
      const caveats = [...earlier.caveats, ...later.caveats];
      if (diff.verdicts.length > 0 && before.hasResults !== after.hasResults)
        caveats.push(
          `${(before.hasResults ? later : earlier).subject} has no JUnit results, so what rests on them is open there.`,
        );

      const compared: Compared = { ...diff, before, after, from, to, caveats };
      if (format === 'json') context.printJson(diffJson(compared));
      else context.print(format === 'markdown' ? diffMarkdown(compared) : diffText(compared, context.colors));
      for (const caveat of caveats) context.warn(oneLine(`warning: ${caveat}`));
    });
}

/** `v1..v2`, as `git diff` takes it. */
function splitRange(revision: string): [string, string?] {
  if (revision.includes('...')) {
    const hint = 'To compare with the point where a branch began, name the commit that "git merge-base" prints.';
    throw new WeftError(`"${revision}" is not one revision`, hint);
  }
  const dots = revision.indexOf('..');
  return dots < 0 ? [revision] : [revision.slice(0, dots) || 'HEAD', revision.slice(dots + 2) || 'HEAD'];
}
