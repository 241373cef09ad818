import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { TargetName } from '@weft-lang/generate';
import { counted, listed } from '@weft-lang/model/prose';
import { readBytes, WeftError, writeFiles } from '@weft-lang/workspace';
import { Argument, type Command } from 'commander';
import type { Context } from '../context.js';
import { forceOption, productOption, type ProjectOptions } from '../options.js';
import { toShare, viewToWrite } from '../products.js';
import { oneLine } from '../terminal.js';

interface GenerateOptions extends ProjectOptions {
  out: string;
  check?: boolean;
  force?: boolean;
}

export function addGenerate(program: Command, context: Context): void {
  program
    .command('generate')
    .description('write the constants, enums, messages and mode machines as code')
    .addArgument(new Argument('<language>', 'the language to write').choices(['c', 'typescript']))
    .requiredOption('--out <dir>', 'the folder to write into')
    .option('--check', 'write nothing, and exit with 1 if the folder is not up to date')
    .addOption(forceOption())
    .addOption(productOption())
    .action(async (target: TargetName, { out, check, force, product }: GenerateOptions) => {
      const { generateCode, isGeneratedBy } = await import('@weft-lang/generate');
      // Mending a failed test may need new code, so JUnit results must not stand in the way.
      const { project: covered } = await context.open({ onlyResults: true, product });
      const errors = covered.diagnostics().filter(({ severity }) => severity === 'error');
      if (errors.length > 0) {
        const [{ file, line, message }] = errors;
        context.warn(`error: No code is generated from a project with ${counted(errors.length, 'error')}.`);
        context.warn(`  = ${oneLine(`${file}:${line}: ${message}`)}\n  = Run "weft check" for the details.`);
        context.status = 1;
        return;
      }
      const project = await viewToWrite(covered, 'The code', (view) => [...generateCode(view, target).files]);
      const { files, refusals, warnings = [] } = generateCode(toShare(project), target);
      for (const { file, line, message } of warnings) context.warn(oneLine(`warning: ${file}:${line}: ${message}`));
      for (const { file, line, message } of refusals) context.warn(oneLine(`${file}:${line}: ${message}`));
      if (refusals.length > 0) {
        const hint = 'Say it more simply, or work it out in your own code and pass the result as an input.';
        throw new WeftError(
          `Generated code cannot express ${refusals.length > 1 ? 'these' : 'this'}. Nothing was written.`,
          hint,
        );
      }

      const folder = context.outputPath(out);
      const present = textsIn(folder, target === 'c' ? /\.[ch]$/ : /\.ts$/);
      const leftover = [...present].flatMap(([name, text]) =>
        !files.has(name) && isGeneratedBy(target, text) ? name : [],
      );
      const shown = (name: string): string => oneLine(join(out, name));
      if (check) {
        const faults = [...files].flatMap(([name, text]) =>
          present.get(name) === text ? [] : `${shown(name)} is ${present.has(name) ? 'stale' : 'missing'}`,
        );
        for (const fault of faults) context.print(fault);
        for (const name of leftover) context.print(`${shown(name)} is left over; delete it`);
        if (faults.length > 0) context.print(oneLine(`Run "weft generate ${target} --out ${out}".`));
        if (faults.length + leftover.length > 0) context.status = 1;
        else context.print(oneLine(`${out} is up to date`));
        return;
      }
      writeFiles(
        [...files].map(([name, content]) => ({ path: join(folder, name), content })),
        { force, isOwn: (existing) => isGeneratedBy(target, existing.toString()) },
      );
      context.print(`Wrote ${listed([...files.keys()].map(shown), 'and')}`);
      for (const name of leftover) context.warn(`warning: ${shown(name)} is left over from earlier output; delete it`);
    });
}

/** Git may have changed the line ends, which makes nothing stale. */
function textsIn(folder: string, pattern: RegExp): Map<string, string> {
  if (!existsSync(folder)) return new Map();
  if (!statSync(folder).isDirectory()) throw new WeftError(`${folder} is a file, not a folder`);
  const names = readdirSync(folder).filter(
    (name) => pattern.test(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
  return new Map(names.sort().map((name) => [name, readBytes(join(folder, name)).toString().replaceAll('\r\n', '\n')]));
}
