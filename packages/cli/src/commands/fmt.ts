import { statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { LineIndex, type Problem } from '@weft-lang/model';
import { counted, listed } from '@weft-lang/model/prose';
import { format, type Language } from '@weft-lang/services';
import {
  canonicalPath,
  decodeText,
  encodeText,
  type FileWrite,
  findRoot,
  isWithin,
  loadWorkspace,
  readBytes,
  WeftError,
  type Workspace,
  writeFiles,
} from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { codeFrame } from '../diagnostics/code-frame.js';
import { builtInLanguages } from '../languages.js';
import { colorsFor, printable } from '../terminal.js';

export function addFmt(program: Command, context: Context): void {
  program
    .command('fmt')
    .description('lay out Weft files in the one common way')
    .argument('[path...]', 'files and folders (default: the whole project)')
    .option('--check', 'change nothing, and fail if a file is not formatted')
    .action(async (paths: string[], { check }: { check?: boolean }) => {
      const files = await findFiles(context, paths);
      const root = canonicalPath(context.root);
      const nameOf = (path: string): string =>
        isWithin(root, path) ? relative(root, path).replaceAll(sep, '/') : path;
      const writes: FileWrite[] = [];
      let refused = 0;
      for (const [path, language] of files) {
        const { text, encoding, problem } = decodeText(readBytes(path));
        const formatted = problem ? { text, problem } : format(language, text);
        if (formatted.problem) {
          refused++;
          context.warn(`${describe(context, nameOf(path), text, formatted.problem)}\n`);
        } else if (formatted.text !== text) writes.push({ path, content: encodeText(formatted.text, encoding) });
      }
      if (!check) writeFiles(writes, { force: true });
      for (const { path } of writes) context.print(printable(nameOf(path)));
      context.warn(summary(files.size, writes.length, refused, check === true));
      context.status = refused > 0 || (check && writes.length > 0) ? 1 : 0;
    });
}

/** A folder gives the files that its project holds. A file that is named is taken even if its project leaves it out. */
async function findFiles(context: Context, paths: string[]): Promise<Map<string, Language>> {
  const files = new Map<string, Language>();
  const loaded = new Map<string, Workspace>();
  const projectAround = async (folder: string): Promise<Workspace> => {
    const own = canonicalPath(context.root);
    const nearest = findRoot(folder);
    const root = isWithin(own, folder) && !(nearest && isWithin(own, nearest)) ? own : (nearest ?? folder);
    const workspace = loaded.get(root) ?? (await loadWorkspace({ root, languages: builtInLanguages }));
    loaded.set(root, workspace);
    // Faulty settings may have hidden files or a plugin's language.
    const fault = workspace.faults.find(({ message }) => message.startsWith('weft.json'));
    if (fault) throw fault;
    return workspace;
  };

  for (const written of paths.length > 0 ? paths : [context.root]) {
    const path = canonicalPath(isAbsolute(written) ? written : context.inputPath(written));
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status) throw new WeftError(`There is no file or folder ${written}`);
    if (status.isDirectory()) {
      const workspace = await projectAround(path);
      for (const file of workspace.project.files) {
        const language = workspace.languages.find(({ name }) => name === file.language?.name);
        const onDisk = language && !file.library && workspace.diskPath(file);
        if (onDisk && isWithin(path, onDisk)) files.set(canonicalPath(onDisk), language);
      }
      continue;
    }
    const fits = ({ extension }: Language): boolean => path.toLowerCase().endsWith(extension);
    const languages = builtInLanguages.some(fits) ? builtInLanguages : (await projectAround(dirname(path))).languages;
    const language = languages.find(fits);
    const endings = languages.map(({ extension }) => extension);
    if (!language) throw new WeftError(`${written} is not a Weft file`, `Weft files end in ${listed(endings, 'or')}.`);
    files.set(path, language);
  }
  return files;
}

function describe(context: Context, file: string, text: string, { code, message, hint, start, end }: Problem): string {
  const lines = new LineIndex(text);
  const last = lines.positionAt(end);
  const place = { file, ...lines.positionAt(start), endLine: last.line, endColumn: last.column };
  const colors = colorsFor(context.io.stderr, context.io.env);
  return codeFrame({ severity: 'error', code, message, hint, ...place }, lines, colors, context.io.stderr.columns);
}

function summary(total: number, changed: number, refused: number, isCheck: boolean): string {
  if (total === 0) return 'There are no Weft files to format.';
  const parts = [
    changed > 0 && `${changed} ${isCheck ? 'not formatted' : 'changed'}`,
    total > changed + refused && `${total - changed - refused} already formatted`,
    refused > 0 && `${refused} left alone because of errors`,
  ];
  const advice = isCheck && changed > 0 ? ' Run "weft fmt" to mend the layout.' : '';
  return `${counted(total, 'file')}: ${parts.filter(Boolean).join(', ')}.${advice}`;
}
