import { fullNameOf, type Project, type TestCase } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { formatOption, productOption, type ProjectOptions } from '../options.js';
import { table } from '../table.js';
import { oneLine } from '../terminal.js';

export function addResults(program: Command, context: Context): void {
  program
    .command('results')
    .description('show how the cases in JUnit files match tests and requirements')
    .argument('<file...>', 'JUnit XML files, folders of them, or globs')
    .addOption(formatOption('text', 'json'))
    .addOption(productOption())
    .action(async (results: string[], { format, product }: ProjectOptions & { format: 'text' | 'json' }) => {
      const { project, faults } = await context.load({ results, onlyResults: true, product });
      const missing = project.files
        .flatMap(({ facts }) => facts.problems)
        .find(({ code }) => code === 'unmatched-results');
      if (missing) throw new WeftError(missing.message, missing.hint);
      if (faults.length > 0) throw faults[0];

      const matches = itemsByCase(project);
      const cases = project.files.flatMap((file) =>
        (file.results?.cases ?? []).map((testCase) => ({
          name: fullNameOf(testCase),
          outcome: testCase.outcome,
          file: file.path,
          line: file.lines.positionAt(testCase.start).line,
          matches: matches.get(testCase) ?? [],
        })),
      );
      const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map(
        (wanted) => cases.filter(({ outcome }) => outcome === wanted).length,
      );
      const unmatched = cases.filter((one) => one.matches.length === 0).length;

      if (format === 'json') context.printJson({ testcases: cases.length, passed, failed, skipped, unmatched, cases });
      else {
        const rows = cases.map((one) => [one.outcome, one.matches.join(', ') || 'nothing', one.name]);
        if (rows.length > 0) context.print(`${table([['Outcome', 'Counts for', 'Case'], ...rows])}\n`);
        const outcomes = `${grouped(passed)} passed, ${grouped(failed)} failed, ${grouped(skipped)} skipped`;
        context.print(`${counted(cases.length, 'case')}: ${outcomes}; ${grouped(unmatched)} unmatched`);
      }
      for (const file of project.files) {
        for (const failure of file.results?.suiteFailures ?? []) {
          const place = `${file.path}:${file.locate(failure).line}`;
          context.warn(oneLine(`warning: ${place}: The suite failed outside its cases. ${failure.message ?? ''}`));
        }
      }
      for (const { code, file, line, message } of project.diagnostics()) {
        const isDrift = (code === 'unmatched-results' || code === 'unaccounted-failure') && matches.size > 0;
        if (isDrift || code === 'invalid-measurement') context.warn(oneLine(`warning: ${file}:${line}: ${message}`));
      }
    });
}

function itemsByCase(project: Project): Map<TestCase, string[]> {
  const matches = new Map<TestCase, string[]>();
  for (const item of project.items) {
    for (const { testCase } of project.isDropped(item) ? [] : project.cases(item)) {
      if (!matches.has(testCase)) matches.set(testCase, []);
      matches.get(testCase)!.push(item.id);
    }
  }
  return matches;
}
