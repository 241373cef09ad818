import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { findRoot, loadWorkspace, WeftError, type Workspace } from '@weft-lang/workspace';
import { type Command, Option } from 'commander';
import { acceleration } from '../acceleration.js';
import type { Context } from '../context.js';
import { describeImport, describeMerge } from '../imports/import-text.js';
import { builtInLanguages } from '../languages.js';
import { printable } from '../terminal.js';

interface ImportOptions {
  out?: string;
  map?: string;
  merge?: boolean;
  sent?: string;
  after?: string;
  idColumn?: string;
  textColumn?: string;
  sheet?: string[];
  encoding?: string;
  product?: string;
  force?: boolean;
  dryRun?: boolean;
}

export function addImport(program: Command, context: Context): void {
  program
    .command('import')
    .description('turn the documents of another tool into Weft files, update an earlier import, or merge an answer')
    .argument(
      '<file>',
      'a .reqif, .reqifz, needs.json, .csv, .tsv or .xlsx file, Open-PSA XML, a .uvl, .config or flat JSON file, or a folder of StrictDoc, Doorstop or OpenFastTrace',
    )
    .option('--out <dir>', 'the folder for the Weft files')
    .option('--map <file>', "a JSON file that says what the source's types, links and statuses mean")
    .addOption(
      new Option(
        '--merge',
        "take back a file that Weft exported, and apply the partner's edits to the original items",
      ).conflicts(['idColumn', 'textColumn', 'sheet', 'map', 'product']),
    )
    .option('--sent <file>', "with --merge: the file as you sent it, if the partner's tool has dropped Weft's stamps")
    .option('--after <file>', 'with --merge: an earlier answer that you merged, so that withdrawn edits are undone')
    .option('--id-column <column>', "a table's column of IDs, by header or letter")
    .option('--text-column <column>', "a table's column of texts, by header or letter")
    .option(
      '--sheet <name>',
      'a workbook\'s sheet; may be repeated, and "*" takes all',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1250 or shift_jis')
    .option('--product <name>', 'the name of the product that a .config or flat JSON file becomes')
    .option('--dry-run', 'show what would change, and write nothing')
    .option('--force', 'overwrite files that no import wrote, and take an older or unrelated file')
    .action(async (file: string, options: ImportOptions) => {
      const lines = await (options.merge ? merge : importInto)(context.inputPath(file), options, context);
      context.print(printable(lines.join('\n')));
    });
}

async function merge(
  file: string,
  { out, sent, after, encoding, dryRun }: ImportOptions,
  context: Context,
): Promise<string[]> {
  const { mergeFile } = await import('@weft-lang/exchange');
  const { project, root, languages } = await context.open();
  const paths = {
    file,
    sent: sent && context.inputPath(sent),
    after: after && context.inputPath(after),
    out: out && context.outputPath(out),
  };
  return describeMerge(await mergeFile({ ...paths, project, root, languages, encoding, dryRun }), dryRun);
}

async function importInto(
  file: string,
  { out: folder, sheet: sheets, sent, after, ...options }: ImportOptions,
  context: Context,
): Promise<string[]> {
  if (after !== undefined) throw new WeftError('--after needs --merge');
  if (sent !== undefined) throw new WeftError('--sent needs --merge');
  if (folder === undefined)
    throw new WeftError(
      "required option '--out <dir>' not specified",
      'Name a folder for the Weft files. To take back a file that Weft exported, add --merge instead.',
    );
  const out = context.outputPath(folder);
  if (existsSync(out) && !statSync(out).isDirectory())
    throw new WeftError(`${folder} is a file, and --out takes a folder`);
  const { hasImports, importFile } = await import('@weft-lang/exchange');
  const { root, isStated } = projectAround(out, hasImports(out), context);
  const load = (at: string): Promise<Workspace> =>
    loadWorkspace({ root: at, languages: builtInLanguages, ...acceleration() });
  const workspace = existsSync(root) ? await load(root) : undefined;
  // With nothing to say where the project ends, another import nearby is taken for a project of its own.
  const imports = new Map<string, boolean>([
    [root, false],
    [out, false],
  ]);
  const isApart = (place: string): boolean => {
    if (!imports.has(place))
      imports.set(place, place !== dirname(place) && (hasImports(place) || isApart(dirname(place))));
    return imports.get(place)!;
  };
  const files = workspace?.project.files.filter(({ path }) => isStated || !isApart(dirname(join(root, path)))) ?? [];
  const languages = workspace?.languages ?? builtInLanguages;
  const report = await importFile({
    ...options,
    sheets,
    map: options.map && context.inputPath(options.map),
    file,
    out,
    root,
    files,
    languages,
    async openProject() {
      // The current folder may have exported the file, even if nothing says that it is a project.
      const wider =
        !isStated && root !== context.root && isInside(out, context.root) ? await load(context.root) : workspace;
      return wider && { project: wider.project, root: wider === workspace ? root : context.root, isGuess: !isStated };
    },
  });
  return describeImport(report, folder, options.dryRun);
}

/**
 * The project whose names an import must respect, and whose references an update must not break. Without a `weft.json`
 * or `-C`, the current folder may be any folder at all, so only an update looks that far.
 */
function projectAround(out: string, isUpdate: boolean, context: Context): { root: string; isStated: boolean } {
  const isBelow = isInside(out, context.root);
  const stated = context.directory !== undefined && isBelow ? context.root : findRoot(out);
  return { root: stated ?? (isUpdate && isBelow ? context.root : out), isStated: stated !== undefined };
}

function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}
