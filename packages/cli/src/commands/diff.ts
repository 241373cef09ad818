import { diffProjects, type Project } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Compared } from '../change/compared.js';
import { diffJson } from '../change/diff-json.js';
import { diffMarkdown } from '../change/diff-markdown.js';
import { diffText } from '../change/diff-text.js';
import type { Context } from '../context.js';
import { environmentOption, formatOption, type ProjectOptions, resultsOption } from '../options.js';
import { oneLine } from '../terminal.js';

interface DiffOptions extends ProjectOptions {
  format: 'text' | 'json' | 'markdown';
}

const HIDING = new Set(['syntax', 'encoding', 'limit-exceeded', 'unreadable-file', 'invalid-settings']);

export function addDiff(program: Command, context: Context): void {
  program
    .command('diff')
    .description('show what has changed between git revisions, and what that affects')
    .argument('<from>', 'a tag, a branch or a commit')
    .argument('[to]', 'another one (default: the files as they are now)')
    .addOption(formatOption('text', 'json', 'markdown'))
    .addOption(resultsOption())
    .addOption(environmentOption())
    .action(async (first: string, second: string | undefined, { format, ...options }: DiffOptions) => {
      const [from, to] = second === undefined ? splitRange(first) : [first, second];
      if (to !== undefined && options.results) {
        throw new WeftError('--results gives the results of the work tree', `Leave out "${to}" to compare with that.`);
      }
      const { project: before } = await context.load({}, from);
      const { project: after } = await (to === undefined ? context.open(options) : context.load(options, to));
      const diff = diffProjects(before, after);
      const [earlier, later] = [`Revision ${from}`, to === undefined ? 'The work tree' : `Revision ${to}`];
      const caveats = [...syntaxCaveat(before, earlier), ...syntaxCaveat(after, later)];
      if (diff.verdicts.length > 0 && before.hasResults !== after.hasResults)
        caveats.push(
          `${before.hasResults ? later : earlier} has no JUnit results, so what rests on them is open there.`,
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

function syntaxCaveat(project: Project, subject: string): string[] {
  const unreadable = project.files.filter(({ facts }) => facts.problems.some(({ code }) => HIDING.has(code)));
  if (unreadable.length === 0) return [];
  const files = `${counted(unreadable.length, 'file')} that cannot be read in full, such as ${unreadable[0].path}`;
  return [`${subject} has ${files}. What an error hides shows as added or removed.`];
}
