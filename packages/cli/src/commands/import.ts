import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { ImportReport } from '@weft-lang/exchange';
import { counted } from '@weft-lang/model/prose';
import { findRoot, loadWorkspace, WeftError } from '@weft-lang/workspace';
import type { Command } from 'commander';
import { acceleration } from '../acceleration.js';
import type { Context } from '../context.js';
import { builtInLanguages } from '../languages.js';
import { printable } from '../terminal.js';

interface ImportOptions {
  out: string;
  idColumn?: string;
  textColumn?: string;
  sheet?: string[];
  encoding?: string;
  force?: boolean;
  dryRun?: boolean;
}

const MOST_LISTED = 200;

export function addImport(program: Command, context: Context): void {
  program
    .command('import')
    .description('turn ReqIF, needs.json or a table into Weft files, or update an earlier import')
    .argument('<file>', 'a .reqif, .reqifz, needs.json, .csv, .tsv or .xlsx file')
    .requiredOption('--out <dir>', 'the folder for the Weft files')
    .option('--id-column <column>', "a table's column of IDs, by header or letter")
    .option('--text-column <column>', "a table's column of texts, by header or letter")
    .option(
      '--sheet <name>',
      'a workbook\'s sheet; may be repeated, and "*" takes all',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1250 or shift_jis')
    .option('--dry-run', 'show what would change, and write nothing')
    .option('--force', 'overwrite files that no import wrote, and take an older or unrelated file')
    .action(async (file: string, { out: folder, sheet: sheets, ...options }: ImportOptions) => {
      const out = context.outputPath(folder);
      if (existsSync(out) && !statSync(out).isDirectory())
        throw new WeftError(`${folder} is a file, and --out takes a folder`);
      const { hasImports, importFile } = await import('@weft-lang/exchange');
      const { root, isStated } = projectAround(out, hasImports(out), context);
      const workspace = existsSync(root)
        ? await loadWorkspace({ root, languages: builtInLanguages, ...acceleration() })
        : undefined;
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
      const files =
        workspace?.project.files.filter(({ path }) => isStated || !isApart(dirname(join(root, path)))) ?? [];
      const languages = workspace?.languages ?? builtInLanguages;
      const report = await importFile({
        ...options,
        sheets,
        file: context.inputPath(file),
        out,
        root,
        files,
        languages,
      });
      context.print(printable(describe(report, folder, options.dryRun).join('\n')));
    });
}

/**
 * The project whose names an import must respect, and whose references an update must not break. Without a `weft.json`
 * or `-C`, the current folder may be any folder at all, so only an update looks that far.
 */
function projectAround(out: string, isUpdate: boolean, context: Context): { root: string; isStated: boolean } {
  const way = relative(context.root, out);
  const isInside = !isAbsolute(way) && way.split(sep)[0] !== '..';
  const stated = context.directory !== undefined && isInside ? context.root : findRoot(out);
  return { root: stated ?? (isUpdate && isInside ? context.root : out), isStated: stated !== undefined };
}

function describe(report: ImportReport, folder: string, isDry = false): string[] {
  const { choices, remarks, items, links, externalLinks, attachments, files, changes } = report;
  const contents = [
    counted(items, 'item'),
    counted(links, 'link') + (externalLinks > 0 ? ` (${externalLinks} external)` : ''),
    ...(attachments > 0 ? [counted(attachments, 'attachment')] : []),
  ].join(', ');
  const lines = [...choices.map((choice) => `  ${choice}`), ...remarks.map((remark) => `note: ${remark}`)];
  if (!changes) {
    const written =
      files.length > 6 ? counted(files.length, 'file') : files.map((path) => path.split('/').at(-1)).join(', ');
    const summary = `${isDry ? 'Would import' : 'Imported'} ${contents} into ${folder}${written && `: ${written}`}`;
    return [summary, ...lines];
  }
  const { added, changed, removed, conflicts } = changes;
  const listed = (label: string, subjects: string[], most = MOST_LISTED): string[] => [
    ...subjects.slice(0, most).map((subject) => `${label.padEnd(9)}${subject}`),
    ...(subjects.length > most ? [`${label.padEnd(9)}and ${subjects.length - most} more`] : []),
  ];
  const totals = `${added.length} added, ${changed.length} changed, ${removed.length} removed`;
  return [
    `Read ${contents}`,
    ...lines,
    ...listed('added', added),
    ...listed(
      'changed',
      changed.map(({ id, what }) => `${id}: ${what.join(', ')}`),
    ),
    ...listed('removed', removed),
    ...listed(
      'conflict',
      conflicts.map(({ id, message }) => `${id}: ${message}`),
      Infinity,
    ),
    files.length + changed.length + removed.length === 0
      ? `${folder} is up to date: ${totals}`
      : `${isDry ? 'Would update' : 'Updated'} ${folder}: ${totals}`,
    ...(conflicts.length > 0
      ? [
          `${counted(conflicts.length, 'conflict')} ${isDry ? 'would be left to settle.' : 'to settle: search the files for "import conflict".'}`,
        ]
      : []),
  ];
}
