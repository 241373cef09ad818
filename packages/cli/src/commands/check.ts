import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { type Diagnostic, withProductsInMessage } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { findRoot, WeftError, type Workspace } from '@weft-lang/workspace';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { pathsInCheckout } from '../diagnostics/checkout-paths.js';
import { codeFrame } from '../diagnostics/code-frame.js';
import { nextSteps } from '../diagnostics/fresh-import.js';
import { githubAnnotation } from '../diagnostics/github.js';
import { sumUpLikeWarnings } from '../diagnostics/like-warnings.js';
import { keptOutByGit, leftOutOf } from '../diagnostics/left-out.js';
import { sarifLog } from '../diagnostics/sarif.js';
import { type Checked, checkProject, summarise, summaryLines } from '../diagnostics/summary.js';
import { isFile } from '../is-file.js';
import { environmentOption, formatOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { wholeOf } from '../products.js';
import { printable } from '../terminal.js';
import { watchWorkspace } from '../watch.js';

interface CheckOptions extends ProjectOptions {
  format: 'text' | 'json' | 'sarif' | 'github';
  strict?: boolean;
  infos?: boolean;
  all?: boolean;
  watch?: boolean;
  family?: boolean;
}

const CLEAR_SCREEN = '\x1B[2J\x1B[H';

export function addCheck(program: Command, context: Context): void {
  program
    .command('check')
    .description('check the project')
    .argument('[dir]', "the project's folder, or one file of it to report on")
    .addOption(formatOption('text', 'json', 'sarif', 'github'))
    .option('--strict', 'fail on warnings too')
    .option('--infos', 'list infos, which text output otherwise only counts')
    .option('--all', 'list every warning, where text output otherwise sums up very many of one code')
    .option('--watch', 'check again after each change')
    .option('--no-cache', 'neither read nor write the cache')
    .addOption(resultsOption())
    .addOption(environmentOption())
    .addOption(productOption())
    .addOption(
      new Option('--family', 'check every valid configuration, and not only the products').conflicts('product'),
    )
    .action(async (dir: string | undefined, options: CheckOptions) => {
      const path = dir === undefined ? undefined : enter(context, dir);
      const workspace = await context.load(options);
      const file = path === undefined ? undefined : workspace.fileAt(path);
      if (path !== undefined && (!file || file.library || workspace.project.file(file.path)?.results)) {
        const hint = options.results
          ? 'Put a glob after --results in quotes.'
          : `${endingsOf(workspace)} weft.json and .gitignore may leave some out.`;
        throw new WeftError(`${dir} is not one of the project's own files`, hint);
      }

      const check = (): void => {
        if (options.watch && context.io.stdout.isTTY) context.io.stdout.write(CLEAR_SCREEN);
        const checkNow = (): Checked => checkProject(workspace.project, options.family);
        const question = options.family ? 'check the family' : `check in ${options.product ?? ''}`;
        const all = options.watch ? checkNow() : workspace.remember(question, checkNow);
        const diagnostics = all.diagnostics.filter((diagnostic) => !file || diagnostic.file === file.path);
        report(context, workspace, { ...all, diagnostics }, options);
        if (options.watch && context.io.stderr.isTTY) context.warn('Watching for changes. Press Ctrl+C to stop.');
      };
      check();
      const doubts = options.strict ? leftOutOf(workspace, ['include']) : keptOutByGit(workspace);
      for (const doubt of doubts) context.warn(printable(`warning: ${doubt}.`));
      if (options.watch) return watchWorkspace(workspace, check, context.io.signal);
      // Without its settings, results or lock, the check was not the one that was asked for.
      const [fault] = workspace.faults;
      if (fault) throw new WeftError(`The check is incomplete: ${fault.message}`);
    });
}

/** Makes the argument the project's folder. For a file, finds the project around it and gives the file's path. */
function enter(context: Context, argument: string): string | undefined {
  const base = resolve(context.io.cwd, context.directory ?? '.');
  const path = resolve(base, argument);
  if (!isFile(path)) {
    context.directory = isAbsolute(argument) ? argument : join(context.directory ?? '.', argument);
    const around = findRoot(context.root);
    if (around !== undefined && around !== context.root) {
      const without = `without the settings, results and reviews of ${around}`;
      context.warn(
        printable(`warning: ${argument} has no weft.json, so it is checked as a project of its own, ${without}.`),
      );
    }
    return undefined;
  }
  context.directory ??= findRoot(dirname(path)) ?? (relative(base, path).startsWith('..') ? dirname(path) : base);
  return path;
}

function report(context: Context, workspace: Workspace, checked: Checked, options: CheckOptions): void {
  const { project } = wholeOf(workspace);
  const { diagnostics } = checked;
  const { colors, io } = context;
  const summary = summarise(checked);
  context.status = summary.errors > 0 || (options.strict && summary.warnings > 0) ? 1 : 0;
  const pathOf = pathsInCheckout(workspace.root, io.env.GITHUB_WORKSPACE);
  const told = (diagnostic: Diagnostic): Diagnostic => withProductsInMessage(diagnostic, checked.products);
  const nothing = printable(
    `There are no Weft files in ${workspace.root}\n  = ${endingsOf(workspace)} "weft init" writes a project to start from.`,
  );

  if (options.format === 'json' || options.format === 'sarif') {
    if (summary.files === 0) context.warn(nothing);
    if (options.format === 'sarif') context.printJson(sarifLog(project, diagnostics.map(told), pathOf));
    else context.printJson({ version: 1, summary, diagnostics: diagnostics.map(diagnosticJson) });
    return;
  }
  const isSummed = options.format === 'text' && !options.all;
  const { listed: shown, sums } = isSummed ? sumUpLikeWarnings(diagnostics) : { listed: diagnostics, sums: [] };
  const output = shown
    .filter(({ severity }) => options.infos || severity !== 'info')
    .map(told)
    .map((diagnostic) =>
      options.format === 'github'
        ? githubAnnotation(diagnostic, pathOf)
        : `${codeFrame(diagnostic, project.file(diagnostic.file)?.lines, colors, io.stdout.columns)}\n`,
    );
  const closing = summary.files === 0 ? [nothing] : summaryLines(checked, colors, options.infos === true);
  const notes = options.format === 'text' ? [...sums, ...nextSteps(checked.looseEnds, workspace.root)] : [];
  context.print(
    output
      .concat(
        notes.map((note) => printable(note)),
        closing,
      )
      .join('\n'),
  );
}

function diagnosticJson(diagnostic: Diagnostic): object {
  const { code, severity, message, file, line, column, endLine, endColumn, label, hint, products, configuration } =
    diagnostic;
  const related = diagnostic.related?.map(({ message, file, line, column, endLine, endColumn }) => {
    return { message, file, line, column, endLine, endColumn };
  });
  return {
    code,
    severity,
    message,
    file,
    line,
    column,
    endLine,
    endColumn,
    label,
    hint,
    related,
    products,
    configuration,
  };
}

function endingsOf({ languages }: Workspace): string {
  return `Weft files end in ${listed(
    languages.map(({ extension }) => extension),
    'or',
  )}.`;
}
